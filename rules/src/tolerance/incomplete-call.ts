import { defineRule, listOf } from "@wdl-lint/core";
import { calling } from "../examples.js";

export const IncompleteCall = defineRule({
  meta: {
    description: "A call sets every required input of its target.",
    explanation:
      "What a call leaves out must be given in the inputs file as `workflow.call.input`, which the workflow's own `input` section does not show. Pass it down from there instead. With `allowNestedInputs` the call is valid, and stays a warning under `--strict`. In draft-2 it is the custom, and is not reported.",
    examples: {
      bad: calling("1.0", "call align"),
      good: calling("1.0", "input { File bam }", "call align { input: bam = bam }"),
    },
    tags: ["Tolerance"],
    check: true,
    yieldsTo: ["ForgottenCallInput"],
    messages: {
      tolerated: "{{message}}",
      nested: "the call `{{name}}` leaves {{inputs}} to the inputs file",
    },
  },
  create({ model, source, report }) {
    const recorded = new Map(
      model.tolerances
        .filter(({ code }) => code === "IncompleteCall")
        .map((each) => [each.start, each]),
    );
    for (const call of source.version === "draft-2" ? [] : model.definitions) {
      if (call.kind !== "call" || !call.callee) continue;
      const { name, nameRange: at, node } = call;
      const message = recorded.get(at.start)?.message;
      if (message !== undefined) {
        report({ at, messageId: "tolerated", data: { message }, tolerated: true });
        continue;
      }
      const given = new Set(node.inputs.map((input) => input.name.name));
      const missing = [...call.callee.inputs.values()].filter(
        (input) =>
          !given.has(input.name) &&
          input.node.kind === "Declaration" &&
          !input.node.value &&
          !input.node.type.optional,
      );
      if (
        missing.length === 0 ||
        model.diagnostics.some(({ start }) => node.start <= start && start < node.end)
      )
        continue;
      report({
        at,
        messageId: "nested",
        data: { name, inputs: listOf(missing.map((input) => input.name)) },
      });
    }
  },
});
