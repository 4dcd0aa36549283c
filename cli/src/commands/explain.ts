import {
  didYouMean,
  ERROR_CODES,
  printable,
  type Example,
  type ResolvedConfig,
  type RuleMeta,
} from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { UsageError } from "../exit.js";
import { linterOptions, type GlobalFlags } from "../flags.js";
import {
  bugMessagesOf,
  describeBugMark,
  describeDeprecation,
  describeSeverity,
  docsUrlOf,
  fixKindOf,
  messageSeverities,
} from "../rule-status.js";
import { paletteFor, wantsColor, type Palette } from "../terminal/color.js";
import { printNotices } from "../terminal/notices.js";
import { print } from "../terminal/output.js";
import { table, wrap } from "../terminal/text.js";

export async function explain(given: string, flags: GlobalFlags): Promise<void> {
  const config = await createLinter(linterOptions(flags)).configFor("file.wdl");
  printNotices(config.notices);
  const { rules, ruleNames, tags } = config.catalog;
  const errors = new Map(Object.entries(ERROR_CODES));
  const names = [...rules.keys(), ...tags.keys(), ...errors.keys(), ...ruleNames.keys()];
  const name = names.find((known) => known.toLowerCase() === given.toLowerCase());
  if (name === undefined) {
    const advice = didYouMean(given, names) || "; `wdl-lint rules` lists them";
    throw new UsageError(`there is no rule or tag named \`${given}\`${advice}`);
  }
  const paint = paletteFor(wantsColor(config.common.color, process.stdout.isTTY));
  const ids = rules.has(name) ? [name] : (ruleNames.get(name) ?? []).map(({ id }) => id);
  const blocks = tags.has(name) ? describeTag(name, config, paint) : [];
  for (const [id, { meta }] of rules) {
    if (ids.includes(id)) blocks.push(...describeRule(id, meta, config, paint));
  }
  if (errors.has(name))
    blocks.push(
      `${paint.bold(name)}: an error, which cannot be turned off`,
      errors.get(name) ?? "",
    );
  print(`${blocks.join("\n\n")}\n`);
}

function describeRule(
  id: string,
  meta: RuleMeta,
  config: ResolvedConfig,
  paint: Palette,
): string[] {
  const { description, explanation, examples, tags = [], options = {}, aliases = {}, check } = meta;
  const facts = [
    ["Severity", describeSeverity(id, config)],
    [
      "Likely bug",
      hasMixedMarks(meta) ? "some messages" : bugMessagesOf(meta).length > 0 ? "yes" : "no",
    ],
    ["Tags", tags.join(", ") || "none"],
    ["Run by", check ? "check and lint" : "lint"],
    ["Fix", fixKindOf(meta) ?? "none"],
  ];
  if (meta.hasSuggestions) facts.push(["Suggestions", "offered in the editor"]);
  if (meta.project === true) facts.push(["Reads", "the whole project"]);
  const url = docsUrlOf(meta);
  if (url !== undefined) facts.push(["Documentation", url]);
  if (Object.keys(aliases).length > 0) facts.push(["Aliases", Object.keys(aliases).join(", ")]);
  const blocks = [`${paint.bold(id)}: ${printable(description)}`, table(facts)];
  const deprecation = describeDeprecation(meta);
  if (deprecation !== undefined) blocks.splice(1, 0, paint.warning(wrap(deprecation)));
  if (typeof explanation === "string") blocks.push(wrap(explanation));
  blocks.push(...describeMessages(id, meta, config, paint));
  const rows = Object.entries(options).map(([name, schema]) => {
    const byDefault = "default" in schema ? ` (default: ${JSON.stringify(schema.default)})` : "";
    return [`  ${name}`, (schema.description ?? "") + byDefault];
  });
  if (rows.length > 0) blocks.push(`${paint.bold("Options")}\n${table(rows)}`);
  if (examples?.bad && examples.good) {
    blocks.push(paint.error("Reported"), showExample(examples.bad));
    blocks.push(paint.good("Accepted"), showExample(examples.good));
  }
  return blocks;
}

function hasMixedMarks(meta: RuleMeta): boolean {
  const { length } = bugMessagesOf(meta);
  return length > 0 && length < Object.keys(meta.messages).length;
}

/** Lists the messages, if they differ in their severity or in being likely bugs. */
function describeMessages(
  id: string,
  meta: RuleMeta,
  config: ResolvedConfig,
  paint: Palette,
): string[] {
  const severities = messageSeverities(id, config);
  if (new Set(severities.values()).size < 2 && !hasMixedMarks(meta)) return [];
  const rows = [...severities].map(([messageId, severity]) => [
    `  ${messageId}`,
    severity,
    bugMessagesOf(meta).includes(messageId) ? "likely bug" : "",
    Object.entries(meta.aliases ?? {})
      .flatMap(([alias, messageIds]) => (messageIds.includes(messageId) ? alias : []))
      .join(", "),
    meta.messages[messageId] ?? "",
  ]);
  const heading = ["  Id", "Severity", "", "Alias", "Text"];
  return [`${paint.bold("Messages")}\n${table([heading, ...rows])}`];
}

function showExample(example: Example): string {
  return printable(textOfExample(example), true).replace(/^(?=.)/gm, "    ");
}

/** The example's document, and after it the files that it imports. */
export function textOfExample(example: Example): string {
  const { code, files = {} } = typeof example === "string" ? { code: example } : example;
  const texts = [code, ...Object.entries(files).map(([path, text]) => `# In ${path}:\n${text}`)];
  return texts
    .map((text) => text.trimEnd())
    .join("\n\n")
    .replaceAll("\r", "");
}

function describeTag(tag: string, { catalog }: ResolvedConfig, paint: Palette): string[] {
  const rows = [...catalog.rules]
    .filter(([, { meta }]) => meta.tags?.includes(tag))
    .map(([id, { meta }]) => [`  ${id}`, describeBugMark(meta), meta.description]);
  const heading = `${paint.bold(tag)}: ${printable(catalog.tags.get(tag) ?? "")}`;
  return [heading, rows.length > 0 ? table(rows.sort()) : "No rule has this tag."];
}
