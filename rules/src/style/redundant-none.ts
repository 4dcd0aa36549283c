import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { remove, unlessCommented } from "../source/edits.js";

export const RedundantNone = defineRule({
  meta: {
    description: "An optional input is not given `None` as its default.",
    explanation: "It is `None` anyway unless someone sets it.",
    examples: {
      bad: inWorkflow("1.1", "input { File? bed = None }"),
      good: inWorkflow("1.1", "input { File? bed }"),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: { redundant: "`{{name}}` is `None` by default; remove `= None`" },
  },
  create: ({ source, report }) => ({
    InputSection({ items }) {
      for (const { name, type, value, end } of items) {
        if (!type.optional || value?.kind !== "NoneLiteral") continue;
        const rest = { start: name.end, end };
        report({
          at: value,
          messageId: "redundant",
          data: { name: name.name },
          fix: unlessCommented(source, rest, remove(rest)),
        });
      }
    },
  }),
});
