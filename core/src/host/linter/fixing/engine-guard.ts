import { applySteps } from "../../config/apply-steps.js";
import type { TargetEngine } from "../../contract/extensions.js";
import type { ResolvedConfig } from "../../contract/linter.js";
import { FileRun } from "../file-run.js";
import { ruleSetOf, type RuleSet } from "../rule-set.js";

/** An engine, and its rules with no other settings. */
interface Guard {
  readonly engine: TargetEngine;
  readonly set: RuleSet;
}

const guards = new WeakMap<ResolvedConfig, readonly Guard[]>();
const rejections = new WeakMap<FileRun, Map<Guard, readonly string[]>>();

/**
 * The title of an engine that rejects something after the fixes of `ruleIds` that it did not reject
 * before them. Neither the config nor a directive can turn this check off.
 */
export function newlyRejectingEngine(
  before: FileRun,
  after: FileRun,
  ruleIds: readonly string[],
): string | undefined {
  const guard = guardsOf(after.config).find(
    (each) =>
      // Fixing one of the engine's errors can uncover the next.
      !ruleIds.every((id) => each.engine.rejects.includes(id)) &&
      rejectionsIn(after, each).length > 0 &&
      hasMore(rejectionsIn(before, each), rejectionsIn(after, each)),
  );
  return guard?.engine.title;
}

/** Whether some item occurs more often in `after` than in `before`. */
export function hasMore(before: readonly string[], after: readonly string[]): boolean {
  const left = new Map<string, number>();
  for (const item of before) left.set(item, (left.get(item) ?? 0) + 1);
  for (const item of after) left.set(item, (left.get(item) ?? 0) - 1);
  return [...left.values()].some((count) => count < 0);
}

function guardsOf(config: ResolvedConfig): readonly Guard[] {
  let known = guards.get(config);
  if (known) return known;
  known = [...config.catalog.runsOn].map(([name, engine]) => {
    const parts = engine.rejects.map((id) => ({ id }));
    const rules = applySteps(config.catalog, [{ parts, level: "error" }]);
    return { engine, set: ruleSetOf({ ...config, runsOn: [name], rules }, () => true) };
  });
  guards.set(config, known);
  return known;
}

function rejectionsIn(run: FileRun, guard: Guard): readonly string[] {
  const known = rejections.get(run) ?? new Map<Guard, readonly string[]>();
  let kinds = known.get(guard);
  if (kinds) return kinds;
  const guarded = new FileRun(run.model, guard.set);
  guarded.walk();
  kinds = guarded.reported.map(({ ruleId, messageId }) => `${ruleId} ${messageId}`);
  rejections.set(run, known.set(guard, kinds));
  return kinds;
}
