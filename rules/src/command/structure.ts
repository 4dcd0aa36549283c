import { firstEndingAfter, type Shell } from "@wdl-lint/core";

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

/** The statement before this one in its block. */
export function previousOf(statement: Shell.Statement): Shell.Statement | undefined {
  const { statements } = statement.parent;
  return statements[firstEndingAfter(statements, statement.start) - 1];
}

/**
 * The statement whose exit status is that of `statement`, and at which `set -e` would stop the
 * script. There is none if the script tests the status, or if Bash discards it.
 */
export function statusHolderOf(statement: Shell.Statement): Shell.Statement | undefined {
  const { parent } = statement;
  if (statement.isBackground || (statement.kind === "Pipeline" && statement.isNegated))
    return undefined;
  if (parent.kind !== "Block") {
    const isTested = parent.kind === "AndOr" && parent.statements.at(-1) !== statement;
    return isTested ? undefined : statusHolderOf(parent);
  }
  if (parent.role === "condition" || parent.role === "process") return undefined;
  const owner = parent.parent;
  if (parent.role === "substitution") {
    // `echo $(false)` and `local x=$(false)` succeed, but `x=$(false)` fails.
    const isAssignment = owner?.kind === "Command" && owner.words.length === 0;
    return isAssignment && parent.statements.at(-1) === statement
      ? statusHolderOf(owner)
      : undefined;
  }
  return owner && !statusHolderOf(owner) ? undefined : statement;
}
