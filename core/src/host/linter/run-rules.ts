import type { ImportOptions } from "../../language/loading/options.js";
import type { Rule, RuleContext } from "../contract/rule.js";
import { countOf } from "../../text/wording.js";
import { blame } from "./blame.js";
import type { FileRun } from "./file-run.js";
import { RejectedImports } from "./rejected-imports.js";

interface Batch {
  readonly id: string;
  readonly first: FileRun;
  readonly contexts: RuleContext[];
}

/** Walks each file, and then lets the rules finish over all files at once. */
export async function runRules(
  runs: readonly FileRun[],
  onProgress?: ImportOptions["onProgress"],
): Promise<void> {
  const batches = new Map<Rule, Batch>();
  for (const [done, run] of runs.entries()) {
    onProgress?.({ stage: "linting", done, total: runs.length });
    run.walk();
    for (const { id, rule, context } of run.waiting) {
      if (!rule.finish) continue;
      const batch = batches.get(rule) ?? { id, first: run, contexts: [] };
      batch.contexts.push(context);
      batches.set(rule, batch);
    }
  }
  for (const [done, [rule, { id, first, contexts }]] of [...batches].entries()) {
    onProgress?.({ stage: "finishing", done, total: batches.size, ruleId: id });
    try {
      await rule.finish?.(contexts);
    } catch (error) {
      const others =
        contexts.length > 1 ? ` and ${countOf(contexts.length - 1, "other file")}` : "";
      throw blame(first.config.catalog, "rules", id, first.model.path + others, error);
    }
  }
  for (const run of runs) run.review();
  for (const config of new Set(runs.map((run) => run.config))) {
    if (config.runsOn.length === 0) continue;
    const imports = new RejectedImports(config);
    for (const run of runs) if (run.config === config) imports.reportIn(run);
  }
}
