import {
  nodesAt,
  type BinaryOperation,
  type Definition,
  type Expression,
  type IfThenElse,
  type MemberAccess,
  type Model,
  type Node,
  type VariableDefinition,
} from "@wdl-lint/core";
import { constantText, withoutParentheses } from "../source/expressions.js";
import { memberIn, originsOf, spellingOf, valueOf, variableOf } from "../source/values.js";
import { comparisonOf, equalsByDefault, isConstant } from "./comparisons.js";
import { all, any, not, type Atom, type Comparison, type Formula } from "./logic.js";

const MOST_STEPS = 400;

/**
 * Translates conditions, and the presence of optional values, into formulas. One instance answers
 * one question, so that equal facts are the same atom and the work has a limit.
 */
export class Conditions {
  #steps = MOST_STEPS;
  readonly #atoms = new Map<string, Atom>();

  constructor(private readonly model: Model) {}

  /** Whether the limit was reached, in which case the formulas prove nothing. */
  get isExhausted(): boolean {
    return this.#steps <= 0;
  }

  /** The condition under which the last node of a path from the document is evaluated. */
  reaching(path: readonly Node[]): Formula {
    return all(path.map((node, index) => this.#entering(node, path[index + 1])));
  }

  /** The condition under which an expression has a value. */
  presenceOf(given: Expression): Formula {
    const expression = withoutParentheses(given);
    if (expression.kind === "NoneLiteral") return false;
    if (!this.model.typeOf(expression).optional || this.#steps-- <= 0) return true;
    if (expression.kind === "IfThenElse")
      return this.#either(expression, (branch) => this.presenceOf(branch));
    if (expression.kind === "MemberAccess") return this.#presenceOfMember(expression);
    const variable = variableOf(this.model, expression);
    return variable ? this.#presenceOfVariable(variable, expression) : this.#defined(expression);
  }

  /** The condition under which a Boolean expression is true. */
  truthOf(given: Expression): Formula {
    const expression = withoutParentheses(given);
    if (this.#steps-- <= 0) return true;
    switch (expression.kind) {
      case "BooleanLiteral":
        return expression.value;
      case "UnaryOperation":
        return not(this.truthOf(expression.operand));
      case "BinaryOperation":
        return this.#truthOfOperation(expression);
      case "IfThenElse":
        return this.#either(expression, (branch) => this.truthOf(branch));
      case "NameReference":
        return this.#truthOfVariable(expression);
      case "FunctionCall": {
        const [argument] = expression.arguments;
        if (argument && expression.name.name === "defined") return this.presenceOf(argument);
        if (argument?.kind === "ArrayLiteral" && expression.name.name === "select_first")
          return this.#truthOfFirst(argument.elements);
        break;
      }
      default:
        break;
    }
    return this.#unknown(spellingOf(this.model, expression));
  }

  #entering(node: Node, child: Node | undefined): Formula {
    if (!child) return true;
    if (node.kind === "BinaryOperation" && child === node.right) {
      if (node.operator === "&&") return this.truthOf(node.left);
      if (node.operator === "||") return not(this.truthOf(node.left));
    }
    if (node.kind === "IfThenElse" && child !== node.condition) {
      const condition = this.truthOf(node.condition);
      return child === node.whenTrue ? condition : not(condition);
    }
    if (node.kind === "Conditional") {
      const earlier: Formula[] = [];
      for (const clause of node.clauses) {
        if (clause === child || !clause.condition || this.isExhausted) break;
        earlier.push(this.truthOf(clause.condition));
      }
      return not(any(earlier));
    }
    if (node.kind !== "ConditionalClause" || !node.condition || child === node.condition)
      return true;
    return this.truthOf(node.condition);
  }

  /** The condition under which a declaration or call runs, as seen from one of its uses. */
  #running(definition: Definition, use: Node): Formula {
    const path = nodesAt(this.model.source.tree, definition.node.start);
    const isApart = ({ start, end }: Node): boolean => use.start < start || end <= use.start;
    // From outside a scatter the value is an array, whatever the conditions inside it.
    const scatter = path.findIndex((node) => node.kind === "Scatter" && isApart(node));
    const blocks = path.slice(0, (scatter < 0 ? path.indexOf(definition.node) : scatter) + 1);
    // Several clauses of one conditional may each define the name.
    if (blocks.some((node) => node.kind === "Conditional" && node.clauses[1] && isApart(node)))
      return this.#unknown(`defined(${definition.name})`);
    return this.reaching(blocks);
  }

  #presenceOfVariable(variable: VariableDefinition, use: Expression): Formula {
    const value = valueOf(variable);
    if (variable.role === "scatter") return this.#defined(use);
    if (variable.role === "input") {
      const subject = variable.name;
      const given = this.#atom({ key: `given ${subject}`, about: "given", subject }, false);
      // An optional input that has a default counts as having a value.
      return value ? any([given, this.presenceOf(value)]) : given;
    }
    const isSet = !variable.type.optional || (value ? this.presenceOf(value) : false);
    return all([this.#running(variable, use), isSet]);
  }

  #presenceOfMember(access: MemberAccess): Formula {
    const { target, member } = access;
    const owner = target.kind === "NameReference" ? this.model.definitionOf(target) : undefined;
    if (owner?.kind === "call") {
      const isCertain = owner.callee?.outputs.get(member.name)?.type.optional === false;
      return all([this.#running(owner, access), isCertain || this.#defined(access)]);
    }
    const hasDefault = originsOf(this.model, target).some((literal) => {
      const value = memberIn(literal, member.name);
      return value && this.presenceOf(value) === true;
    });
    return hasDefault || this.#defined(access);
  }

  #truthOfVariable(reference: Expression): Formula {
    const variable = variableOf(this.model, reference);
    const value = valueOf(variable);
    if (variable?.role !== "input")
      return value ? this.truthOf(value) : this.#unknown(spellingOf(this.model, reference));
    // A default that is computed from other inputs states how they belong together.
    if (value && value.kind !== "BooleanLiteral") return this.truthOf(value);
    const subject = variable.name;
    return this.#atom({ key: `flag ${subject}`, about: "flag", subject }, value?.value);
  }

  #truthOfFirst(elements: readonly Expression[]): Formula {
    return elements.reduceRight<Formula>((rest, element) => {
      if (this.isExhausted) return true;
      return any([
        all([this.presenceOf(element), this.truthOf(element)]),
        all([not(this.presenceOf(element)), rest]),
      ]);
    }, false);
  }

  #truthOfOperation(operation: BinaryOperation): Formula {
    const { operator, left, right } = operation;
    if (operator === "&&") return all([this.truthOf(left), this.truthOf(right)]);
    if (operator === "||") return any([this.truthOf(left), this.truthOf(right)]);
    if (operator === "==") return this.#equality(left, right);
    if (operator === "!=") return not(this.#equality(left, right));
    // Each order is written with `<`, so that `a >= b` is the opposite of `a < b`.
    const isReversed = operator === ">" || operator === "<=";
    const [less, greater] = isReversed ? [right, left] : [left, right];
    const key = `${spellingOf(this.model, less)}<${spellingOf(this.model, greater)}`;
    const isLess = this.#unknown(key, comparisonOf(this.model, less, greater, -1));
    return operator.endsWith("=") ? not(isLess) : isLess;
  }

  #equality(left: Expression, right: Expression): Formula {
    const [value, other] = isConstant(left) ? [right, left] : [left, right];
    if (other.kind === "NoneLiteral") return not(this.presenceOf(value));
    if (other.kind === "BooleanLiteral") {
      const truth = this.truthOf(value);
      return all([this.presenceOf(value), other.value ? truth : not(truth)]);
    }
    const subject = spellingOf(this.model, value);
    const key = `${subject}==${constantText(other) ?? spellingOf(this.model, other)}`;
    const comparison = comparisonOf(this.model, value, other, 0);
    if (!isConstant(other)) return this.#unknown(key, comparison);
    const byDefault = equalsByDefault(this.model, value, other);
    const equals = this.#atom({ key, about: "equals", subject, comparison }, byDefault);
    return all([this.presenceOf(value), equals]);
  }

  #either(
    { condition, whenTrue, whenFalse }: IfThenElse,
    translate: (branch: Expression) => Formula,
  ): Formula {
    // The condition is translated twice, so that the limit counts both copies.
    return any([
      all([this.truthOf(condition), translate(whenTrue)]),
      all([not(this.truthOf(condition)), translate(whenFalse)]),
    ]);
  }

  #defined(expression: Expression): Atom {
    return this.#unknown(`defined(${spellingOf(this.model, expression)})`);
  }

  #unknown(key: string, comparison?: Comparison): Atom {
    return this.#atom({ key, about: "unknown", subject: key, comparison });
  }

  #atom(fact: Omit<Atom, "kind" | "byDefault">, byDefault?: boolean): Atom {
    const atom = this.#atoms.get(fact.key) ?? { kind: "atom", ...fact, byDefault };
    this.#atoms.set(fact.key, atom);
    return atom;
  }
}
