import { isOn } from "../config/apply-steps.js";
import type { ResolvedConfig, ResolvedRule } from "../contract/linter.js";
import type { Rule, RuleContext } from "../contract/rule.js";
import { foreignDirectives, type ForeignDirective } from "./directives.js";
import type { RuleTimer } from "./timing.js";

/** Which of the rules that are on take part in a run. */
export type RuleFilter = (rule: Rule, id: string, config: ResolvedConfig) => boolean;

export interface ActiveRule {
  readonly id: string;
  readonly rule: Rule;
  readonly settings: ResolvedRule;
}

/** What the files of one config share in a run. */
export interface RuleSet {
  readonly config: ResolvedConfig;
  readonly rules: readonly ActiveRule[];
  readonly known: RuleContext["known"];
  readonly foreign: readonly ForeignDirective[];
}

export function ruleSetOf(
  config: ResolvedConfig,
  takesPart: RuleFilter,
  timer?: RuleTimer,
): RuleSet {
  const { catalog } = config;
  const rules = [...config.rules].flatMap(([id, settings]) => {
    const rule = catalog.rules.get(id);
    if (!rule || !isOn(settings) || !takesPart(rule, id, config)) return [];
    return { id, rule: timer?.timed(id, rule) ?? rule, settings };
  });
  const known = {
    rules: new Set(catalog.ruleNames.keys()),
    directives: new Set(catalog.directives.keys()),
  };
  return { config, rules, known, foreign: foreignDirectives(catalog.directives) };
}

export function needsProject({ meta }: Rule): boolean {
  return meta.project === true;
}
