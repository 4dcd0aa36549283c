import { didYouMean } from "../../text/suggest.js";
import type { Plugin } from "../contract/plugin.js";

type Fields = Readonly<Record<string, unknown>>;

/** What is wrong with one entry of a plugin's section, in words that follow the entry's name. */
type EntryCheck = (entry: unknown) => string | undefined;

const SECTIONS: Readonly<Record<Exclude<keyof Plugin, "meta">, EntryCheck>> = {
  rules: ruleFault,
  tags: (tag) => (typeof tag === "string" ? undefined : "must be a line of text"),
  directives: (directive) =>
    isRecord(directive) &&
    (directive.handle === undefined || typeof directive.handle === "function")
      ? undefined
      : "must be an object with a `description` and a function `handle`",
  configs: (config) => (isRecord(config) ? undefined : "must be an object"),
  runsOn: (engine) =>
    isRecord(engine) &&
    typeof engine.title === "string" &&
    [engine.rejects, engine.tolerates ?? []].every(Array.isArray)
      ? undefined
      : "must be an object with a `title` and a list of rule ids in `rejects`",
  reporters: (reporter) => (typeof reporter === "function" ? undefined : "must be a function"),
  commands: lazyEntryFault,
  backends: lazyEntryFault,
};

export const SECTION_NAMES = Object.keys(SECTIONS);

/** Why `value` is not a valid plugin, if it is not. Plugins can be plain JavaScript. */
export function pluginFault(value: unknown): string | undefined {
  if (!isRecord(value)) return "its default export must be an object";
  if (!isRecord(value.meta) || typeof value.meta.name !== "string" || value.meta.name === "") {
    return "it has no `meta.name`";
  }
  for (const key of Object.keys(value)) {
    // A key that is nothing like ours may be a later release's.
    const suggestion = key in SECTIONS ? "" : didYouMean(key, SECTION_NAMES);
    if (suggestion !== "") return `it has a key \`${key}\`${suggestion}`;
  }
  for (const [section, check] of Object.entries(SECTIONS)) {
    const entries = value[section] ?? {};
    if (!isRecord(entries)) return `\`${section}\` must be an object, with names for keys`;
    for (const [name, entry] of Object.entries(entries)) {
      const words = section === "commands" ? name.split(/ (.*)/, 2) : [name];
      const fault = words.every((word) => /^[A-Za-z][\w-]*$/.test(word))
        ? check(entry)
        : "is not a plain name";
      if (fault !== undefined) return `\`${section}.${name}\` ${fault}`;
    }
  }
  return undefined;
}

function lazyEntryFault(entry: unknown): string | undefined {
  return isRecord(entry) &&
    typeof entry.load === "function" &&
    typeof entry.description === "string"
    ? undefined
    : "must be an object with a `description` and a function `load`";
}

function ruleFault(rule: unknown): string | undefined {
  if (!isRecord(rule) || !isRecord(rule.meta)) return "must be an object with a `meta`";
  const { description, messages, severity = "warning", tags = [], options = {} } = rule.meta;
  if (
    ![rule.create, rule.finish, rule.review, rule.checkInputs, rule.checkDockstore].some(
      (hook) => typeof hook === "function",
    )
  ) {
    return "has no function `create`";
  }
  if (typeof description !== "string") {
    const isInDocs = isRecord(rule.meta.docs) && "description" in rule.meta.docs;
    return `has no \`meta.description\`${isInDocs ? "; move it there from `meta.docs`" : ""}`;
  }
  if (!isRecord(messages) || Object.values(messages).some((text) => typeof text !== "string")) {
    return "needs `meta.messages`, with a text for each message id";
  }
  if (!isSeverity(severity)) return "needs `error`, `warning` or `note` for `meta.severity`";
  const { severities = {}, likelyBug = false } = rule.meta;
  const isMessageId = (id: unknown): boolean =>
    typeof id === "string" && Object.hasOwn(messages, id);
  if (
    !isRecord(severities) ||
    !Object.entries(severities).every(([id, level]) => isMessageId(id) && isSeverity(level))
  ) {
    return "needs message ids with `error`, `warning` or `note` for `meta.severities`";
  }
  if (typeof likelyBug !== "boolean" && !(Array.isArray(likelyBug) && likelyBug.every(isMessageId)))
    return "needs `true`, `false` or a list of message ids for `meta.likelyBug`";
  if (!Array.isArray(tags)) return "needs a list for `meta.tags`";
  return isRecord(options) && Object.values(options).every(isSchema)
    ? undefined
    : "needs a JSON schema for each name in `meta.options`";
}

function isSeverity(value: unknown): boolean {
  return value === "error" || value === "warning" || value === "note";
}

const JSON_TYPES: unknown[] = ["string", "number", "integer", "boolean", "array", "object", "null"];

function isSchema(value: unknown): boolean {
  return isRecord(value) && [value.type ?? []].flat().every((type) => JSON_TYPES.includes(type));
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
