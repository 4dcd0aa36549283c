import { defineRule, type BinaryOperation, type Expression, type Model } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { withoutParentheses } from "../source/expressions.js";
import { excerptOf, isSame, spellingOf } from "../source/values.js";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">=", "-", "/", "%"]);
const INPUT = "input { Array[File] bams  Array[File] bais }";

export const RepeatedOperand = defineRule({
  meta: {
    description: "An expression does not have the same code in two places that should differ.",
    explanation:
      "Comparing a value with itself, repeating a condition, giving both branches the same value, or listing a value twice in `select_first` has no effect. Usually one copy was meant to be edited after it was pasted.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "Boolean is_paired = length(bams) == length(bams)"),
      good: inWorkflow("1.0", INPUT, "Boolean is_paired = length(bams) == length(bais)"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      sides:
        "both sides of `{{operator}}` are `{{code}}`; one of them probably should be another value",
      repeated:
        "`{{code}}` appears twice in {{place}}; one of them probably should be another value",
      branches: "both branches are `{{code}}`, so the condition has no effect; change one of them",
    },
  },
  create({ model, report }) {
    const checkList = (items: readonly Expression[], place: string): void => {
      const at = firstRepeated(model, items);
      if (at) report({ at, messageId: "repeated", data: { code: excerptOf(model, at), place } });
    };
    return {
      BinaryOperation(node, ancestors) {
        const { operator, left, right } = node;
        if (COMPARISONS.has(operator)) {
          if (isLiteral(left) || !isSame(model, left, right)) return;
          const data = { operator, code: excerptOf(model, left) };
          return report({ at: node, messageId: "sides", data });
        }
        const parent = ancestors.at(-1);
        if (parent?.kind === "BinaryOperation" && parent.operator === operator) return;
        if (operator === "&&" || operator === "||") checkList(chainOf(node), "this condition");
      },
      IfThenElse(node, ancestors) {
        // The last case of an `else if` chain often spells out the default.
        if (ancestors.findLast(({ kind }) => kind !== "Parenthesized")?.kind === "IfThenElse")
          return;
        if (!isSame(model, node.whenTrue, node.whenFalse)) return;
        report({
          at: node,
          messageId: "branches",
          data: { code: excerptOf(model, node.whenTrue) },
        });
      },
      Placeholder({ options }) {
        const [first, second] = options.filter(({ name }) => /^(?:true|false)$/.test(name.name));
        if (!first || !second || !isSame(model, first.value, second.value)) return;
        report({
          at: second,
          messageId: "branches",
          data: { code: excerptOf(model, first.value) },
        });
      },
      FunctionCall({ name: { name }, arguments: given }) {
        const [first] = given;
        if (name === "min" || name === "max") checkList(given, `\`${name}\``);
        else if (
          /^(?:select_first|select_all|flatten)$/.test(name) &&
          first?.kind === "ArrayLiteral"
        )
          checkList(first.elements, `\`${name}\``);
      },
    };
  },
});

function firstRepeated(model: Model, items: readonly Expression[]): Expression | undefined {
  if (items.length < 2) return undefined;
  const seen = new Set<string>();
  return items.find((item) => {
    const spelling = spellingOf(model, withoutParentheses(item));
    return !isLiteral(item) && seen.size === seen.add(spelling).size;
  });
}

/** The operands of `a && b && c`, or of a chain of another operator. */
function chainOf(operation: BinaryOperation): Expression[] {
  const operands: Expression[] = [];
  let rest: Expression = operation;
  for (; rest.kind === "BinaryOperation" && rest.operator === operation.operator; rest = rest.left)
    operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

function isLiteral({ kind }: Expression): boolean {
  return kind.endsWith("Literal");
}
