import { didYouMean, SetupError, type FileResult, type Linter, type Rule } from "@wdl-lint/core";
import { UsageError } from "../exit.js";
import type { RuleFlags } from "../flags.js";
import { shownPath } from "../reporters/paths.js";
import type { SummaryContext } from "../reporters/summary.js";
import { paletteFor, wantsColor } from "../terminal/color.js";

export interface ReportFlags extends RuleFlags {
  readonly format: string;
  readonly outputFile?: string;
  readonly fixDryRun?: boolean;
}

/** Finds the reporter before any work is done, and gives the function that reports with it. */
export async function prepareReport(
  linter: Linter,
  { format, outputFile, fixDryRun }: ReportFlags,
  show: (text: string) => void,
  commandFor: SummaryContext["commandFor"],
): Promise<(results: readonly FileResult[]) => Promise<void>> {
  if (outputFile !== undefined && /\.wdl$/i.test(outputFile)) {
    throw new UsageError(`\`--output-file\` takes the report, which would replace ${outputFile}`);
  }
  const { catalog, common } = await linter.settings();
  const reporter = catalog.reporters.get(format);
  if (!reporter) {
    const names = [...catalog.reporters.keys()];
    const advice = didYouMean(format, names) || `; choose from ${names.join(", ")}`;
    throw new UsageError(`there is no format named \`${format}\`${advice}`);
  }
  const color = wantsColor(common.color, outputFile === undefined && process.stdout.isTTY);
  const context = { cwd: process.cwd(), color, reportMode: common.report_mode ?? "full" };

  return async (results) => {
    const rules = await rulesOf(linter, results);
    // Only the built-in summary gets more than the public context.
    const extra = format === "summary" && { commandFor };
    let text: unknown;
    try {
      text = await reporter(results, { ...context, ...extra, rules });
      if (typeof text !== "string") throw new Error("it returned no string");
    } catch (error) {
      const plugin = catalog.pluginOf("reporters", format) ?? "";
      const reason = error instanceof Error ? error.message : String(error);
      throw new SetupError(
        `the reporter \`${format}\` of the plugin \`${plugin}\` failed: ${reason}`,
        { cause: error },
      );
    }
    // A diff would spoil a format for machines, unless that goes to a file.
    if (fixDryRun && (format === "frames" || format === "summary" || outputFile !== undefined)) {
      const { diffOf } = await import("../terminal/diff.js");
      for (const { filePath, fixed, source } of results) {
        if (fixed)
          show(
            diffOf(
              shownPath(filePath, context.cwd),
              fixed.originalText,
              source.text,
              paletteFor(color),
            ),
          );
      }
    }
    if (outputFile === undefined) show(text);
    else await (await import("../write-file.js")).writeFile(outputFile, text);
  };
}

/** Folders may have configs, and so plugins, of their own. */
async function rulesOf(linter: Linter, results: readonly FileResult[]): Promise<Map<string, Rule>> {
  const catalogs = new Set([(await linter.settings()).catalog]);
  for (const { filePath } of results) catalogs.add((await linter.configFor(filePath)).catalog);
  return new Map([...catalogs].flatMap(({ rules }) => [...rules]));
}
