import type { ResolvedConfig } from "../config/resolver.js";
import { describeThrown, SetupError } from "../errors.js";
import type { Model } from "../model/model.js";
import type { Directive } from "../plugins/directive.js";
import type { Catalog } from "../plugins/registry.js";
import type { Report, Rule, RuleContext, Severity } from "../plugins/rule.js";
import type { Range } from "../text/range.js";
import { findDirectives } from "./directives.js";
import type { RawFinding } from "./results.js";
import { SharedWalk } from "./shared-walk.js";

export interface RunningRule {
  readonly id: string;
  readonly rule: Rule;
  readonly context: RuleContext;
}

const knownNames = new WeakMap<Catalog, RuleContext["known"]>();

/** The rules' work on one file. */
export class FileRun {
  readonly rules: RunningRule[] = [];
  readonly #reported: RawFinding[] = [];
  readonly #suppressed = new Map<string, Range[]>();

  constructor(
    readonly model: Model,
    readonly config: ResolvedConfig,
    onlyChecks: boolean,
  ) {
    const { source } = model;
    const { catalog } = config;
    if (source.diagnostics.length > 0) return;
    const directives = findDirectives(source);
    for (const directive of directives) this.#handle(directive);
    const known = knownNames.get(catalog) ?? {
      rules: new Set(catalog.rules.keys()),
      directives: new Set(catalog.directives.keys()),
    };
    knownNames.set(catalog, known);
    for (const [id, { severity, options }] of config.rules) {
      const rule = catalog.rules.get(id);
      if (!rule || severity === "off" || (onlyChecks && !rule.meta.check)) continue;
      const report = (made: Report): void => this.#report(id, rule, severity, made);
      this.rules.push({ id, rule, context: { source, model, options, directives, known, report } });
    }
  }

  walk(): void {
    const walk = new SharedWalk();
    try {
      for (const { id, rule, context } of this.rules) {
        walk.ruleId = id;
        const visitors = rule.create?.(context);
        if (visitors instanceof Promise) {
          visitors.catch(() => undefined);
          throw new Error("`create` must not be asynchronous; do such work in `finish`");
        }
        if (visitors) walk.add(id, visitors);
      }
      walk.run(this.model.source.tree);
    } catch (error) {
      throw blame(this.config.catalog, "rules", walk.ruleId, this.model.path, error);
    }
  }

  /** The checker's errors, and the rules' findings that no directive suppresses. */
  findings(): RawFinding[] {
    const errors = this.model.diagnostics.map(({ code, ...rest }): RawFinding => ({
      ruleId: code,
      severity: "error",
      ...rest,
    }));
    const kept = this.#reported.filter(
      ({ ruleId, start }) =>
        !this.#suppressed.get(ruleId)?.some((range) => range.start <= start && start <= range.end),
    );
    return [...errors, ...kept].sort((a, b) => a.start - b.start);
  }

  #handle(directive: Directive): void {
    const { catalog } = this.config;
    const suppress = (ruleId: string, range: Range): void => {
      const ranges = this.#suppressed.get(ruleId);
      if (ranges) ranges.push(range);
      else this.#suppressed.set(ruleId, [range]);
    };
    try {
      catalog.directives.get(directive.name)?.handle?.(directive, { suppress });
    } catch (error) {
      throw blame(catalog, "directives", directive.name, this.model.path, error);
    }
  }

  #report(ruleId: string, { meta }: Rule, severity: Severity, report: Report): void {
    const { at, messageId, data = {}, related, tolerated } = report;
    if (!Object.hasOwn(meta.messages, messageId)) {
      throw new Error(
        `it reports the \`messageId\` ${JSON.stringify(messageId)}, which is not in \`meta.messages\``,
      );
    }
    for (const range of [at, ...(related ?? [])]) this.#checkRange(range);
    const message = (meta.messages[messageId] ?? "").replace(
      /\{\{\s*(\w+)\s*\}\}/g,
      (_, key: string) => {
        if (data[key] === undefined)
          throw new Error(`its message \`${messageId}\` needs \`data.${key}\``);
        return String(data[key]);
      },
    );
    const level = tolerated && this.config.check.strict ? "error" : severity;
    this.#reported.push({
      ruleId,
      messageId,
      severity: level,
      message,
      start: at.start,
      end: at.end,
      related,
    });
  }

  #checkRange(range: Partial<Range> | undefined): void {
    const { start = NaN, end = NaN } = range ?? {};
    if (
      Number.isInteger(start) &&
      start >= 0 &&
      start <= end &&
      end <= this.model.source.text.length
    )
      return;
    throw new Error("it reports without a node or range of this file in `at`");
  }
}

export function blame(
  catalog: Catalog,
  section: "rules" | "directives",
  name: string,
  files: string,
  error: unknown,
): SetupError {
  const what = `the ${section.slice(0, -1)} \`${name}\` of the plugin \`${catalog.pluginOf(section, name) ?? ""}\``;
  return new SetupError(`${what} failed on ${files}: ${describeThrown(error)}`, { cause: error });
}
