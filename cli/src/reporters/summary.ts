import type { FileResult, ReporterContext } from "@wdl-lint/core";
import { paletteFor } from "../terminal/color.js";
import { table } from "../terminal/text.js";
import { byRule, groupsOf, type Entry } from "./groups.js";
import { showSections } from "./sections.js";
import { showTotals } from "./totals.js";

export interface SummaryContext extends ReporterContext {
  /** The command that shows one rule's findings, if this run can be repeated by a short one. */
  readonly commandFor?: (ruleId: string) => string | undefined;
}

/** The short report: likely bugs and errors in full, and one line for each other rule. */
export default function summary(results: readonly FileResult[], context: SummaryContext): string {
  if (results.every(({ messages }) => messages.length === 0)) return "";
  const groups = groupsOf(results);
  const totals = showTotals(results, paletteFor(context.color));
  return showSections(groups, showRules(groups.others, context), context) + totals;
}

function showRules(entries: readonly Entry[], { commandFor }: SummaryContext): string {
  const rules = [...byRule(entries)].sort(
    ([firstId, first], [secondId, second]) =>
      second.length - first.length || (firstId < secondId ? -1 : 1),
  );
  const commands = rules.map(([id]) => commandFor?.(id));
  const hasCommands = !commands.includes(undefined);
  const rows = rules.map(([id, own], index) => [
    id,
    String(own.length),
    countFixable(own),
    (hasCommands ? commands[index] : undefined) ?? `--only-rule ${id}`,
  ]);
  const heading = ["Rule", "Count", "Fixable", hasCommands ? "To see them" : "Flag"];
  const advice = hasCommands
    ? ""
    : "To see a rule's findings, repeat your command with its flag instead of `--format summary`.\n\n";
  return `${table([heading, ...rows])}\n\n${advice}`;
}

function countFixable(entries: readonly Entry[]): string {
  const counts = { safe: 0, unsafe: 0 };
  for (const { finding } of entries) if (finding.fix) counts[finding.fix.kind]++;
  const { safe, unsafe } = counts;
  if (unsafe === 0) return String(safe);
  return safe === 0 ? `${unsafe} unsafe` : `${safe} + ${unsafe} unsafe`;
}
