import {
  stringValue,
  type BinaryOperation,
  type Expression,
  type FunctionCall,
  type Model,
  type Placeholder,
  type Text,
  type VariableDefinition,
} from "@wdl-lint/core";
import { constantText, withoutParentheses } from "./expressions.js";
import { memberIn, valueOf, variableOf } from "./values.js";

/** `null` is WDL's `None`. A literal with members stands for itself. */
type Value = number | string | boolean | null | Expression;

const MOST_STEPS = 300;
const LONGEST_TEXT = 1000;

const ROUNDING = new Map(Object.entries({ ceil: Math.ceil, floor: Math.floor, round: Math.round }));

/** The bytes in a unit such as `GiB`, `GB` or `G`. */
export function bytesIn(unit: string): number | undefined {
  const [whole, prefix, binary] = /^(?:([KMGT])(i?)B?|B)$/i.exec(unit) ?? [];
  if (whole === undefined) return undefined;
  return (binary ? 1024 : 1000) ** (prefix ? "KMGT".indexOf(prefix.toUpperCase()) + 1 : 0);
}

/** Values for what is otherwise known only at run time. */
export interface Assumptions {
  /** What every `size()` measures. */
  readonly fileBytes?: number;
  /** The value of one required input. */
  readonly input?: { readonly variable: VariableDefinition; readonly value: number };
}

/** The number or text that an expression gives when no input is set, if that can be known. */
export function evaluate(
  model: Model,
  expression: Expression | Placeholder,
  assumptions: Assumptions = {},
): number | string | undefined {
  const evaluation = new Evaluation(model, assumptions);
  const value =
    expression.kind === "Placeholder" ? evaluation.textOf(expression) : evaluation.of(expression);
  return typeof value === "number" || typeof value === "string" ? value : undefined;
}

class Evaluation {
  #steps = MOST_STEPS;

  constructor(
    private readonly model: Model,
    private readonly assumptions: Assumptions,
  ) {}

  of(given: Expression): Value | undefined {
    if (this.#steps-- <= 0) return undefined;
    const expression = withoutParentheses(given);
    switch (expression.kind) {
      case "IntLiteral":
        return Number(expression.value);
      case "FloatLiteral":
      case "BooleanLiteral":
        return expression.value;
      case "NoneLiteral":
        return null;
      case "ObjectLiteral":
      case "StructLiteral":
      case "MapLiteral":
        return expression;
      case "StringLiteral":
        return stringValue(expression) ?? joined(expression.parts.map((part) => this.textOf(part)));
      case "NameReference": {
        const variable = variableOf(this.model, expression);
        const value = valueOf(variable);
        if (value) return this.of(value);
        const { input } = this.assumptions;
        if (input && input.variable === variable) return input.value;
        return variable?.role === "input" && variable.type.optional ? null : undefined;
      }
      case "MemberAccess": {
        const owner = this.of(expression.target);
        if (typeof owner !== "object" || owner === null) return undefined;
        const member = memberIn(owner, expression.member.name);
        return member ? this.of(member) : null;
      }
      case "IfThenElse": {
        const condition = this.of(expression.condition);
        if (typeof condition !== "boolean") return undefined;
        return this.of(condition ? expression.whenTrue : expression.whenFalse);
      }
      case "BinaryOperation":
        return this.#operation(expression);
      case "FunctionCall":
        return this.#call(expression);
      default:
        return undefined;
    }
  }

  textOf(part: Text | Placeholder): string | undefined {
    if (part.kind === "Text") return part.raw;
    const value = this.of(part.expression);
    const [option, another] = part.options;
    if (another || (option && option.name.name !== "default")) return undefined;
    return textOf(option && value === null ? this.of(option.value) : value);
  }

  #operation(operation: BinaryOperation): Value | undefined {
    const [left, right] = [this.of(operation.left), this.of(operation.right)];
    if (typeof left !== "number" || typeof right !== "number")
      return operation.operator === "+" ? joined([textOf(left), textOf(right)]) : undefined;
    switch (operation.operator) {
      case "+":
        return left + right;
      case "-":
        return left - right;
      case "*":
        return left * right;
      case "/":
        if (right === 0) return undefined;
        return this.model.typeOf(operation).kind === "Int"
          ? Math.trunc(left / right)
          : left / right;
      case "<":
        return left < right;
      case "<=":
        return left <= right;
      case ">":
        return left > right;
      case ">=":
        return left >= right;
      default:
        return undefined;
    }
  }

  #call({ name: { name }, arguments: [first, second] }: FunctionCall): Value | undefined {
    if (!first) return undefined;
    if (name === "size") {
      const unit = bytesIn(second ? (constantText(second) ?? "") : "B");
      const { fileBytes } = this.assumptions;
      return unit && fileBytes !== undefined ? fileBytes / unit : undefined;
    }
    if (name === "select_first" && first.kind === "ArrayLiteral") {
      for (const element of first.elements) {
        const value = this.of(element);
        if (value !== null) return value;
      }
      return second && this.of(second);
    }
    const value = this.of(first);
    if (name === "defined") return value === undefined ? undefined : value !== null;
    if (typeof value !== "number") return undefined;
    if (name !== "min" && name !== "max") return ROUNDING.get(name)?.(value);
    const other = second && this.of(second);
    return typeof other === "number" ? Math[name](value, other) : undefined;
  }
}

function textOf(value: Value | undefined): string | undefined {
  return typeof value === "number" || typeof value === "string" ? String(value) : undefined;
}

function joined(pieces: readonly (string | undefined)[]): string | undefined {
  const text = pieces.includes(undefined) ? undefined : pieces.join("");
  return text !== undefined && text.length <= LONGEST_TEXT ? text : undefined;
}
