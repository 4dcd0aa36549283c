import type { CommandSection, Expression, MapLiteral, StringLiteral, Type } from "@wdl-lint/core";
import { located, RunError } from "../messages/errors.js";
import { callFunction } from "../stdlib/index.js";
import { coerce } from "../values/coerce.js";
import { mapOf } from "../values/maps.js";
import { mismatch } from "../values/text.js";
import { is, objectOf, pairOf, type Value } from "../values/value.js";
import { elementOf, memberOf } from "./access.js";
import { binary, unary } from "./operators.js";
import type { Site } from "./site.js";
import { fillTemplate } from "./templates.js";

/** The value of an expression that the checker has passed. A `RunError` gets its place here. */
export function evaluate(site: Site, expression: Expression): Value {
  try {
    return valueOf(site, expression);
  } catch (error) {
    throw located(error, site.model, expression);
  }
}

/** The same, where a value of `type` is needed. */
export function evaluateAs(site: Site, expression: Expression, type: Type): Value {
  try {
    return coerce(valueOf(site, expression), type, site);
  } catch (error) {
    throw located(error, site.model, expression);
  }
}

export function evaluateCondition(site: Site, expression: Expression): boolean {
  const value = evaluate(site, expression);
  if (typeof value === "boolean") return value;
  throw located(mismatch("`Boolean`", value), site.model, expression);
}

export function evaluateString(site: Site, template: StringLiteral | CommandSection): string {
  return fillTemplate(site, template, (expression) => evaluate(site, expression));
}

function valueOf(site: Site, expression: Expression): Value {
  const { model } = site;
  switch (expression.kind) {
    case "IntLiteral":
      // Cromwell has no octal numbers.
      return site.dialect === "cromwell" && /^0\d+$/.test(expression.raw)
        ? BigInt(expression.raw)
        : expression.value;
    case "FloatLiteral":
    case "BooleanLiteral":
      return expression.value;
    case "NoneLiteral":
      return null;
    case "StringLiteral":
      return evaluateString(site, expression);
    case "NameReference":
      return site.valueOf(expression);
    case "Parenthesized":
      return evaluate(site, expression.expression);
    case "ArrayLiteral": {
      const type = model.typeOf(expression);
      const element = type.kind === "Array" ? type.element : undefined;
      return expression.elements.map((item) => widened(site, item, element));
    }
    case "PairLiteral":
      return pairOf(evaluate(site, expression.left), evaluate(site, expression.right));
    case "MapLiteral":
      return mapLiteral(site, expression);
    case "ObjectLiteral":
    case "StructLiteral": {
      const members = expression.members.map(
        ({ name, value }) => [name.name, evaluate(site, value)] as const,
      );
      return coerce(objectOf(members), model.typeOf(expression), site);
    }
    case "HintsLiteral":
      throw new RunError("hints have no value");
    case "MemberAccess": {
      const owner = model.typeOf(expression);
      const { name } = expression.member;
      if (owner.kind === "Enum" && model.definitionOf(expression.member)?.kind === "choice")
        return { kind: "Enum", name, definition: owner.definition };
      return memberOf(evaluate(site, expression.target), name);
    }
    case "IndexAccess":
      return elementOf(site, evaluate(site, expression.target), evaluate(site, expression.index));
    case "FunctionCall": {
      const values = expression.arguments.map((argument) => evaluate(site, argument));
      if (expression.name.name === "value") return valueOfChoice(site, values[0] ?? null);
      const result = callFunction(site, expression, values);
      // The default of `select_first` may be an `Int` beside `Float`s.
      return typeof result === "bigint" && model.typeOf(expression).kind === "Float"
        ? Number(result)
        : result;
    }
    case "UnaryOperation":
      if (expression.operator === "!") return !evaluateCondition(site, expression.operand);
      return unary(expression.operator, evaluate(site, expression.operand));
    case "BinaryOperation": {
      const { operator, left, right } = expression;
      if (operator === "&&") return evaluateCondition(site, left) && evaluateCondition(site, right);
      if (operator === "||") return evaluateCondition(site, left) || evaluateCondition(site, right);
      return binary(site, operator, evaluate(site, left), evaluate(site, right));
    }
    case "IfThenElse": {
      const { condition, whenTrue, whenFalse } = expression;
      return widened(
        site,
        evaluateCondition(site, condition) ? whenTrue : whenFalse,
        model.typeOf(expression),
      );
    }
  }
}

/** `value` is the only function that evaluates an expression itself, so it is not in `stdlib/`. */
function valueOfChoice(site: Site, choice: Value): Value {
  if (!is(choice, "Enum")) throw mismatch("the choice of an enum", choice);
  const { choices, path, valueType } = choice.definition;
  const expression = choices.get(choice.name)?.node.value;
  const model = site.models.get(path) ?? site.model;
  return expression ? evaluateAs({ ...site, model }, expression, valueType) : choice.name;
}

function mapLiteral(site: Site, literal: MapLiteral): Value {
  const given = site.model.typeOf(literal);
  const type = given.kind === "Map" ? given : undefined;
  return mapOf(
    literal.entries.map(({ key, value }) =>
      pairOf(widened(site, key, type?.key), widened(site, value, type?.value)),
    ),
  );
}

/**
 * A part of a literal, or a branch, in the type that it shares with the others: the `1` of
 * `[1, 2.5]` is a `Float`. Where a type is known only now, that may fail, and is left to the user
 * of the value.
 */
function widened(site: Site, part: Expression, common: Type | undefined): Value {
  const value = evaluate(site, part);
  const own = site.model.typeOf(part);
  if (!common || own === common || own.kind === "Any") return value;
  try {
    return coerce(value, common, site);
  } catch (error) {
    if (error instanceof RunError) return value;
    throw error;
  }
}
