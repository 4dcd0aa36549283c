// The types that Cromwell 89 gives to operations. `undefined` means that it rejects the operands.
import type { BinaryOperator, Type, UnaryOperation } from "@wdl-lint/core";
import {
  ANY,
  BOOLEAN,
  FLOAT,
  INT,
  isNumber,
  isPrimitive,
  isSame,
  STRING,
  withOptional,
} from "./relations.js";

export function unaryType(operator: UnaryOperation["operator"], operand: Type): Type | undefined {
  const fits = operator === "!" ? operand.kind === "Boolean" : isNumber(operand);
  return fits || operand.kind === "Any" ? withOptional(operand, false) : undefined;
}

export function binaryType(operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  if (left.kind === "Any") return ANY;
  switch (operator) {
    case "&&":
    case "||":
      return left.kind === "Boolean" && right.kind === "Boolean" ? BOOLEAN : undefined;
    case "==":
    case "!=":
      return hasEquality(left, right) ? BOOLEAN : undefined;
    case "<":
    case ">":
      return hasOrder(left, right) ? BOOLEAN : undefined;
    case "<=":
    case ">=":
      return hasOrder(left, right) || hasEquality(left, right) ? BOOLEAN : undefined;
    case "+":
      return arithmetic(left, right) ?? concatenation(left, right);
    default:
      return arithmetic(left, right);
  }
}

function arithmetic(left: Type, right: Type): Type | undefined {
  if (!isNumber(left) || !isNumber(right)) return undefined;
  return left.kind === "Int" && right.kind === "Int" ? INT : FLOAT;
}

function concatenation(left: Type, right: Type): Type | undefined {
  if (left.kind === "String")
    return isPrimitive(right) && right.kind !== "Boolean" ? STRING : undefined;
  if (right.kind !== "String") return undefined;
  if (left.kind === "File" || left.kind === "Directory") return withOptional(left, false);
  return isNumber(left) ? STRING : undefined;
}

function hasOrder(left: Type, right: Type): boolean {
  const areAlike = left.kind === right.kind && (left.kind === "String" || left.kind === "Boolean");
  return areAlike || (isNumber(left) && isNumber(right));
}

function hasEquality(left: Type, right: Type): boolean {
  if (left.kind === "File" || left.kind === "Directory")
    return right.kind === left.kind || right.kind === "String";
  if (isPrimitive(left)) return hasOrder(left, right) || left.kind === right.kind;
  return left.kind !== "None" && isSame(withOptional(left, false), right);
}
