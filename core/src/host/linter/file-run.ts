import { CheckedFile } from "../../language/checker/checked-file.js";
import type { Diagnostic } from "../../language/diagnostic.js";
import type { Model } from "../../language/model/model.js";
import type { Suggestion } from "../../text/edit.js";
import type { Range } from "../../text/range.js";
import type { Directive } from "../contract/directive.js";
import type { ResolvedConfig } from "../contract/linter.js";
import type { FileResult } from "../contract/results.js";
import type { Report, Rule, RuleContext, RuleMeta } from "../contract/rule.js";
import { blame } from "./blame.js";
import { findDirectives } from "./directives.js";
import { countsOf, locate, type RawFinding } from "./findings.js";
import {
  checkRange,
  fixOf,
  isLikelyBug,
  messageOf,
  refusePromise,
  suggestionsOf,
} from "./reports.js";
import type { ActiveRule, RuleSet } from "./rule-set.js";
import { SharedWalk } from "./shared-walk.js";
import { Suppressions } from "./suppressions.js";
import { yielding } from "./yielding.js";

export interface RunningRule {
  readonly id: string;
  readonly rule: Rule;
  readonly context: RuleContext;
}

/** The rules' work on one file. */
export class FileRun {
  readonly config: ResolvedConfig;
  /** The rules that have work left after the walk. The others' contexts are not kept. */
  readonly waiting: RunningRule[] = [];
  readonly #set: RuleSet;
  readonly #rules: readonly ActiveRule[];
  readonly #reported: RawFinding[] = [];
  readonly #addedErrors: Diagnostic[] = [];
  readonly #suppressed = new Set<RawFinding>();
  readonly #suppressions: Suppressions;
  /** The reason of each rule that skipped the file. */
  readonly #skipped = new Map<string, string>();
  /** For each rule whose suggestions are malformed, what is wrong with them. */
  readonly malformed = new Map<string, string>();

  constructor(
    readonly model: Model,
    set: RuleSet,
  ) {
    this.config = set.config;
    this.#set = set;
    this.#rules = model.source.diagnostics.length > 0 ? [] : set.rules;
    this.#suppressions = new Suppressions(set.config.catalog, model.source.text.length);
  }

  walk(): void {
    const { model } = this;
    const { source } = model;
    if (source.diagnostics.length > 0) return;
    const directives = findDirectives(source, this.#set.foreign);
    for (const directive of directives) this.#handle(directive);
    const walk = new SharedWalk();
    try {
      for (const active of this.#rules) {
        const { id, rule } = active;
        const context = this.contextOf(active, directives);
        if (rule.finish || rule.review) this.waiting.push({ id, rule, context });
        walk.ruleId = id;
        const visitors = rule.create?.(context);
        refusePromise(visitors, "`create`");
        if (visitors) walk.add(id, visitors);
      }
      walk.run(source.tree);
    } catch (error) {
      throw blame(this.config.catalog, "rules", walk.ruleId, model.path, error);
    }
    // Keeping them for a whole repository would double the memory that a run needs.
    if (model instanceof CheckedFile) model.forgetCommands();
  }

  contextOf(active: ActiveRule, directives: readonly Directive[]): RuleContext {
    const { model } = this;
    const { runsOn, settings } = this.config;
    return {
      source: model.source,
      model,
      options: active.settings.options,
      settings,
      runsOn,
      directives,
      known: this.#set.known,
      report: (made) => this.#report(active, made),
      skip: (reason) => void this.#skipped.set(active.id, reason),
    };
  }

  review(): void {
    for (const { id, rule, context } of this.waiting) {
      try {
        rule.review?.(
          context,
          this.#suppressions.outcomes(this.#ran().filter((other) => other !== id)),
        );
      } catch (error) {
        throw blame(this.config.catalog, "rules", id, this.model.path, error);
      }
    }
  }

  /** All that the rules have reported, even if it is suppressed or yields to another finding. */
  get reported(): readonly RawFinding[] {
    return this.#reported;
  }

  /** Adds an error that no rule reports and no directive can suppress. */
  addError(error: Diagnostic): void {
    this.#addedErrors.push(error);
  }

  /** The checker's errors, and the rules' findings that remain. */
  findings(): RawFinding[] {
    const errors = this.model.diagnostics
      .concat(this.#addedErrors)
      .map(({ code, ...rest }): RawFinding => ({
        ruleId: code,
        severity: "error",
        ...rest,
      }));
    // Whoever asks for all rules wants to hear each of them.
    const silent = this.config.check.all_lint_rules
      ? undefined
      : yielding(this.#reported, this.#suppressed, this.config.catalog);
    const kept = this.#reported.filter(
      (finding) => !this.#suppressed.has(finding) && !silent?.has(finding),
    );
    return [...errors, ...kept].sort((a, b) => a.start - b.start);
  }

  result(): FileResult {
    const { path: filePath, source } = this.model;
    const messages = this.findings().map((finding) => locate(source, finding));
    const notices = [...this.#skipped.values(), ...this.malformed.values()];
    return { filePath, ...countsOf(messages), messages, source, ruleIds: this.#ran(), notices };
  }

  #ran(): string[] {
    const ids = this.#rules.map(({ id }) => id);
    return this.#skipped.size === 0 ? ids : ids.filter((id) => !this.#skipped.has(id));
  }

  #handle(directive: Directive): void {
    const { catalog } = this.config;
    const { source, path } = this.model;
    const suppress = (rule: string, range: Range): void =>
      this.#suppressions.add(directive, rule, range);
    try {
      catalog.directives.get(directive.name)?.handle?.(directive, { source, suppress });
    } catch (error) {
      throw blame(catalog, "directives", directive.name, path, error);
    }
  }

  /** Earlier releases ignored `suggest`, so a malformed one must not stop the run. */
  #suggestionsOf(ruleId: string, meta: RuleMeta, report: Report): Suggestion[] | undefined {
    try {
      if ("suggestions" in report) throw new Error("the key of a report is `suggest`");
      return report.suggest && suggestionsOf(meta, report.suggest, this.model.source.text);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.malformed.set(ruleId, `the suggestions of \`${ruleId}\` are ignored: ${reason}`);
      return undefined;
    }
  }

  #report({ id: ruleId, rule: { meta }, settings }: ActiveRule, report: Report): void {
    const { at, messageId, related, tolerated } = report;
    const { text } = this.model.source;
    const message = messageOf(meta, report);
    checkRange(text, at, "at");
    if (related) for (const range of related) checkRange(text, range, "related");
    const fix = fixOf(meta, report, text);
    const own = Object.hasOwn(settings.messages, messageId)
      ? settings.messages[messageId]
      : undefined;
    const level = own ?? settings.severity;
    const isStrict = tolerated && this.config.check.strict;
    const severity = isStrict || level === "off" ? "error" : level;
    const finding = {
      ruleId,
      messageId,
      severity,
      message,
      likelyBug: tolerated !== "harmless" && isLikelyBug(meta, messageId),
      start: at.start,
      end: at.end,
      related,
      fix,
      suggestions: this.#suggestionsOf(ruleId, meta, report),
    } as const;
    if (this.#suppressions.covers(finding)) this.#suppressed.add(finding);
    if (level !== "off" && (isStrict || tolerated !== "harmless")) this.#reported.push(finding);
  }
}
