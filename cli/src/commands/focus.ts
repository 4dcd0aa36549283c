import {
  didYouMean,
  ERROR_CODES,
  type FileResult,
  type Finding,
  type LinterOptions,
  type ResolvedConfig,
  type Rule,
} from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { UsageError } from "../exit.js";
import { severitiesInUse } from "../rule-status.js";
import { withMessages } from "./verdict.js";

export interface FocusFlags {
  readonly onlyBugs?: boolean;
  readonly onlyRule?: readonly string[];
  readonly stdinFilename?: string;
}

/** A run that `--only-bugs` or `--only-rule` restricts. */
export interface Focus {
  /** The linter's options, with the rules that are not needed turned off. */
  readonly options: LinterOptions;
  /** What the run looks for, as in "no likely bugs". */
  readonly subject: string;
  /** Keeps the findings that were asked for, and counts the checker's errors that it drops. */
  narrow(results: readonly FileResult[]): { results: readonly FileResult[]; hiddenErrors: number };
}

/** An import that was not read hides the bugs in its calls, so `--only-bugs` reports it too. */
const UNREAD_IMPORT = "UnreadImport";

/** `patterns` are the paths to lint. There are none for standard input. */
export async function focusOf(
  options: LinterOptions,
  { onlyBugs, onlyRule, stdinFilename = "stdin.wdl" }: FocusFlags,
  patterns: readonly string[] | undefined,
): Promise<Focus> {
  // Folders can have their own configs, and so their own rules.
  const linter = createLinter(options);
  const files = patterns ? (await linter.findFiles(patterns)).files : [];
  const distinct = new Set<ResolvedConfig>();
  for (const file of files.length > 0 ? files : [stdinFilename])
    distinct.add(await linter.configFor(file));
  const configs = [...distinct];
  const rules = new Map(configs.flatMap(({ catalog }) => [...catalog.rules]));

  if (onlyRule?.length === 0) throw new UsageError("`--only-rule` needs the name of a rule");
  const named = onlyRule?.flatMap((name) => idsNamed(name, configs));
  const chosen = [...rules]
    .filter(([id]) => named?.includes(id) ?? true)
    .filter(([id, { meta }]) => !onlyBugs || meta.likelyBug || id === UNREAD_IMPORT)
    .map(([id]) => id);
  const isShown = ({ ruleId, likelyBug }: Finding): boolean =>
    (named?.includes(ruleId) ?? true) &&
    (!onlyBugs || !!likelyBug || isCheckerError(ruleId) || ruleId === UNREAD_IMPORT);

  const needsLint = named?.some((id) => rules.has(id) && !rules.get(id)?.meta.check);
  return {
    options: {
      ...withOnly(options, neededFor(chosen, rules, !!options.fix), named ?? [], configs),
      mode: needsLint ? "lint" : options.mode,
    },
    subject: named ? `findings of ${named.join(" or ")}` : "errors or likely bugs",
    narrow: (results) => ({
      results: results.map((result) => withMessages(result, result.messages.filter(isShown))),
      hiddenErrors: results
        .flatMap(({ messages }) => messages)
        .filter((finding) => isCheckerError(finding.ruleId) && !isShown(finding)).length,
    }),
  };
}

function isCheckerError(id: string): boolean {
  return Object.hasOwn(ERROR_CODES, id);
}

function idsNamed(given: string, configs: readonly ResolvedConfig[]): string[] {
  const ruleNames = new Map(configs.flatMap(({ catalog }) => [...catalog.ruleNames]));
  const names = [...ruleNames.keys(), ...Object.keys(ERROR_CODES)];
  const name = names.find((known) => known.toLowerCase() === given.toLowerCase());
  if (name === undefined) {
    const advice = didYouMean(given, names) || "; `wdl-lint rules` lists them";
    throw new UsageError(`there is no rule named \`${given}\`${advice}`);
  }
  return (ruleNames.get(name) ?? [{ id: name }]).map(({ id, messageIds }) => {
    if (!messageIds) return id;
    throw new UsageError(
      `\`--only-rule\` takes whole rules, and \`${name}\` is a part of the rule \`${id}\``,
    );
  });
}

/**
 * The rules that must run for the chosen ones to report what they report in a full run. When
 * fixing, only the chosen rules run, because the fixes of every rule that runs are applied.
 */
function neededFor(
  chosen: readonly string[],
  rules: ReadonlyMap<string, Rule>,
  isFixing: boolean,
): Set<string> {
  if (isFixing) return new Set(chosen);
  // A review judges what the directives have suppressed in all other rules.
  if (chosen.some((id) => rules.get(id)?.review !== undefined)) return new Set(rules.keys());
  const related = [...rules].flatMap(([id, { meta }]) => {
    const preferred = meta.yieldsTo ?? [];
    if (chosen.includes(id)) return preferred;
    // An exception for a rule that yields also covers the rule that it yields to.
    return !rules.get(id)?.finish && preferred.some((other) => chosen.includes(other)) ? id : [];
  });
  return new Set([...chosen, ...related]);
}

/** Turns off the rules that are not needed, and turns on a named rule that is off for all files. */
function withOnly(
  options: LinterOptions,
  needed: ReadonlySet<string>,
  named: readonly string[],
  configs: readonly ResolvedConfig[],
): LinterOptions {
  // Flags apply to every config, so they can name only the rules that all configs know.
  const isShared = (id: string): boolean => configs.every(({ rules }) => rules.has(id));
  const unneeded = configs.flatMap(({ catalog }) =>
    [...catalog.rules].filter(([id]) => !needed.has(id)),
  );
  const [unstoppable] = unneeded.find(([id, { meta }]) => meta.fixable && !isShared(id)) ?? [];
  if (options.fix && unstoppable !== undefined) {
    throw new UsageError(
      `the fixes of \`${unstoppable}\` cannot be left out, because only some folders load its plugin; run the command on each folder separately`,
    );
  }
  const dormant = named.filter(
    (id) => isShared(id) && configs.every((config) => severitiesInUse(id, config).length === 0),
  );
  const { config } = options;
  const except = [...(config?.check?.except ?? []), ...unneeded.map(([id]) => id).filter(isShared)];
  return {
    ...options,
    config: {
      ...config,
      rules: { ...Object.fromEntries(dormant.map((id) => [id, "on"] as const)), ...config?.rules },
      check: { ...config?.check, except: [...new Set(except)] },
    },
  };
}
