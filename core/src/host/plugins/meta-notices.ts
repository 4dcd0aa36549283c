import { didYouMean, nearestName, offer } from "../../text/suggest.js";
import type { Catalog } from "../contract/linter.js";
import type { Plugin } from "../contract/plugin.js";
import type { Rule, RuleMeta } from "../contract/rule.js";
import { isRecord, SECTION_NAMES } from "./shape.js";

// These mistakes are notices and not errors, because earlier releases load such plugins.

/** Returns what the value must be, if it is not that. */
type ValueCheck = (value: unknown) => string | undefined;

const expecting =
  (wanted: string, isValid: (value: unknown) => boolean): ValueCheck =>
  (value) =>
    isValid(value) ? undefined : wanted;

const BOOLEAN = expecting("`true` or `false`", (value) => typeof value === "boolean");
const TEXT = expecting("a string", (value) => typeof value === "string");
const RULE_IDS = expecting("a list of rule ids", isTextList);
/** For the keys whose wrong values are errors. See `shape.ts`. */
const CHECKED: ValueCheck = () => undefined;

const RULE_META: Readonly<Record<keyof RuleMeta, ValueCheck>> = {
  description: CHECKED,
  explanation: TEXT,
  examples: expecting(
    "an object with `bad` and `good`",
    (value) => isRecord(value) && Object.keys(value).sort().join() === "bad,good",
  ),
  tags: CHECKED,
  docs: expecting("an object with a `url`", isRecord),
  deprecated: expecting(
    "`true`, `false` or a reason",
    (value) => typeof value === "boolean" || typeof value === "string",
  ),
  replacedBy: RULE_IDS,
  project: BOOLEAN,
  severity: CHECKED,
  severities: CHECKED,
  likelyBug: CHECKED,
  check: BOOLEAN,
  fixable: expecting(
    "`safe` or `unsafe`",
    (value) => !value || value === "safe" || value === "unsafe",
  ),
  hasSuggestions: BOOLEAN,
  aliases: expecting(
    "an object with a list of message ids for each alias",
    (value) => isRecord(value) && Object.values(value).every(isTextList),
  ),
  yieldsTo: RULE_IDS,
  options: CHECKED,
  messages: CHECKED,
};

const DOCS = {
  url: expecting(
    "an `http` or `https` URL",
    (value) => typeof value === "string" && /^https?:\/\/\S+$/.test(value),
  ),
};

const PLUGIN_META: Readonly<Record<keyof Plugin["meta"], ValueCheck>> = {
  name: CHECKED,
  version: TEXT,
  apiVersion: expecting("a whole number", Number.isInteger),
};

/** Our keys for ESLint's. */
const INSTEAD = new Map([
  ["meta.type", "meta.likelyBug"],
  ["meta.schema", "meta.options"],
  ["meta.defaultOptions", "meta.options"],
  ["meta.docs.description", "meta.description"],
  ["meta.docs.category", "meta.tags"],
  ["meta.docs.recommended", "configs"],
]);

const HOOKS: readonly (keyof Rule)[] = [
  "create",
  "finish",
  "review",
  "checkInputs",
  "checkDockstore",
  "cacheKey",
];

/** Describes the keys and values of a plugin that have no effect. */
export function pluginNotices(plugin: Plugin, prefix: string): string[] {
  const unknown = Object.keys(plugin).filter(
    (key) => key !== "meta" && !SECTION_NAMES.includes(key),
  );
  const own = [
    ...unknown.map((key) => `\`${key}\` is not a known key, and is ignored`),
    ...noticesOf("meta", plugin.meta, PLUGIN_META),
  ];
  return [
    ...own.map((notice) => `in the plugin \`${plugin.meta.name}\`, ${notice}`),
    ...Object.entries(plugin.rules ?? {}).flatMap(([id, rule]) => ruleNotices(prefix + id, rule)),
  ];
}

export function ruleNotices(id: string, rule: Rule): string[] {
  const { meta } = rule;
  const notices = [
    ...noticesOf("meta", meta, RULE_META),
    ...(isRecord(meta.docs) ? noticesOf("meta.docs", meta.docs, DOCS) : []),
    // A rule may have helper methods, so only names that look like a hook are reported.
    ...Object.keys(rule)
      .filter(
        (key) => key !== "meta" && !HOOKS.some((hook) => hook === key) && nearestName(key, HOOKS),
      )
      .map((key) => `\`${key}\` is never called${didYouMean(key, HOOKS)}`),
  ];
  if (meta.project === true && !rule.finish)
    notices.push("`meta.project` has no effect without `finish`");
  if (meta.replacedBy && !meta.deprecated)
    notices.push("`meta.replacedBy` has no effect without `meta.deprecated`");
  return notices.map((notice) => `in the rule \`${id}\`, ${notice}`);
}

function noticesOf(
  path: string,
  given: object,
  checks: Readonly<Record<string, ValueCheck>>,
): string[] {
  return Object.entries(given).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const name = `${path}.${key}`;
    if (!Object.hasOwn(checks, key)) {
      const nearest = nearestName(key, Object.keys(checks));
      const meant = INSTEAD.get(name) ?? (nearest && `${path}.${nearest}`);
      return `\`${name}\` is not a known key, and is ignored${meant ? `; did you mean \`${meant}\`?` : ""}`;
    }
    const wanted = checks[key]?.(value);
    if (wanted === undefined) return [];
    const actual = typeof value === "string" ? `, not ${JSON.stringify(value)}` : "";
    const effect = name === "meta.fixable" ? "; its fixes are treated as `unsafe`" : "";
    return `\`${name}\` must be ${wanted}${actual}${effect}`;
  });
}

function isTextList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** Describes the `yieldsTo` and `replacedBy` of plugins' rules that misspell the id of a rule. */
export function referenceNotices({ rules }: Catalog): string[] {
  const prefixOf = (id: string): string => id.slice(0, id.lastIndexOf("/") + 1);
  const prefixes = new Set([...rules.keys()].map(prefixOf));
  return [...rules].flatMap(([id, { meta }]) =>
    (["yieldsTo", "replacedBy"] as const).flatMap((key) =>
      (isTextList(meta[key]) ? (meta[key] ?? []) : [])
        // The rule of another plugin may be missing because that plugin is not in use.
        .filter((other) => !rules.has(other) && prefixes.has(prefixOf(other)))
        .map((other) => {
          const own = prefixOf(id) + other;
          const advice = rules.has(own) ? offer(own) : didYouMean(other, rules.keys());
          return `in the rule \`${id}\`, \`meta.${key}\` has \`${other}\`, which is not a rule${advice}`;
        }),
    ),
  );
}
