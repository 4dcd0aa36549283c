import type { Range, Shell } from "@wdl-lint/core";
import { ancestorsOf } from "../../command/structure.js";

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isIn(block: Shell.Block, statement: Shell.Statement): boolean {
  return ancestorsOf(statement).includes(block);
}

/**
 * Whether `first` may run before `second` has started. Without `second`, the question is about the
 * end of the script.
 */
export function mayPrecede(first: Shell.Statement, second: Shell.Statement | undefined): boolean {
  if (!second) return true;
  if (first === second) return false;
  if (first.start < second.start || contains(second, first)) return true;
  return ancestorsOf(first).some(
    (outer) => (outer.kind === "Loop" || outer.kind === "Pipeline") && contains(outer, second),
  );
}

/** Whether `first` has always run when `second` starts, or when the script ends. */
export function alwaysPrecedes(
  first: Shell.Statement,
  second: Shell.Statement | undefined,
): boolean {
  if (second && first.end > second.start) return false;
  if (first.parent.kind === "Block" && first.parent.role === "script") return !first.isBackground;
  const shared = new Set(second && ancestorsOf(second));
  let inner: Shell.Statement | Shell.Block = first;
  for (const outer of ancestorsOf(first)) {
    if (inner.kind !== "Block" && inner.isBackground) return false;
    if (inner.kind === "Block" && inner.role === "body" && outer.kind !== "Group") return false;
    const isOptional = outer.kind === "AndOr" && outer.operators.includes("||");
    if (shared.has(outer)) return !isOptional && outer.kind !== "Pipeline";
    if (outer.kind === "AndOr" && outer.statements[0] !== inner) return false;
    inner = outer;
  }
  return true;
}
