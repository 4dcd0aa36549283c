import { defineRule, listOf, type CallDefinition, type Model } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { callsOf, isRequired, unsetRequired } from "./inputs.js";

const INPUT = "input { File bam  String sample }";
const TASK = "\ntask align {\n    input { File bam  String sample }\n    command <<< >>>\n}\n";

export const ForgottenCallInput = defineRule({
  meta: {
    description: "A call does not omit a required input by accident.",
    explanation:
      "A required input that a call omits becomes a required input of the whole run, so existing inputs files stop working. Some workflows omit inputs on purpose, so the rule needs more evidence: the workflow has an input of the same name, or the call sets most of its required inputs and nearly all other calls are complete. A workflow with `allowNestedInputs` is not reported. `IncompleteCall` reports the other cases.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "call align { input: bam = bam }") + TASK,
      good: inWorkflow("1.0", INPUT, "call align { input: bam = bam, sample = sample }") + TASK,
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      forgotten:
        "the call `{{name}}` does not set the required {{noun}} {{inputs}}, so the run does not start unless the inputs file does; add the {{noun}} to the call",
    },
  },
  create({ model, report }) {
    const places = new Set(
      model.tolerances.filter(({ code }) => code === "IncompleteCall").map(({ start }) => start),
    );
    if (places.size === 0) return;
    const calls = callsOf(model);
    const areOthersComplete =
      places.size === 1 ? calls.length >= 3 : places.size * 10 <= calls.length;
    for (const call of calls) {
      const missing =
        places.has(call.nameRange.start) && forgottenIn(model, call, areOthersComplete);
      if (!missing) continue;
      const noun = missing.length === 1 ? "input" : "inputs";
      const data = { name: call.name, noun, inputs: listOf(missing) };
      const related = missing.flatMap((name) => {
        const own = model.workflow?.inputs.get(name);
        return own ? { ...own.nameRange, message: `the workflow has \`${name}\` here` } : [];
      });
      report({ at: call.nameRange, messageId: "forgotten", data, related, tolerated: true });
    }
  },
});

function forgottenIn(
  { workflow }: Model,
  { node, callee }: CallDefinition,
  areOthersComplete: boolean,
): string[] | undefined {
  if (!callee || node.inputs.length === 0) return undefined;
  const missing = unsetRequired(node, callee).map(({ name }) => name);
  const required = [...callee.inputs.values()].filter(isRequired);
  const isForgotten =
    missing.every((name) => workflow?.inputs.has(name)) ||
    (areOthersComplete && missing.length * 2 <= required.length);
  return isForgotten ? missing : undefined;
}
