import { defineRule, nodesAt, type Expression, type Model, type Node } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { excerptOf } from "../source/values.js";
import { Conditions } from "./conditions.js";
import { givenByCallers } from "./failure.js";
import { all, atomsOf, not, satisfy } from "./logic.js";

export const UnguardedOptional = defineRule({
  meta: {
    description: "An optional that can be missing is not used where a value is required.",
    explanation:
      "The run fails when the value is missing, which may be hours after it started. `CromwellOptional` reports the uses that Cromwell rejects before the run starts.\n\nThe rule follows `defined()` checks, enclosing conditions and Boolean declarations. It does not report a use that they protect, because that use always has a value. To find those uses too, run `OptionalCoercion` with `--strict`.",
    examples: {
      bad: inWorkflow("1.0", "input { String? prefix }", 'String name = prefix + ".bam"'),
      good: inWorkflow(
        "1.0",
        "input { String? prefix }",
        'String name = select_first([prefix, "out"]) + ".bam"',
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["CromwellOptional"],
    messages: {
      missing:
        "`{{code}}` is optional, and the run fails here when it has no value; give it a fallback with `select_first`",
      elements:
        "`{{code}}` has optional elements, but every element needs a value here; use `select_all`",
    },
  },
  create({ model, report }) {
    for (const { code, start, end } of model.tolerances) {
      if (code !== "OptionalCoercion") continue;
      const nodes = nodesAt(model.source.tree, start);
      const last = nodes.findLastIndex((node) => node.start === start && node.end === end);
      if (last < 0) continue;
      const path = nodes.slice(0, last + 1);
      // The checker records this kind only on expressions.
      const at = nodes[last] as Expression;
      const messageId = problemOf(model, at, path);
      if (!messageId) continue;
      report({ at, messageId, data: { code: excerptOf(model, at) }, tolerated: true });
    }
  },
});

function problemOf(
  model: Model,
  value: Expression,
  path: readonly Node[],
): "missing" | "elements" | undefined {
  const type = model.typeOf(value);
  if (!type.optional) {
    // Under a condition, the author may know that every element has a value.
    const isSafe = new Conditions(model).reaching(path) !== true;
    return type.kind === "Array" && type.element.optional && !isSafe ? "elements" : undefined;
  }
  if (isArithmeticInPlaceholder(path)) return undefined;
  const conditions = new Conditions(model);
  const reaching = conditions.reaching(path);
  const failure = all([reaching, not(conditions.presenceOf(value))]);
  if (conditions.isExhausted) return undefined;
  // A condition that we cannot interpret may be the guard.
  if ([...atomsOf(reaching)].some(({ about }) => about === "unknown" || about === "equals"))
    return undefined;
  return typeof satisfy(givenByCallers(model, path[1], failure)) === "string"
    ? undefined
    : "missing";
}

/** Cromwell leaves `~{threads * 2}` empty when `threads` has no value. */
function isArithmeticInPlaceholder(path: readonly Node[]): boolean {
  const outer = path.slice(0, -1);
  const user = outer.findLast(
    (node) =>
      node.kind !== "Parenthesized" &&
      !(node.kind === "BinaryOperation" && "+-*/%".includes(node.operator)),
  );
  return user?.kind === "Placeholder";
}
