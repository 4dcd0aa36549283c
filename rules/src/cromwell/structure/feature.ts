import type { Node } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { withoutParentheses } from "../../source/expressions.js";
import { computedDefaultOf } from "../computed-defaults.js";
import { cromwellRule, isDevelopment, type CromwellContext } from "../dialect.js";
import { statementsOf } from "./statements.js";

const OBJECT_FUNCTIONS = /^(?:read|write)_objects?$/;

/** The functions that crash the development versions when they meet a computed default. */
const FRAGILE_FUNCTIONS = new Set(
  "sub keys as_map as_pairs collect_by_key min max sep suffix quote squote unzip".split(" "),
);

export const CromwellFeature = cromwellRule({
  meta: {
    description: "The file uses only features that Cromwell supports in its version.",
    explanation:
      "Cromwell rejects `stdout()` and `stderr()` as the value of a workflow's declaration or output. Its development versions have no `Object` type and no functions for objects. They also crash on `None`, struct literals, `sub` and the functions of WDL 1.1 if the task or workflow has an input whose default uses another name.",
    examples: {
      bad: inWorkflow("1.0", "output { File log = stdout() }"),
      good: inWorkflow("1.0", "input { File given }", "output { File log = given }"),
    },
    messages: {
      stream: "Cromwell rejects `{{name}}()` as a value in a workflow; use the output of a call",
      object:
        "Cromwell has no `{{name}}` in `version {{dialect}}`; use a struct, and JSON for files",
      crash:
        "in `version {{dialect}}`, Cromwell crashes on `{{name}}` because the default of `{{input}}` uses another name; make that input optional, and compute the default in a declaration",
    },
  },
  create(context) {
    const { model, dialect, report } = context;
    const { workflow } = model;
    if (workflow && dialect !== "draft-2") {
      const outermost = statementsOf(workflow.node).filter(({ blocks }) => blocks.length === 0);
      for (const { node } of [...outermost, ...workflow.outputs.values()])
        checkStream(context, node);
    }
    if (!isDevelopment(dialect)) return undefined;
    const checkCrash = (at: Node, name: string, ancestors: readonly Node[]): void => {
      const input = computedInputAround(context, ancestors);
      if (input) report({ at, messageId: "crash", data: { name, dialect, input } });
    };
    return {
      TypeAnnotation({ name: at }) {
        if (at.name === "Object")
          report({ at, messageId: "object", data: { name: at.name, dialect } });
      },
      FunctionCall({ name: at }, ancestors) {
        const { name } = at;
        if (OBJECT_FUNCTIONS.test(name))
          report({ at, messageId: "object", data: { name, dialect } });
        if (FRAGILE_FUNCTIONS.has(name)) checkCrash(at, name, ancestors);
      },
      NoneLiteral: (at, ancestors) => checkCrash(at, "None", ancestors),
      StructLiteral: ({ name: at }, ancestors) => checkCrash(at, `${at.name} { … }`, ancestors),
    };
  },
});

function checkStream({ report }: CromwellContext<"stream">, node: Node): void {
  const at = node.kind === "Declaration" && node.value && withoutParentheses(node.value);
  if (at && at.kind === "FunctionCall" && /^std(?:out|err)$/.test(at.name.name))
    report({ at, messageId: "stream", data: { name: at.name.name } });
}

/** In a task, the private declarations and the computed defaults themselves are not affected. */
function computedInputAround(
  { model }: CromwellContext<never>,
  [, owner, item, input]: readonly Node[],
): string | undefined {
  const isTask = owner?.kind === "Task";
  const callable = isTask ? model.tasks.get(owner.name.name) : model.workflow;
  const computed = [...(callable?.inputs.values() ?? [])].filter(computedDefaultOf);
  const isExempt = item?.kind === "Declaration" || computed.some(({ node }) => node === input);
  return isTask && isExempt ? undefined : computed[0]?.name;
}
