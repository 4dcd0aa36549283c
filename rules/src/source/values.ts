import {
  typeName,
  type Expression,
  type Model,
  type Node,
  type Range,
  type Type,
  type VariableDefinition,
} from "@wdl-lint/core";
import { alternativesOf, constantText, withoutParentheses } from "./expressions.js";

/** Longer expressions are never compared, so that a chain of operators costs no more than its length. */
const LONGEST_COMPARED = 2000;
const MOST_STEPS = 100;

/** The declaration that an expression names, if it is only a name. */
export function variableOf(model: Model, expression: Expression): VariableDefinition | undefined {
  const name = withoutParentheses(expression);
  const definition = name.kind === "NameReference" ? model.definitionOf(name) : undefined;
  return definition?.kind === "variable" ? definition : undefined;
}

/** The value of a declaration, or the default of an input. */
export function valueOf(variable: VariableDefinition | undefined): Expression | undefined {
  return variable?.node.kind === "Declaration" ? variable.node.value : undefined;
}

/** The value of one member of an object, struct or map literal. */
export function memberIn(literal: Expression, name: string): Expression | undefined {
  if (literal.kind === "MapLiteral")
    return literal.entries.find(({ key }) => constantText(key) === name)?.value;
  if (literal.kind !== "ObjectLiteral" && literal.kind !== "StructLiteral") return undefined;
  return literal.members.find((member) => member.name.name === name)?.value;
}

/**
 * The expressions that a value may come from. Declarations, defaults, branches, `select_first`
 * and the members of literals are followed.
 */
export function originsOf(
  model: Model,
  expression: Expression,
  budget = { steps: MOST_STEPS },
): Expression[] {
  return alternativesOf(expression).flatMap((each) => {
    if (budget.steps-- <= 0) return each;
    const values =
      each.kind === "MemberAccess"
        ? originsOf(model, each.target, budget).map((owner) => memberIn(owner, each.member.name))
        : [valueOf(variableOf(model, each))];
    const known = values.filter((value) => value !== undefined);
    return known.length > 0 ? known.flatMap((value) => originsOf(model, value, budget)) : each;
  });
}

/** A text that is equal for two pieces of code that differ only in white space. */
export function spellingOf({ source }: Model, node: Node): string {
  if (node.end - node.start > LONGEST_COMPARED) return `@${node.start}-${node.end}`;
  const text = source.textOf(node);
  return /\s/.test(text) ? text.replace(/(["'])(?:\\[^]|(?!\1)[^\\])*\1|\s+/g, keepStrings) : text;
}

function keepStrings(match: string, quote: string | undefined): string {
  return quote === undefined ? "" : match;
}

/** Whether two expressions are the same, apart from white space and outer parentheses. */
export function isSame(model: Model, first: Expression, second: Expression): boolean {
  const [one, other] = [withoutParentheses(first), withoutParentheses(second)];
  return one.kind === other.kind && spellingOf(model, one) === spellingOf(model, other);
}

/** A node's code on one line, shortened for a message. */
export function excerptOf({ source }: Model, { start, end }: Range): string {
  const text = source.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** Whether two types are the same, apart from a `?`. */
export function haveSameType(first: Type, second: Type): boolean {
  if (first.kind !== second.kind) return false;
  return typeName({ ...first, optional: false }) === typeName({ ...second, optional: false });
}
