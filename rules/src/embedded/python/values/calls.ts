import { UNKNOWN } from "../protocol.js";
import {
  describe,
  elementOf,
  FUNCTIONS,
  GAVE_NONE,
  METHODS,
  RUNS_COMMAND,
  TAKES_ONE_ARGUMENT,
  type Value,
} from "./kinds.js";
import type { Scope } from "./scope.js";
import type { PythonNode } from "./tree.js";

export interface Operand {
  readonly node: PythonNode;
  readonly value: Value | undefined;
}

export interface Call {
  readonly node: PythonNode;
  /** The positional arguments, up to the first argument of another form. */
  readonly args: readonly Operand[];
  /** Whether those are all the arguments. */
  readonly isPlain: boolean;
}

/** Checks a call of a built-in or imported function, and returns its result. */
export function callFunction(scope: Scope, name: string, call: Call): Value | undefined {
  const [first] = call.args;
  if (RUNS_COMMAND.test(name)) requireStrings(scope, name, first?.value);
  for (const { node, value } of call.args) {
    if (name === "range" && value?.kind === "string")
      scope.report(node, "`range` needs a number, but this is a string; convert it with `int()`");
    else if (name === "range" && value?.kind === "list")
      scope.report(node, "`range` needs a number, but this is a list; use `len()`");
    else if (name === "len" && value?.kind === "number")
      scope.report(node, "a number has no length; remove `len()`");
    else if (name === "os.path.join" && value && value.kind !== "string")
      scope.report(node, needsString(name, value));
  }
  if (name === "open") return openedFile(call);
  if (name === "list" || name === "sorted")
    return { kind: "list", element: elementOf(first?.value) };
  return FUNCTIONS.get(name);
}

/** Only text files are followed. */
function openedFile({ args: [, mode], isPlain }: Call): Value | undefined {
  const letters = mode ? /^["']([rwxat+]+)["']$/.exec(mode.node.text)?.[1] : isPlain && "r";
  if (!letters) return undefined;
  if (letters.includes("+")) return { kind: "file" };
  return { kind: "file", access: letters.includes("r") ? "reading" : "writing" };
}

/** Checks that a value has an attribute or a method. */
export function checkAttribute(scope: Scope, value: Value | undefined, name: PythonNode): void {
  const known = value && METHODS[value.kind];
  if (!known || known.has(name.text) || name.text.includes(UNKNOWN) || name.text.startsWith("_"))
    return;
  const advice =
    value.kind === "nothing" ? GAVE_NONE : "check its spelling and the value before the dot";
  scope.report(name, `${describe(value.kind)} has no attribute \`${name.text}\`; ${advice}`);
}

/** Checks a call of a method, and returns its result. */
export function callMethod(
  scope: Scope,
  object: Operand,
  method: PythonNode,
  call: Call,
): Value | undefined {
  const { value } = object;
  const name = method.text;
  const [first, second] = call.args;
  // A lookup that falls back on an empty set is a lookup of sets.
  if (name === "get" && second?.value?.kind === "set") return second.value;
  if (!value) return undefined;
  checkAttribute(scope, value, method);
  const methods = METHODS[value.kind];
  if (!methods?.has(name)) return undefined;
  const needed = /^read(?:lines?)?$/.test(name)
    ? "reading"
    : /^write(?:lines)?$/.test(name) && "writing";
  if (value.access && needed && value.access !== needed)
    scope.report(
      method,
      `\`${name}\` fails on a file that is open for ${value.access}; check the variable and the mode given to \`open\``,
    );
  if (TAKES_ONE_ARGUMENT.test(name) && call.isPlain && call.args.length > 1) {
    const advice = value.kind === "list" ? "pass them as one list to `extend`" : "combine them";
    scope.report(
      call.node,
      `\`${name}\` takes one argument, but gets ${call.args.length}; ${advice}`,
    );
  } else if (name === "join") {
    requireStrings(scope, name, first?.value);
  } else if (name === "write" && first?.value && first.value.kind !== "string") {
    scope.report(first.node, needsString(name, first.value));
  } else if (name === "extend" && first) {
    extendList(scope, object, first);
  } else if (name === "append" && first) {
    addToList(scope, object, nonStringAmong([first]));
  } else if (value.kind === "list") {
    scope.forgetContents(object.node);
  }
  return methods.get(name);
}

/** Checks `list.extend(items)` or `list += items`. */
export function extendList(scope: Scope, list: Operand, { node, value }: Operand): void {
  if (value?.kind === "string")
    scope.report(
      node,
      "extending a list with a string adds each character separately; use `append`, or put the string in a list",
    );
  else if (value?.kind === "number")
    scope.report(node, "a list cannot be extended with a number; use `append`");
  addToList(scope, list, value?.nonString);
}

/** The first of a list's elements that is certainly not a string. */
export function nonStringAmong(elements: readonly Operand[]): Value["nonString"] {
  const found = elements.find(({ value }) => value && value.kind !== "string");
  return found?.value && { node: found.node, kind: found.value.kind };
}

function addToList(scope: Scope, { node, value }: Operand, added: Value["nonString"]): void {
  if (node.name === "VariableName")
    scope.set(node.text, { kind: "list", nonString: value?.nonString ?? added });
}

function requireStrings(scope: Scope, name: string, list: Value | undefined): void {
  if (!list?.nonString) return;
  const { node, kind } = list.nonString;
  scope.report(
    node,
    `this element is ${describe(kind)}, but the list is passed to \`${name}\`, which accepts only strings; convert the element to a string`,
  );
}

function needsString(name: string, { kind }: Value): string {
  return `\`${name}\` needs a string, but this is ${describe(kind)}; convert it to a string`;
}
