import type { FileResult, ReporterContext } from "@wdl-lint/core";
import { paletteFor } from "../terminal/color.js";
import { showFindings } from "./finding.js";
import { groupsOf } from "./groups.js";
import { showRecap } from "./recap.js";
import { showSections } from "./sections.js";
import { showTotals } from "./totals.js";

/** With more findings than this, the start of the report scrolls off the screen. */
const SHORT_REPORT = 10;

/** The default report: likely bugs, errors, the other findings, and then the totals. */
export default function frames(results: readonly FileResult[], context: ReporterContext): string {
  const groups = groupsOf(results);
  const { bugs, errors, others } = groups;
  const all = [...bugs, ...errors, ...others];
  if (all.length === 0 || context.reportMode === "one-line") return showFindings(all, context);

  const body = showSections(groups, showFindings(others, context), context);
  const totals = showTotals(results, paletteFor(context.color));
  if (all.length <= SHORT_REPORT) return body + totals;
  const isMixed = [bugs, errors, others].filter(({ length }) => length > 0).length > 1;
  const recap = isMixed ? showRecap(groups, context) : "";
  const pointer = others.length > 0 ? "For a shorter report, run with `--format summary`.\n" : "";
  return body + recap + totals + pointer;
}
