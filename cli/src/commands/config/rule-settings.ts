import type { Level, ResolvedConfig, RuleMeta, RulePart, RuleSetting } from "@wdl-lint/core";
import { messageSeverities } from "../../rule-status.js";

/** One message of one rule, with the severity that it must get. */
interface Message {
  readonly ruleId: string;
  readonly id: string;
  readonly meta: RuleMeta;
  readonly wanted: Level;
  /** Whether the rule's own level gives it that severity. */
  readonly followsRule: boolean;
}

/** An alias with its level, or a rule whose entry must come after an alias. */
interface Entry {
  readonly name: string;
  readonly level?: Level;
  readonly covered: readonly Message[];
}

const LEVELS = ["off", "error", "warning", "note", "on"] as const;

/**
 * The `rules` of a config that gives every message its resolved severity. Each rule has an entry.
 * After them come the aliases that are needed for the messages that differ from their rule.
 */
export function ruleSettingsOf(config: ResolvedConfig): Map<string, RuleSetting> {
  const settings = new Map<string, RuleSetting>();
  const messages: Message[] = [];
  for (const [ruleId, resolved] of [...config.rules].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const meta = config.catalog.rules.get(ruleId)?.meta;
    if (!meta) continue;
    // Only `on` keeps the severities that the rule gives to single messages.
    const special = Object.keys(meta.severities ?? {});
    const isOn =
      special.length > 0 &&
      resolved.severity === (meta.severity ?? "warning") &&
      special.every((id) => Object.hasOwn(resolved.messages, id));
    const level = isOn ? "on" : resolved.severity;
    const { options } = resolved;
    settings.set(ruleId, Object.keys(options).length > 0 ? [level, options] : level);
    for (const [id, wanted] of messageSeverities(ruleId, config))
      messages.push({
        ruleId,
        id,
        meta,
        wanted,
        followsRule: effectOf(level, id, meta) === wanted,
      });
  }
  for (const { name, level } of lastEntriesOf(config, messages)) {
    const setting = level ?? settings.get(name);
    settings.delete(name);
    if (setting) settings.set(name, setting);
  }
  return settings;
}

function effectOf(level: Level, messageId: string, meta: RuleMeta): Level {
  return level === "on" ? (meta.severities?.[messageId] ?? meta.severity ?? "warning") : level;
}

/**
 * Aliases can overlap, and the last one wins. So this works backward: an alias can come last if
 * one level suits all its messages, and those messages then no longer restrict the earlier ones.
 */
function lastEntriesOf({ catalog }: ResolvedConfig, all: readonly Message[]): Entry[] {
  const covers = (parts: readonly RulePart[], { ruleId, id }: Message): boolean =>
    parts.some((part) => part.id === ruleId && (part.messageIds?.includes(id) ?? true));
  const aliases = [...catalog.ruleNames].filter(
    ([name, parts]) => !catalog.rules.has(name) && parts.some(({ messageIds }) => messageIds),
  );
  const entries: Entry[] = [];
  let open = all;
  while (open.some(({ followsRule }) => !followsRule)) {
    const unsettled = new Set(
      open.flatMap(({ ruleId, followsRule }) => (followsRule ? [] : ruleId)),
    );
    const choices = aliases.flatMap(([name, parts]) => {
      const covered = open.filter((message) => covers(parts, message));
      const level = LEVELS.find((each) =>
        covered.every(({ id, meta, wanted }) => effectOf(each, id, meta) === wanted),
      );
      return level && covered.length > 0 ? { name, level, covered } : [];
    });
    const choice =
      choices.find(({ covered }) => covered.some(({ followsRule }) => !followsRule)) ??
      choices.find(({ covered }) => covered.some(({ ruleId }) => unsettled.has(ruleId))) ??
      choices[0] ??
      ruleInTheWay(open, (message) => aliases.some(([, parts]) => covers(parts, message)));
    if (!choice) break;
    entries.unshift(choice);
    open = open.filter((message) => !choice.covered.includes(message));
  }
  return entries;
}

/** An alias that several rules share can be wrong for one of them, whose entry then undoes it. */
function ruleInTheWay(
  open: readonly Message[],
  hasAlias: (message: Message) => boolean,
): Entry | undefined {
  return [...new Set(open.filter(hasAlias).map(({ ruleId }) => ruleId))]
    .map((name) => ({ name, covered: open.filter(({ ruleId }) => ruleId === name) }))
    .find(({ covered }) => covered.every(({ followsRule }) => followsRule));
}
