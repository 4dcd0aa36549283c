import type { Model } from "../../language/model/model.js";
import type { ResolvedConfig } from "../contract/linter.js";
import type { RuleContext } from "../contract/rule.js";
import { findDirectives } from "./directives.js";
import { FileRun, type RunningRule } from "./file-run.js";
import { ruleSetOf, type RuleSet } from "./rule-set.js";

/** All the files that a rule with `meta.project` sees, sorted by path. */
export type Project = readonly { readonly model: Model; readonly config: ResolvedConfig }[];

/**
 * A context for each file of the project. `own` has those of the files that the rule is linting.
 * What it reports in any other file is discarded.
 */
export function contextsIn(
  project: Project,
  { id, rule }: RunningRule,
  own: readonly RuleContext[],
  fallback: ResolvedConfig,
): RuleContext[] {
  const byModel = new Map(own.map((context) => [context.model, context]));
  const sets = new Map<ResolvedConfig, RuleSet>();
  const setOf = (given: ResolvedConfig): RuleSet => {
    // Another folder's config may not load the rule's plugin.
    const config = given.rules.has(id) ? given : fallback;
    let set = sets.get(config);
    if (!set) {
      const options = config.rules.get(id)?.options ?? {};
      const rules = [{ id, rule, settings: { severity: "off", messages: {}, options } as const }];
      sets.set(config, (set = { ...ruleSetOf(config, () => false), rules }));
    }
    return set;
  };
  return project.flatMap(({ model, config }) => {
    const context = byModel.get(model);
    if (context) return context;
    const set = setOf(config);
    const run = new FileRun(model, set);
    run.walk();
    // A file with syntax errors is not walked, but the rule must know that it exists.
    return (
      run.waiting[0]?.context ??
      set.rules.map((active) => run.contextOf(active, findDirectives(model.source, set.foreign)))
    );
  });
}
