import type { Model, Node, VariableDefinition } from "@wdl-lint/core";
import { contrastOf } from "../copy-paste/names.js";
import { withoutParentheses } from "../source/expressions.js";
import { haveSameType, variableOf } from "../source/values.js";
import { isCompanion } from "../unused/companions.js";

/**
 * The input that the nearest condition tests in place of `wanted`. It has the same type and a
 * similar name, and the guarded code does not use it. Inputs that are given together, such as a
 * file and its index, are both used there.
 */
export function mistakenGuardOf(
  model: Model,
  wanted: VariableDefinition,
  path: readonly Node[],
): VariableDefinition | undefined {
  const guard = path.findLast(
    (node) => node.kind === "ConditionalClause" || node.kind === "IfThenElse",
  );
  if (!guard?.condition) return undefined;
  if (guard.kind === "IfThenElse" && !path.includes(guard.whenTrue)) return undefined;
  const test = withoutParentheses(guard.condition);
  const [argument] =
    test.kind === "FunctionCall" && test.name.name === "defined" ? test.arguments : [];
  const tested = argument && variableOf(model, argument);
  if (tested?.role !== "input" || !haveSameType(tested.type, wanted.type)) return undefined;
  const { first, second, shared } = contrastOf(tested.name, wanted.name);
  if (shared === 0 || first.length === 0 || second.length === 0) return undefined;
  if (isCompanion(tested.name, tested.type) !== isCompanion(wanted.name, wanted.type))
    return undefined;
  const isUsed = model
    .referencesTo(tested)
    .some(({ start }) => test.end <= start && start < guard.end);
  return isUsed ? undefined : tested;
}
