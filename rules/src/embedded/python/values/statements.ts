import type { Problem } from "../protocol.js";
import { namesBoundBy, namesIn } from "./bindings.js";
import { extendList } from "./calls.js";
import { evaluate, evaluateAll } from "./expressions.js";
import { elementOf, type Value } from "./kinds.js";
import { operate } from "./operators.js";
import { Scope } from "./scope.js";
import { forEachNode, parsePython, splitAt, type PythonNode } from "./tree.js";

/**
 * Finds operations that cannot work on the kinds of value that they get. It follows the variables
 * of one function at a time, and a value that is not certain is never reported.
 */
export function typeMistakesIn(text: string): Problem[] {
  const root = parsePython(text);
  if (!root) return [];
  const scope = new Scope(root);
  run(scope, root);
  return [...scope.problems.values()];
}

function run(scope: Scope, node: PythonNode): void {
  const { children } = node;
  switch (node.name) {
    case "Script":
    case "Body":
    case "StatementGroup":
    case "DecoratedStatement":
      for (const child of children) run(scope, child);
      return;
    case "AssignStatement":
      return assign(scope, node);
    case "UpdateStatement":
      return update(scope, node);
    case "IfStatement":
      return conditional(scope, node);
    case "ForStatement":
    case "WhileStatement":
      return loop(scope, node);
    case "WithStatement":
      for (const [index, child] of children.entries()) {
        if (child.name === "Body") run(scope, child);
        else if (children[index + 1]?.name === "as")
          bind(scope, children.slice(index + 2, index + 3), evaluate(scope, child));
      }
      return;
    case "FunctionDefinition":
    case "ClassDefinition":
      scope.isolate(new Map(), () => bodiesOf(node).forEach((body) => run(scope, body)));
      return scope.forget(namesBoundBy(node));
    case "TryStatement":
    case "MatchStatement":
      // A body may stop at any point, so nothing that the statement changes is certain after it.
      for (const [index, body] of bodiesOf(node).entries()) {
        if (index > 0) forgetChangesIn(scope, node);
        run(scope, body);
      }
      return forgetChangesIn(scope, node);
    case "DeleteStatement":
      for (const child of children) scope.forgetContents(child.children[0]);
      return scope.forget(namesBoundBy(node));
    default:
      evaluate(scope, node);
  }
}

function bodiesOf({ children }: PythonNode): PythonNode[] {
  return children.filter(({ name }) => name === "Body");
}

function assign(scope: Scope, { children }: PythonNode): void {
  const groups = splitAt(children, "AssignOp");
  const right = groups.pop() ?? [];
  if (groups.length === 0) return;
  let value: Value | undefined;
  if (right.length === 1) value = evaluate(scope, right[0]);
  else evaluateAll(scope, right);
  // After `b = a`, the list can be changed through either name.
  scope.forgetContents(right[0]);
  if (right[0]?.name === "VariableName" && value) value = scope.variables.get(right[0].text);
  for (const targets of groups) bind(scope, targets, value);
}

function bind(scope: Scope, targets: readonly PythonNode[], value: Value | undefined): void {
  const [first] = targets;
  if (targets.length === 1 && first?.name === "VariableName") return scope.set(first.text, value);
  const isFlat = targets.every(({ name }) => name === "VariableName" || name === ",");
  for (const name of namesIn(targets)) scope.set(name, isFlat ? elementOf(value) : undefined);
  for (const target of targets) scope.forgetContents(target.children[0]);
}

function update(scope: Scope, node: PythonNode): void {
  const [target, operator, right, ...more] = node.children;
  if (!target || !operator || !right) return;
  const left = evaluate(scope, target);
  const value = more.length === 0 ? evaluate(scope, right) : undefined;
  if (left?.kind === "list" && operator.text === "+=")
    extendList(scope, { node: target, value: left }, { node: right, value });
  else bind(scope, [target], operate(scope, node, operator.text.slice(0, -1), left, value));
}

function conditional(scope: Scope, node: PythonNode): void {
  evaluateAll(
    scope,
    node.children.filter(({ name }) => name !== "Body"),
  );
  const branches = bodiesOf(node).map((body) => () => run(scope, body));
  const hasElse = node.children.some(({ name }) => name === "else");
  scope.branch(hasElse ? branches : [...branches, () => {}]);
}

function loop(scope: Scope, node: PythonNode): void {
  const { children } = node;
  const keyword = children.findIndex(({ name }) => name === "in");
  const source = children[keyword + 2]?.name === "Body" ? children[keyword + 1] : undefined;
  const items = node.name === "ForStatement" ? evaluate(scope, source) : undefined;
  if (source && items?.kind === "number")
    scope.report(source, "a `for` loop cannot go through a number; use `range()`");
  forgetChangesIn(scope, node);
  if (node.name === "WhileStatement") evaluate(scope, children[1]);
  for (const [index, body] of bodiesOf(node).entries()) {
    const runBody = (): void => {
      if (index === 0 && keyword > 0) bind(scope, children.slice(1, keyword), elementOf(items));
      run(scope, body);
    };
    scope.branch([runBody, () => {}]);
  }
}

/** Forgets the variables that a statement assigns, and the elements of the lists that it changes. */
function forgetChangesIn(scope: Scope, statement: PythonNode): void {
  const extended = new Set<string>();
  const assigned = new Set<string>();
  forEachNode(statement, (node) => {
    const [first, second, method] = node.children;
    if (!first) return;
    if (node.name === "UpdateStatement" && second?.text === "+=") extended.add(first.text);
    else for (const name of namesBoundBy(node)) assigned.add(name);
    if (node.name === "AssignStatement") scope.forgetContents(first.children[0]);
    else if (
      node.name === "MemberExpression" &&
      /^(?:append|extend|insert)$/.test(method?.text ?? "")
    )
      extended.add(first.text);
  });
  scope.forget(assigned);
  for (const name of extended) {
    const value = scope.variables.get(name);
    // `+=` keeps a list a list, but a number can become an array.
    scope.set(
      name,
      value?.kind === "list" ? { kind: "list", nonString: value.nonString } : undefined,
    );
  }
}
