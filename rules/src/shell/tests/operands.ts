import {
  firstEndingAfter,
  HOLE,
  type CommandModel,
  type CommandPlaceholder,
  type Range,
  type Shell,
  type SourceFile,
  type VariableUse,
} from "@wdl-lint/core";
import { onlyPlaceholderOf } from "../../command/placeholders.js";
import { ancestorsOf, previousOf } from "../../command/structure.js";
import { onlyPartOf } from "../../command/words.js";
import { settingsOf } from "../variables/settings.js";

/** Whether the placeholder inserts `true` or `false`. */
export function isBoolean({ values }: CommandPlaceholder): boolean {
  return !!values?.includes("true") && values.includes("false");
}

/** The placeholder that is the whole word, or is the only value that the word's variable gets. */
export function placeholderBehind(
  command: CommandModel,
  word: Shell.Word,
): CommandPlaceholder | undefined {
  const settings = settingsBehind(command, word);
  const value = settings.length === 1 ? valueOf(settings[0]) : undefined;
  return onlyPlaceholderOf(command, value ?? word);
}

/** The same text twice, or two variables that consecutive lines set from the same text. */
export function haveSameValue(
  command: CommandModel,
  left: Shell.Word,
  right: Shell.Word,
  source: SourceFile,
): boolean {
  const areAlike = (first: Range, second: Range): boolean =>
    source.textOf(first) === source.textOf(second);
  // `[ "$n" -eq "$n" ]` is an idiom that asks whether `n` is a number.
  if (areAlike(left, right)) return !source.textOf(left.parent).includes("-eq");
  const [first, second] = [left, right].map((word) => currentValueOf(command, word));
  if (!first || !second || !first.text.includes(HOLE) || !areAlike(first, second)) return false;
  return previousOf(first.parent) === second.parent || previousOf(second.parent) === first.parent;
}

/** The value that the word's variable was last given, if nothing can change it before the word. */
function currentValueOf(command: CommandModel, word: Shell.Word): Shell.Word | undefined {
  const settings = settingsBehind(command, word);
  const value = valueOf(settings[firstEndingAfter(settings, word.start) - 1]);
  if (!value || settings.length === 1) return value;
  const around = ancestorsOf(word.parent);
  const between = around.slice(0, around.indexOf(value.parent.parent) + 1);
  return between.length > 0 && between.every(({ kind }) => kind !== "Loop") ? value : undefined;
}

/** The places that set the variable, if the word is one plain variable. */
function settingsBehind(command: CommandModel, word: Shell.Word): readonly VariableUse[] {
  const part = onlyPartOf(word);
  const isPlain = part?.kind === "Variable" && !part.operator && part.operands.length === 0;
  return (isPlain && settingsOf(command).get(part.name)) || [];
}

function valueOf(setting: VariableUse | undefined): Shell.Word | undefined {
  if (setting?.statement.kind !== "Command") return undefined;
  const assignment = setting.statement.assignments.find(({ start }) => start === setting.start);
  const value = assignment?.isAppend ? undefined : assignment?.values[0];
  return value?.role === "value" ? value : undefined;
}
