import type { ImportOptions } from "../../language/loading/options.js";
import { countOf } from "../../text/wording.js";
import type { Rule, RuleContext } from "../contract/rule.js";
import { blame } from "./blame.js";
import type { FileRun, RunningRule } from "./file-run.js";
import { contextsIn, type Project } from "./project.js";
import { RejectedImports } from "./rejected-imports.js";
import { needsProject } from "./rule-set.js";

/** One call of a rule's `finish`. */
interface Batch {
  readonly running: RunningRule;
  readonly first: FileRun;
  readonly project: Project | undefined;
  readonly contexts: RuleContext[];
}

/** Walks each file, and then lets the rules finish over all files at once. */
export async function runRules(
  runs: readonly FileRun[],
  projects: ReadonlyMap<FileRun, Project>,
  onProgress?: ImportOptions["onProgress"],
): Promise<void> {
  for (const [done, run] of runs.entries()) {
    onProgress?.({ stage: "linting", done, total: runs.length });
    run.walk();
  }
  const batches = batchesOf(runs, projects);
  for (const [done, batch] of batches.entries()) {
    onProgress?.({ stage: "finishing", done, total: batches.length, ruleId: batch.running.id });
    await finish(batch);
  }
  for (const run of runs) run.review();
  for (const config of new Set(runs.map((run) => run.config))) {
    if (config.runsOn.length === 0) continue;
    const imports = new RejectedImports(config);
    for (const run of runs) if (run.config === config) imports.reportIn(run);
  }
}

function batchesOf(runs: readonly FileRun[], projects: ReadonlyMap<FileRun, Project>): Batch[] {
  const byRule = new Map<Rule, Batch[]>();
  for (const run of runs) {
    for (const running of run.waiting) {
      const { rule, context } = running;
      if (!rule.finish) continue;
      const project = needsProject(rule) ? projects.get(run) : undefined;
      const batches = byRule.get(rule) ?? [];
      const batch = batches.find((other) => other.project === project);
      if (batch) batch.contexts.push(context);
      else byRule.set(rule, [...batches, { running, first: run, project, contexts: [context] }]);
    }
  }
  return [...byRule.values()].flat();
}

async function finish({ running, first, project, contexts: own }: Batch): Promise<void> {
  const contexts = project ? contextsIn(project, running, own, first.config) : own;
  try {
    await running.rule.finish?.(contexts);
  } catch (error) {
    const others = contexts.length > 1 ? ` and ${countOf(contexts.length - 1, "other file")}` : "";
    throw blame(first.config.catalog, "rules", running.id, first.model.path + others, error);
  }
}
