import type { Expression, Model, Node } from "@wdl-lint/core";
import { Conditions } from "../../optionals/conditions.js";
import { givenByCallers } from "../../optionals/failure.js";
import { all, atomsOf, not, satisfy } from "../../optionals/logic.js";

/** Whether an operand can lack a value when the last node of `path` is evaluated. */
export function canBeMissing(model: Model, operand: Expression, path: readonly Node[]): boolean {
  if (!model.typeOf(operand).optional) return false;
  const conditions = new Conditions(model);
  const reaching = conditions.reaching(path);
  const failure = all([reaching, not(conditions.presenceOf(operand))]);
  // A condition that we cannot interpret may be the guard.
  const isUnclear = [...atomsOf(reaching)].some(
    ({ about }) => about === "unknown" || about === "equals",
  );
  if (conditions.isExhausted || isUnclear) return false;
  return typeof satisfy(givenByCallers(model, path[1], failure)) !== "string";
}
