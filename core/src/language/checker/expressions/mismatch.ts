import { basename } from "node:path";
import { replacement, type Suggestion } from "../../../text/edit.js";
import type { Range } from "../../../text/range.js";
import { nearestName, offer } from "../../../text/suggest.js";
import { excerpt } from "../../../text/wording.js";
import type { Type } from "../../model/model.js";
import { coercion, type Leniency } from "../../model/types/coercion.js";
import { isPrimitive, quoted, withOptional } from "../../model/types/types.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { stringValue } from "../../syntax/strings.js";
import type { Expression } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { readsAs } from "./numbers.js";

/** Reports what keeps `expression`, of type `actual`, from standing where `subject` needs `wanted`. */
export function checkCoercion(
  file: FileContext,
  expression: Expression,
  actual: Type,
  wanted: Type,
  subject: string,
): void {
  const value = withoutParentheses(expression);
  const verdict = coercion(actual, wanted);
  const impossible = verdict === "invalid" ? undefined : whyImpossible(value, wanted);
  if (verdict === "valid" && impossible === undefined) return;
  const needs = `${subject} needs ${quoted(verdict === "OptionalCoercion" ? wanted : withOptional(wanted, false))}`;
  if (impossible !== undefined) {
    const meant =
      wanted.kind === "Enum"
        ? nearestName(constantText(value) ?? "", wanted.definition.choices.keys())
        : undefined;
    const message = `${needs}, but ${impossible}${offer(meant)}`;
    file.errorWith(
      "TypeMismatch",
      expression,
      message,
      meant && replacementInside(file.source, value, meant),
    );
    return;
  }
  const message = `${needs}${namesakeOf(actual, wanted)}, but this is ${describeType(actual)}${namesakeOf(wanted, actual)}`;
  if (verdict === "invalid") {
    file.error("TypeMismatch", expression, message + remedy(actual, wanted));
  } else if (verdict !== "valid") {
    file.tolerate(verdict, expression, message + adviceFor(verdict, actual));
  }
}

/** Where `type` is defined, if `other` is a different struct or enum of the same name. */
function namesakeOf(other: Type, type: Type): string {
  if (type.kind === "Array" && other.kind === "Array")
    return namesakeOf(other.element, type.element);
  if (!("definition" in type && "definition" in other) || type.name !== other.name) return "";
  return type.definition === other.definition ? "" : ` of ${basename(type.definition.path)}`;
}

/** Records the use of an optional where there has to be a value. */
export function requireValue(file: FileContext, expression: Expression, type: Type): void {
  if (type.optional) file.tolerate("OptionalCoercion", expression, mayBeNone(type));
}

/** The same for an optional that is accessed or compared, which Sprocket takes in every version. */
export function assumeValue(file: FileContext, expression: Expression, type: Type): void {
  if (type.optional) file.tolerateAlways("OptionalCoercion", expression, mayBeNone(type));
}

function mayBeNone(type: Type): string {
  return `this is ${quoted(type)}, and may have no value${adviceFor("OptionalCoercion", type)}`;
}

export function describeType(type: Type): string {
  if (type.kind !== "Scoped") return quoted(type);
  return `\`${type.name}\` as a whole, where one of its members is meant`;
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === "Parenthesized"
    ? withoutParentheses(expression.expression)
    : expression;
}

/** The text of a string literal that has no placeholder. */
export function constantText(expression: Expression): string | undefined {
  const value = withoutParentheses(expression);
  return value.kind === "StringLiteral" ? stringValue(value) : undefined;
}

/** The suggestion to replace a name, which keeps its quotes if it has any. */
export function replacementInside({ text }: SourceFile, at: Range, meant: string): Suggestion {
  const quote =
    /["']/.exec(text.charAt(at.start))?.[0] ?? (text.startsWith("<<<", at.start) ? '"' : "");
  return replacement(at, quote + meant + quote);
}

/** A literal whose type may fit, but whose value never can. */
function whyImpossible(value: Expression, wanted: Type): string | undefined {
  if (value.kind === "ArrayLiteral") {
    const isEmpty = wanted.kind === "Array" && wanted.nonEmpty && value.elements.length === 0;
    return isEmpty ? "this array is empty" : undefined;
  }
  if (wanted.kind !== "Int" && wanted.kind !== "Float" && wanted.kind !== "Enum") return undefined;
  const text = constantText(value);
  if (text === undefined) return undefined;
  if (wanted.kind !== "Enum") {
    return readsAs(wanted.kind, text)
      ? undefined
      : `the string "${excerpt(text)}" cannot be read as one`;
  }
  const { choices } = wanted.definition;
  if (choices.has(text)) return undefined;
  return `"${excerpt(text)}" is none of its choices`;
}

function adviceFor(leniency: Leniency, actual: Type): string {
  switch (leniency) {
    case "OptionalCoercion":
      if (actual.optional) return "; use `select_first`";
      return actual.kind === "Array" && actual.element.optional ? "; use `select_all`" : "";
    case "StringCoercion":
      return isPrimitive(actual) ? "; put it in a string" : "";
    case "NumberCoercion":
      return "; this fails at run time unless the text is a number";
    case "CollectionCoercion":
      return "";
  }
}

function remedy(actual: Type, wanted: Type): string {
  if (actual.kind === "Float" && wanted.kind === "Int") return "; use `ceil`, `floor` or `round`";
  if (wanted.kind === "Array" && coercion(actual, wanted.element) === "valid") {
    return "; put it in `[ ]`";
  }
  return "";
}
