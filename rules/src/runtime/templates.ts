import { stringValue, walk, type Expression, type Model, type RelatedRange } from "@wdl-lint/core";
import { alternativesOf, withoutParentheses } from "../source/expressions.js";

/** What a value reads as, with a stand-in for each number that is known only at run time. */
export interface Template {
  /** The expression that it comes from, which may be a declaration's value. */
  readonly at: Expression;
  readonly text: string;
  readonly numbers: readonly Expression[];
}

export const SOME_INT = "987654321";
export const SOME_FLOAT = "987654321.5";

/** The texts that a string may come out as, as far as they are known. Declarations are followed. */
export function templatesOf(model: Model, expression: Expression, depth = 0): Template[] {
  return alternativesOf(expression).flatMap((at) => {
    const definition = at.kind === "NameReference" ? model.definitionOf(at) : undefined;
    if (definition?.kind === "variable" && definition.type.kind === "String") {
      const value = definition.node.kind === "Declaration" ? definition.node.value : undefined;
      return value && depth < 5 ? templatesOf(model, value, depth + 1) : [];
    }
    const numbers: Expression[] = [];
    const isText = model.typeOf(at).kind === "String";
    const text = isText ? textOf(model, at, numbers) : undefined;
    return text === undefined ? [] : { at, text, numbers };
  });
}

/**
 * The places in a string that look like a placeholder but are plain text. As related places, they
 * let a finding about the string yield to `MistypedPlaceholder`.
 */
export function falsePlaceholdersIn(expression: Expression): RelatedRange[] {
  const places: RelatedRange[] = [];
  walk(expression, (node) => {
    if (node.kind !== "Text") return;
    for (const match of node.raw.matchAll(/(?:~ ?)?\{\w+\}|[~$]\w+|~[([]\w+[)\]]/g)) {
      const start = node.start + match.index;
      const message = "this is plain text, not a placeholder";
      places.push({ start, end: start + match[0].length, message });
    }
  });
  return places;
}

function textOf(model: Model, given: Expression, numbers: Expression[]): string | undefined {
  const expression = withoutParentheses(given);
  const { kind } = model.typeOf(expression);
  if (kind === "Int" || kind === "Float") {
    numbers.push(expression);
    return kind === "Int" ? SOME_INT : SOME_FLOAT;
  }
  let pieces: (string | undefined)[];
  if (expression.kind === "StringLiteral") {
    const whole = stringValue(expression);
    if (whole !== undefined) return whole;
    pieces = expression.parts.map((part) =>
      part.kind === "Text" ? part.raw : textOf(model, part.expression, numbers),
    );
  } else if (expression.kind === "BinaryOperation" && expression.operator === "+") {
    pieces = [expression.left, expression.right].map((operand) => textOf(model, operand, numbers));
  } else {
    return undefined;
  }
  return pieces.includes(undefined) ? undefined : pieces.join("");
}
