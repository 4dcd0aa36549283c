import {
  listOf,
  type FixKind,
  type ResolvedConfig,
  type RuleMeta,
  type Severity,
} from "@wdl-lint/core";

type Config = Pick<ResolvedConfig, "catalog" | "rules">;

const SEVERITIES = ["error", "warning", "note"] as const;

/** The severity of each of a rule's messages, by message id. */
export function messageSeverities(id: string, config: Config): Map<string, Severity | "off"> {
  const { severity = "off", messages = {} } = config.rules.get(id) ?? {};
  const own = new Map(Object.entries(messages));
  const ids = Object.keys(config.catalog.rules.get(id)?.meta.messages ?? {});
  return new Map(ids.map((messageId) => [messageId, own.get(messageId) ?? severity]));
}

/** The severities that a rule's findings can have, highest first. A rule that is off has none. */
export function severitiesInUse(id: string, config: Config): Severity[] {
  const levels = [...messageSeverities(id, config).values()];
  return SEVERITIES.filter((severity) => levels.includes(severity));
}

/** Such as `off`, `warning`, `error/note`, or `warning (partly)` if some messages are off. */
export function describeSeverity(id: string, config: Config): string {
  const inUse = severitiesInUse(id, config).join("/");
  if (inUse === "") return "off";
  return [...messageSeverities(id, config).values()].includes("off") ? `${inUse} (partly)` : inUse;
}

/** The ids of the messages that a rule marks as likely bugs. */
export function bugMessagesOf({ likelyBug, messages }: RuleMeta): readonly string[] {
  return likelyBug === true ? Object.keys(messages) : likelyBug || [];
}

/** A short label for a rule that reports likely bugs, and an empty one for other rules. */
export function describeBugMark(meta: RuleMeta): string {
  const { length } = bugMessagesOf(meta);
  if (length === 0) return "";
  return length < Object.keys(meta.messages).length ? "some likely bugs" : "likely bug";
}

/** The rule's web page. A plugin's value is used only if it is an `http` or `https` URL. */
export function docsUrlOf(meta: RuleMeta | undefined): string | undefined {
  const url: unknown = meta?.docs?.url;
  return typeof url === "string" && /^https?:\/\/\S+$/.test(url) ? url : undefined;
}

/** The ids of the rules that replace a deprecated rule. */
export function replacementsOf({ deprecated, replacedBy = [] }: RuleMeta): string[] {
  return deprecated ? [replacedBy].flat().filter((id) => typeof id === "string") : [];
}

/** For a deprecated rule, a sentence or more that says so, with the reason and the replacements. */
export function describeDeprecation(meta: RuleMeta): string | undefined {
  if (!meta.deprecated) return undefined;
  const reason =
    typeof meta.deprecated === "string" ? `: ${meta.deprecated.replace(/\.$/, "")}` : "";
  const others = replacementsOf(meta);
  return `This rule is deprecated${reason}.${others.length > 0 ? ` Use ${listOf(others)} instead.` : ""}`;
}

/** ESLint's `code` and `whitespace` are treated as `unsafe`. */
export function fixKindOf({ fixable }: RuleMeta): FixKind | undefined {
  return fixable ? (fixable === "safe" ? "safe" : "unsafe") : undefined;
}
