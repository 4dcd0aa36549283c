import { firstEndingAfter, type Shell, type VariableUse } from "@wdl-lint/core";
import { ancestorsOf, isConditional } from "../../command/structure.js";
import { programOf } from "../../command/words.js";

/** Whether a read comes before every place that sets the variable. `isStrict` means `set -u`. */
export function isReadTooEarly(
  read: VariableUse,
  [first]: readonly VariableUse[],
  isStrict: boolean,
): boolean {
  if (!first) return false;
  const around = [read.statement, ...ancestorsOf(read.statement)];
  // `list="$list item"` starts from nothing, and `NAME=$NAME` takes a value from the environment.
  const isOwnValue = around.includes(first.statement) && first.statement.kind === "Command";
  if (isOwnValue) {
    const { words, assignments } = first.statement;
    const isPrefix = words[0] !== undefined && first.start < words[0].start;
    const isInValue = assignments.some(
      ({ start, end }) => start === first.start && read.start < end,
    );
    // In `A=1 tool $A`, Bash expands `$A` first.
    if (isPrefix && !isInValue) return read.word?.role === "argument";
    return isInValue && first.start < read.start && isStrict && /[a-z]/.test(read.name);
  }
  if (first.start < read.start) return false;
  return (
    !around.some(({ kind }) => kind === "Loop" || kind === "FunctionDefinition") &&
    !isInFunction(first.statement)
  );
}

/** The place that sets the variable, if it is set in one branch only and is read whatever happens. */
export function branchThatSets(
  read: VariableUse,
  settings: readonly VariableUse[],
): VariableUse | undefined {
  const [first, last] = [settings[0], settings.at(-1)];
  if (!first || !last || last.start > read.start) return undefined;
  const body = ancestorsOf(first.statement).findLast(
    (node): node is Shell.Block => node.kind === "Block" && node.role === "body",
  );
  const owner = body?.parent;
  if (!body || owner?.kind !== "If" || !ancestorsOf(last.statement).includes(body))
    return undefined;
  // An unset array is empty, even under `set -u`.
  const part = read.word?.parts.find(({ start }) => start === read.start);
  if (part?.kind !== "Variable" || /^[@*]$/.test(part.operands[0]?.text ?? "")) return undefined;
  const hasElse = owner.branches.some(({ condition }) => !condition);
  const others = owner.branches.filter((branch) => branch.body !== body);
  const canBeSkipped = !hasElse || others.some((branch) => !exits(branch.body));
  return canBeSkipped && !isConditional(read.statement) ? first : undefined;
}

/** The last place that sets the variable before a read, if that is in a loop at the end of a pipeline. */
export function lostSetting(
  read: VariableUse,
  settings: readonly VariableUse[],
): VariableUse | undefined {
  const last = settings[firstEndingAfter(settings, read.start) - 1];
  if (last?.statement.kind !== "Command" && last?.statement.kind !== "Arithmetic") return undefined;
  const loop = ancestorsOf(last.statement).find(
    (node): node is Shell.Loop =>
      node.kind === "Loop" && node.parent.kind === "Pipeline" && node.parent.pipes.length > 0,
  );
  return loop && loop.end <= read.start ? last : undefined;
}

function exits({ statements }: Shell.Block): boolean {
  return /^(?:exit|return|false|die|fail|abort)$/.test(programOf(statements.at(-1)));
}

function isInFunction(statement: Shell.Statement): boolean {
  return ancestorsOf(statement).some(({ kind }) => kind === "FunctionDefinition");
}
