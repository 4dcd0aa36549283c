import { defineRule, type Expression, type Model } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText, referencesIn, withoutParentheses } from "../source/expressions.js";
import { excerptOf, isSame, variableOf } from "../source/values.js";

const INPUT = 'input { String label = "" }';

export const InvertedCondition = defineRule({
  meta: {
    description: "A conditional uses a value in the branch where it is not empty.",
    explanation:
      "This conditional tests whether a value is set or empty, and then uses it only in the branch where it is missing or empty. The value that the user gave is ignored. The branches are probably in the wrong order.",
    examples: {
      bad: inWorkflow("1.0", INPUT, 'String name = if label != "" then "sample" else label'),
      good: inWorkflow("1.0", INPUT, 'String name = if label == "" then "sample" else label'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      inverted:
        "`{{code}}` is used only in the branch where it is {{state}}; swap the branches, or reverse the condition",
    },
  },
  create: ({ model, report }) => ({
    IfThenElse({ condition, whenTrue, whenFalse }) {
      const test = testOf(condition, true);
      const variable = test && variableOf(model, test.subject);
      if (!test || !variable) return;
      const [empty, filled] = test.isEmpty ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
      const uses = (branch: Expression): boolean =>
        referencesIn(branch).some((name) => model.definitionOf(name) === variable);
      if (!uses(empty) || uses(filled) || isDeliberateNone(model, test, empty, filled)) return;
      const data = { code: excerptOf(model, test.subject), state: test.state };
      report({ at: condition, messageId: "inverted", data });
    },
  }),
});

interface Test {
  readonly subject: Expression;
  readonly state: "not set" | "empty";
  /** Whether the condition is true when the subject is in that state. */
  readonly isEmpty: boolean;
}

function testOf(given: Expression, outcome: boolean): Test | undefined {
  const test = withoutParentheses(given);
  if (test.kind === "UnaryOperation") return testOf(test.operand, !outcome);
  const checked = argumentOf(test, "defined");
  if (checked) return { subject: checked, state: "not set", isEmpty: !outcome };
  if (test.kind !== "BinaryOperation" || !["==", "!=", ">"].includes(test.operator)) return;
  const { left, right } = test;
  const isEmpty = (test.operator === "==") === outcome;
  if (constantText(right) === "") return { subject: left, state: "empty", isEmpty };
  if (right.kind === "NoneLiteral") return { subject: left, state: "not set", isEmpty };
  const measured = right.kind === "IntLiteral" && right.value === 0n && argumentOf(left, "length");
  return measured ? { subject: measured, state: "empty", isEmpty } : undefined;
}

function argumentOf(call: Expression, name: string): Expression | undefined {
  return call.kind === "FunctionCall" && call.name.name === name ? call.arguments[0] : undefined;
}

/** WDL 1.0 has no `None`, so `if defined(bam) then index else bam` uses the unset input as one. */
function isDeliberateNone(
  model: Model,
  test: Test,
  empty: Expression,
  filled: Expression,
): boolean {
  const isConstant = referencesIn(filled).length === 0;
  return test.state === "not set" && isSame(model, empty, test.subject) && !isConstant;
}
