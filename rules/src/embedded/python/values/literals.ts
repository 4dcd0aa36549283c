// Mistakes in the way that string literals are combined.
import type { Scope } from "./scope.js";
import type { PythonNode } from "./tree.js";

/** Reports `["-o" "out"]`. A long string is usually split next to a space, so that is accepted. */
export function checkCommas(scope: Scope, items: readonly PythonNode[][]): void {
  if (items.length < 2) return;
  for (const [node] of items) {
    const [first, second] = node?.name === "ContinuedString" ? node.children : [];
    const isWord = ({ text }: PythonNode): boolean => /^f?["'](?:[^\s\\]{1,60})["']$/.test(text);
    if (first && second && isWord(first) && isWord(second))
      scope.report(second, "this string is joined to the one before it; add the missing comma");
  }
}

/** Reports `mode == "a" or "b"`. */
export function checkAlternative(scope: Scope, { children }: PythonNode): void {
  const [left, operator, right] = children;
  if (operator?.text !== "or" || right?.name !== "String" || right.text.length < 3) return;
  const isComparison =
    left?.name === "BinaryExpression" && /^[=!]=$/.test(left.children[1]?.text ?? "");
  if (isComparison)
    scope.report(
      right,
      "this string is not compared with anything, so the test is always true; write `x in (a, b)`",
      "literal",
    );
}
