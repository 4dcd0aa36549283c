import { loopVariablesIn, namesBoundBy, namesBoundIn } from "./bindings.js";
import {
  callFunction,
  callMethod,
  checkAttribute,
  nonStringAmong,
  type Call,
  type Operand,
} from "./calls.js";
import { describe, either, elementOf, NUMBER, STRING, type Value } from "./kinds.js";
import { checkAlternative, checkCommas } from "./literals.js";
import { operate } from "./operators.js";
import type { Scope } from "./scope.js";
import { itemsOf, type PythonNode } from "./tree.js";

/** Checks an expression, and returns what is certain about its value. */
export function evaluate(scope: Scope, node: PythonNode | undefined): Value | undefined {
  if (!node) return undefined;
  const { children } = node;
  switch (node.name) {
    case "VariableName":
      return scope.variables.get(node.text);
    case "Number":
      return NUMBER;
    case "String":
    case "ContinuedString":
      return /^r?b/i.test(node.text) ? undefined : STRING;
    case "FormatString":
      evaluateAll(scope, children);
      return STRING;
    case "ParenthesizedExpression":
      return children.length === 3 ? evaluate(scope, children[1]) : evaluateAll(scope, children);
    case "ArrayExpression":
      return collection(scope, node, "list");
    case "TupleExpression":
      return collection(scope, node, "tuple");
    case "SetExpression":
      return collection(scope, node, "set");
    case "DictionaryExpression":
      evaluateAll(scope, children);
      return { kind: "dictionary" };
    case "ArrayComprehensionExpression":
      return { kind: "list", element: comprehension(scope, node) };
    case "SetComprehensionExpression":
      return { kind: "set", element: comprehension(scope, node) };
    case "DictionaryComprehensionExpression":
      comprehension(scope, node);
      return { kind: "dictionary" };
    case "ComprehensionExpression":
      comprehension(scope, node);
      return undefined;
    case "ConditionalExpression":
      evaluate(scope, children[2]);
      return either(evaluate(scope, children[0]), evaluate(scope, children[4]));
    case "BinaryExpression":
      return binary(scope, node);
    case "MemberExpression":
      return member(scope, node);
    case "CallExpression":
      return call(scope, node);
    case "LambdaExpression":
      return scope.isolate(new Map(), () => evaluateAll(scope, children));
    default:
      evaluateAll(scope, children);
      if (children.length > 0) scope.forget(namesBoundBy(node));
      return undefined;
  }
}

/** Checks expressions whose values are not needed. */
export function evaluateAll(scope: Scope, nodes: readonly PythonNode[]): undefined {
  for (const node of nodes) evaluate(scope, node);
  return undefined;
}

function collection(scope: Scope, node: PythonNode, kind: "list" | "tuple" | "set"): Value {
  const items = itemsOf(node);
  checkCommas(scope, items);
  const elements = items.map((item) => operand(scope, item));
  const values = elements.map((element) => element?.value);
  return {
    kind,
    element: values.length > 0 ? values.reduce(either) : undefined,
    nonString: nonStringAmong(elements.filter((element) => element !== undefined)),
  };
}

/** Checks an item between brackets. Only a plain expression is an operand. */
function operand(scope: Scope, item: readonly PythonNode[]): Operand | undefined {
  const [node] = item;
  if (node && item.length === 1) return { node, value: evaluate(scope, node) };
  return evaluateAll(scope, item);
}

/** Returns the value of the comprehension's first expression. */
function comprehension(scope: Scope, node: PythonNode): Value | undefined {
  const { children } = node;
  const variables = loopVariablesIn(children);
  const source = children[children.findIndex(({ name }) => name === "in") + 1];
  const element = elementOf(evaluate(scope, source));
  const isSimple = variables.length === 1 && children[3]?.name === "VariableName";
  scope.forget([...namesBoundIn(node)].filter((name) => !variables.includes(name)));
  return scope.isolate(new Map(scope.variables), () => {
    for (const name of variables) scope.set(name, isSimple ? element : undefined);
    const values = children.map((child) => (child === source ? undefined : evaluate(scope, child)));
    return values[1];
  });
}

function binary(scope: Scope, node: PythonNode): Value | undefined {
  const { children } = node;
  checkAlternative(scope, node);
  const left = evaluate(scope, children[0]);
  const right = evaluate(scope, children.at(-1));
  return operate(scope, node, children[1]?.text ?? "", left, right);
}

function member(scope: Scope, node: PythonNode): Value | undefined {
  const [object, subscript, attribute] = node.children;
  const value = evaluate(scope, object);
  if (attribute) checkAttribute(scope, value, attribute);
  if (subscript?.name !== "Subscript") return undefined;
  const [index] = subscript.children.slice(1, -1).map((child) => evaluate(scope, child));
  if (!value || value.kind === "dictionary") return undefined;
  if (value.kind === "set")
    return scope.report(
      node,
      "a set cannot be indexed; convert it first with `list()` or `sorted()`",
    );
  if (value.kind === "number" || value.kind === "nothing" || value.kind === "file")
    return scope.report(
      node,
      `${describe(value.kind)} cannot be indexed; check the value before \`[\``,
    );
  if (index?.kind === "string")
    return scope.report(
      node,
      `the index of ${describe(value.kind)} must be a number, but this one is a string`,
    );
  if (subscript.children[1]?.name === "Slice") return { kind: value.kind, element: value.element };
  // An unknown index could be a `slice` object.
  return /^\[-?\d+\]$/.test(subscript.text) || index ? elementOf(value) : undefined;
}

function call(scope: Scope, node: PythonNode): Value | undefined {
  const [callee, list] = node.children;
  if (!callee || !list) return undefined;
  const [object, , method] = callee.name === "MemberExpression" ? callee.children : [];
  const name = scope.fullNameOf(callee);
  const target = evaluate(scope, method ? object : callee);
  const details = argumentsOf(scope, node, list);
  let result: Value | undefined;
  if (name !== undefined) result = callFunction(scope, name, details);
  else if (object && method)
    result = callMethod(scope, { node: object, value: target }, method, details);
  else if (target)
    scope.report(
      callee,
      `${describe(target.kind)} cannot be called; check for a missing comma or operator, or a variable that hides a function`,
    );
  // The program's own functions may change the lists that they are given.
  if (name === undefined && !target)
    for (const argument of list.children) scope.forgetContents(argument);
  return result;
}

function argumentsOf(scope: Scope, node: PythonNode, list: PythonNode): Call {
  if (list.children.some(({ name }) => name === "for")) {
    comprehension(scope, list);
    return { node, args: [], isPlain: false };
  }
  const items = itemsOf(list).map((item) => operand(scope, item));
  scope.forget(namesBoundBy(list));
  const count = items.includes(undefined) ? items.indexOf(undefined) : items.length;
  const args = items.slice(0, count).filter((item) => item !== undefined);
  return { node, args, isPlain: count === items.length };
}
