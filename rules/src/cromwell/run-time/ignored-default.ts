import type { Model, Node } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { referencesIn } from "../../source/expressions.js";
import {
  computedDefaultOf,
  hasFallback,
  isInTaskDeclaration,
  withDefault,
} from "../computed-defaults.js";
import { cromwellRule } from "../dialect.js";

const INPUT = ["input {", "    Int threads = 4", "    Int memory_gb = 2 * threads", "}"];

export const CromwellIgnoredDefault = cromwellRule({
  meta: {
    description: "A task's declarations do not rely on a default that Cromwell ignores there.",
    explanation:
      "If the default of a task's input uses another name, Cromwell applies it in the command, the runtime section and the outputs. In the task's other inputs and private declarations, the input has no value unless the caller sets it. The task then fails, or a placeholder silently becomes empty.\n\nRepeat the default with `select_first`. The rule is silent if the file calls the task, and every call sets the input.",
    examples: {
      bad: inTask("1.0", ...INPUT, "Int heap_gb = memory_gb - 1"),
      good: inTask("1.0", ...INPUT, "Int heap_gb = select_first([memory_gb, 2 * threads]) - 1"),
    },
    fixable: "unsafe",
    yieldsTo: ["CromwellComputedDefault"],
    messages: {
      ignored:
        "on Cromwell, `{{name}}` has no value here unless the caller sets it, because its default uses another name; repeat the default in `select_first([{{name}}, …])`",
    },
  },
  create({ model, dialect, report }) {
    if (dialect === "draft-2") return undefined;
    return {
      NameReference(at, ancestors) {
        const value = isInTaskDeclaration(ancestors) && computedDefaultOf(model.definitionOf(at));
        if (!value) return;
        const [, task, section] = ancestors;
        if (hasFallback([...ancestors, at]) || isAlwaysSet(model, task, at.name)) return;
        // `CircularDefault` has already said that the input must be set.
        if (referencesIn(value).some(({ name }) => name === at.name)) return;
        // The default of an input that is always set is never evaluated.
        const user = section?.kind === "InputSection" ? ancestors[3] : undefined;
        if (user?.kind === "Declaration" && isAlwaysSet(model, task, user.name.name)) return;
        report({ at, messageId: "ignored", data: { name: at.name }, fix: withDefault(model, at) });
      },
    };
  },
});

function isAlwaysSet({ definitions }: Model, task: Node | undefined, input: string): boolean {
  const calls = definitions.flatMap((each) =>
    each.kind === "call" && each.callee?.node === task ? each.node : [],
  );
  return (
    calls.length > 0 && calls.every(({ inputs }) => inputs.some(({ name }) => name.name === input))
  );
}
