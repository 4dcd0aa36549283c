import type { Type } from "../../model/model.js";
import { commonType } from "../../model/types/common-type.js";
import {
  ANY,
  BOOLEAN,
  FILE,
  FLOAT,
  INT,
  isNumber,
  isPrimitive,
  isText,
  STRING,
  withOptional,
} from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { assumeValue, describeType, requireValue } from "./mismatch.js";
import { checkInteger } from "./numbers.js";
import type { Site } from "./site.js";

export function inferUnary(site: Site, { operator, operand }: Tree.UnaryOperation): Type {
  const { file } = site;
  if (operator === "!") {
    site.expect(operand, BOOLEAN, "`!`");
    return BOOLEAN;
  }
  if (operator === "-" && operand.kind === "IntLiteral") {
    checkInteger(file, operand, -operand.value);
    return file.typed(operand, INT);
  }
  const type = site.infer(operand);
  if (isNumber(type) || type.kind === "Any") {
    requireValue(file, operand, type);
    return withOptional(type, false);
  }
  file.error(
    "TypeMismatch",
    operand,
    `\`${operator}\` needs a number, but this is ${describeType(type)}`,
  );
  return ANY;
}

export function inferBinary(site: Site, operation: Tree.BinaryOperation): Type {
  const { file } = site;
  const { operator } = operation;
  if (operator === "&&" || operator === "||") {
    site.expect(operation.left, BOOLEAN, `\`${operator}\``);
    site.expect(operation.right, BOOLEAN, `\`${operator}\``);
    return BOOLEAN;
  }
  const left = site.infer(operation.left);
  const right = site.infer(operation.right);
  if (operator === "==" || operator === "!=") return checkEquality(file, operation, left, right);
  if (operator === "**") file.needs("1.2", operation, "the operator `**`");

  const isComparison = operator.startsWith("<") || operator.startsWith(">");
  if (left.kind === "Any" || right.kind === "Any") return isComparison ? BOOLEAN : ANY;
  const result = isComparison
    ? comparison(left, right)
    : (arithmetic(left, right) ??
      (operator === "+" ? concatenation(site, operation, left, right) : undefined));
  if (!result) {
    file.error("TypeMismatch", operation, mismatch(operation, left, right));
    return isComparison ? BOOLEAN : ANY;
  }
  if (site.isInPlaceholder && isText(result))
    return withOptional(result, left.optional || right.optional);
  const use = isComparison ? assumeValue : requireValue;
  use(file, operation.left, left);
  use(file, operation.right, right);
  return result;
}

function checkEquality(
  file: FileContext,
  operation: Tree.BinaryOperation,
  left: Type,
  right: Type,
): Type {
  const areValues = left.kind !== "Scoped" && right.kind !== "Scoped";
  if (areValues && commonType(left, right)) return BOOLEAN;
  const message = mismatch(operation, left, right);
  if (areValues && commonType(left, right, true)) file.tolerate("MixedTypes", operation, message);
  else file.error("TypeMismatch", operation, message);
  return BOOLEAN;
}

function comparison(left: Type, right: Type): Type | undefined {
  const areAlike = left.kind === right.kind && (left.kind === "String" || left.kind === "Boolean");
  return areAlike || arithmetic(left, right) ? BOOLEAN : undefined;
}

function arithmetic(left: Type, right: Type): Type | undefined {
  if (!isNumber(left) || !isNumber(right)) return undefined;
  return left.kind === "Int" && right.kind === "Int" ? INT : FLOAT;
}

function concatenation(
  { file, isInPlaceholder }: Site,
  operation: Tree.BinaryOperation,
  left: Type,
  right: Type,
): Type | undefined {
  const isJoinable = (type: Type): boolean =>
    isPrimitive(type) || type.kind === "Enum" || (type.kind === "None" && isInPlaceholder);
  if (!isJoinable(left) || !isJoinable(right) || !(isText(left) || isText(right))) return undefined;
  const isPathAndNumber =
    left.kind !== "String" && right.kind !== "String" && (isNumber(left) || isNumber(right));
  if (left.kind === "Boolean" || right.kind === "Boolean" || isPathAndNumber) {
    const message = `${mismatch(operation, left, right)}; write one string with placeholders`;
    file.tolerate("StringCoercion", operation, message);
  }
  // `"--in " + file` is no path, whatever the specification's table says. A `String` coerces to one.
  return left.kind === "File" ? FILE : STRING;
}

function mismatch({ operator }: Tree.BinaryOperation, left: Type, right: Type): string {
  return `\`${operator}\` does not apply to ${describeType(left)} and ${describeType(right)}`;
}
