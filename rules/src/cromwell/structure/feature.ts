import type { Node } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { withoutParentheses } from "../../source/expressions.js";
import { computedDefaultOf, isInTaskDeclaration } from "../computed-defaults.js";
import { cromwellRule, isDevelopment, type CromwellContext } from "../dialect.js";

const OBJECT_FUNCTIONS = /^(?:read|write)_objects?$/;

/** The functions that crash the development versions when they meet a computed default. */
const FRAGILE_FUNCTIONS = new Set(
  "sub keys as_map as_pairs collect_by_key min max sep suffix quote squote unzip".split(" "),
);

export const CromwellFeature = cromwellRule({
  meta: {
    description: "The file uses only features that Cromwell supports in its version.",
    explanation:
      "Cromwell rejects `stdout()` and `stderr()` as the output of a workflow. Its development versions have no `Object` type and no functions for objects. They also crash on `sub` and on the functions of WDL 1.1 if the task or workflow has an input whose default uses another name.",
    examples: {
      bad: inWorkflow("1.0", "output { File log = stdout() }"),
      good: inWorkflow("1.0", "input { File given }", "output { File log = given }"),
    },
    messages: {
      stream: "Cromwell rejects `{{name}}()` as the output of a workflow; use the output of a call",
      object:
        "Cromwell has no `{{name}}` in `version {{dialect}}`; use a struct, and JSON for files",
      crash:
        "in `version {{dialect}}`, Cromwell crashes on `{{name}}` because the default of `{{input}}` uses another name; make that input optional, and compute the default in a declaration",
    },
  },
  create(context) {
    const { model, dialect, report } = context;
    const { workflow } = model;
    for (const output of dialect === "draft-2" ? [] : (workflow?.outputs.values() ?? [])) {
      const value = output.node.kind === "Declaration" ? output.node.value : undefined;
      const at = value && withoutParentheses(value);
      if (at?.kind === "FunctionCall" && /^std(?:out|err)$/.test(at.name.name))
        report({ at, messageId: "stream", data: { name: at.name.name } });
    }
    if (!isDevelopment(dialect)) return undefined;
    return {
      TypeAnnotation({ name: at }) {
        if (at.name === "Object")
          report({ at, messageId: "object", data: { name: at.name, dialect } });
      },
      FunctionCall({ name: at }, ancestors) {
        const { name } = at;
        if (OBJECT_FUNCTIONS.test(name))
          report({ at, messageId: "object", data: { name, dialect } });
        const input = FRAGILE_FUNCTIONS.has(name)
          ? computedInputAround(context, ancestors)
          : undefined;
        if (input) report({ at, messageId: "crash", data: { name, dialect, input } });
      },
    };
  },
});

/** A task's own declarations are not affected. */
function computedInputAround(
  { model }: CromwellContext<never>,
  ancestors: readonly Node[],
): string | undefined {
  if (isInTaskDeclaration(ancestors)) return undefined;
  const owner = ancestors[1];
  const callable = owner?.kind === "Task" ? model.tasks.get(owner.name.name) : model.workflow;
  return [...(callable?.inputs.values() ?? [])].find(computedDefaultOf)?.name;
}
