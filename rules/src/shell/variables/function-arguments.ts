import type { CommandModel, Range, Shell } from "@wdl-lint/core";
import { ancestorsOf } from "../../command/structure.js";

export interface MissingArgument {
  readonly at: Range;
  readonly name: string;
  readonly position: number;
}

/** The calls under `set -u` that pass a function fewer arguments than it always reads. */
export function missingArgumentsIn(command: CommandModel): MissingArgument[] {
  if (!command.statements.some(({ kind }) => kind === "FunctionDefinition")) return [];
  const needed = new Map<string, number>();
  const firstBranches = new Map<Shell.Block, number>();
  for (const { parts, parent } of command.words) {
    for (const part of parts) {
      if (part.kind !== "Variable" || !/^[1-9]$/.test(part.name) || part.operator) continue;
      const name = functionThatAlwaysRuns(parent, firstBranches);
      if (name !== undefined) needed.set(name, Math.max(needed.get(name) ?? 0, Number(part.name)));
    }
  }
  return command.commands.flatMap((call) => {
    const [at, ...args] = call.words;
    const position = (at && needed.get(at.text)) ?? 0;
    if (!at || position <= args.length || args.some(canBeSeveral)) return [];
    return command.optionsAt(call).has("nounset") ? { at, name: at.text, position } : [];
  });
}

/** The function in whose body the statement is, unless a branch or an earlier `return` may skip it. */
function functionThatAlwaysRuns(
  statement: Shell.Statement,
  firstBranches: Map<Shell.Block, number>,
): string | undefined {
  const [block, owner] = ancestorsOf(statement);
  if (block?.kind !== "Block" || owner?.kind !== "FunctionDefinition") return undefined;
  const firstBranch =
    firstBranches.get(block) ??
    block.statements.find(({ kind }) => kind !== "Command")?.start ??
    Infinity;
  firstBranches.set(block, firstBranch);
  return statement.start <= firstBranch ? owner.name : undefined;
}

function canBeSeveral({ parts }: Shell.Word): boolean {
  return parts.some((part) => {
    if (part.kind === "Literal") return part.quoting === "none" && /[*?{]/.test(part.value);
    const isList =
      part.kind === "Variable" && (part.name === "@" || part.operands[0]?.text === "@");
    return isList || part.quoting === "none";
  });
}
