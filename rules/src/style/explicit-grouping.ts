import { defineRule, type BinaryOperator } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert } from "../source/edits.js";

/** Operators that people mix up with each other. Comparing a sum, or joining comparisons, is plain. */
const FAMILIES: readonly (readonly BinaryOperator[])[][] = [
  [["||"], ["&&"]],
  [["+", "-"], ["*", "/", "%"], ["**"]],
  [
    ["==", "!="],
    ["<", "<=", ">", ">="],
  ],
];

export const ExplicitGrouping = defineRule({
  meta: {
    description: "Operators of different precedence are grouped with parentheses.",
    explanation: "Nobody then has to know that `&&` binds before `||`, or `%` before `+`.",
    examples: {
      bad: inWorkflow("1.1", "Int disk_gb = 10 + 2 * 40"),
      good: inWorkflow("1.1", "Int disk_gb = 10 + (2 * 40)"),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: { mixed: "put this `{{inner}}` in parentheses, since it stands beside `{{outer}}`" },
  },
  create: ({ report }) => ({
    BinaryOperation({ operator: outer, left, right }, ancestors) {
      const family = FAMILIES.find((levels) => levels.flat().includes(outer)) ?? [];
      for (const operand of [left, right]) {
        if (operand.kind !== "BinaryOperation") continue;
        const inner = operand.operator;
        if (!family.some((level) => level.includes(inner) && !level.includes(outer))) continue;
        // Cromwell rejects a parenthesis directly after a placeholder's option.
        const parent = ancestors.findLast(({ start }) => start < operand.start);
        if (parent?.kind === "Placeholder" && parent.options.length > 0) continue;
        const fix = [insert(operand.start, "("), insert(operand.end, ")")];
        report({ at: operand, messageId: "mixed", data: { inner, outer }, fix });
      }
    },
  }),
});
