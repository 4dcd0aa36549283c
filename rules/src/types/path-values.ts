import type { Expression, Model, Type } from "@wdl-lint/core";
import { alternativesOf } from "../source/expressions.js";

/** The strings within `value` that become paths where the type `wanted` takes it. */
export function stringsAsPaths(model: Model, value: Expression, wanted: Type): Expression[] {
  if (!holdsPaths(wanted)) return [];
  return alternativesOf(value).flatMap((each) => {
    if (wanted.kind === "Array" && each.kind === "ArrayLiteral") {
      return each.elements.flatMap((element) => stringsAsPaths(model, element, wanted.element));
    }
    return innermost(model.typeOf(each)).kind === "String" ? each : [];
  });
}

function holdsPaths(type: Type): boolean {
  const { kind } = innermost(type);
  return kind === "File" || kind === "Directory";
}

function innermost(type: Type): Type {
  return type.kind === "Array" ? innermost(type.element) : type;
}

/** The text with which a string literal begins. */
export function leadingText(expression: Expression): string {
  const first = expression.kind === "StringLiteral" ? expression.parts[0] : undefined;
  return first?.kind === "Text" ? first.raw : "";
}
