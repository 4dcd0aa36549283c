import type { Shell } from "@wdl-lint/core";

type ShellNode = Shell.Statement | Shell.Block;

/** The blocks and statements around a statement, from the innermost outward. */
export function ancestorsOf(statement: Shell.Statement): ShellNode[] {
  const ancestors: ShellNode[] = [];
  for (let node: ShellNode | undefined = statement.parent; node; node = node.parent)
    ancestors.push(node);
  return ancestors;
}

/** The statement of a block that is, or directly combines, this one: its pipeline or `&&` list. */
export function outerStatementOf(statement: Shell.Statement): Shell.Statement {
  return statement.parent.kind === "Block" ? statement : outerStatementOf(statement.parent);
}

/** Whether a statement runs only in some cases: in a branch, a loop, a function, or after `&&` or `||`. */
export function isConditional(statement: Shell.Statement): boolean {
  let inner: ShellNode = statement;
  for (const outer of ancestorsOf(statement)) {
    if (outer.kind === "AndOr" && outer.statements[0] !== inner) return true;
    if (inner.kind === "Block" && inner.role === "body" && outer.kind !== "Group") return true;
    inner = outer;
  }
  return false;
}
