// Prints docs/rules.md from the metadata of the built rules.
import plugin from "@wdl-lint/rules";
import { createLinter } from "wdl-lint";

const rules = Object.entries(plugin.rules).sort(([a], [b]) => (a < b ? -1 : 1));
const code = (text) => `\`${text}\``;
const cell = (text) => text.replaceAll("|", "\\|");

const presets = new Map();
for (const name of ["essential", "recommended", "stjude", "wdltools"]) {
  const linter = createLinter({ skipConfigSearch: true, config: { extends: [name] } });
  presets.set(name, (await linter.configFor("file.wdl")).rules);
}

const link = (id) => `[${id}](#${id.toLowerCase()})`;

function presetsWith(id, meta) {
  return [...presets].flatMap(([name, settings]) => {
    const { severity, messages } = settings.get(id);
    const levels = Object.keys(meta.messages).map((messageId) => messages[messageId] ?? severity);
    if (levels.every((level) => level === "off")) return [];
    return levels.includes("off") ? `${name} (partly)` : name;
  });
}

function bugMessagesOf({ likelyBug, messages }) {
  return likelyBug === true ? Object.keys(messages) : likelyBug || [];
}

function isPartlyBug(meta) {
  const { length } = bugMessagesOf(meta);
  return length > 0 && length < Object.keys(meta.messages).length;
}

/** For a rule whose messages differ in their severity or in being likely bugs. */
function messageTable(meta) {
  const rows = Object.entries(meta.messages).map(([messageId, text]) => {
    const aliases = Object.entries(meta.aliases ?? {}).filter(([, ids]) => ids.includes(messageId));
    const cells = [
      code(messageId),
      meta.severities?.[messageId] ?? meta.severity ?? "warning",
      bugMessagesOf(meta).includes(messageId) ? "yes" : "no",
      aliases.map(([alias]) => code(alias)).join(", "),
      cell(text),
    ];
    return `| ${cells.join(" | ")} |`;
  });
  const heading = "| Message | Severity | Likely bug | Alias | Text |";
  return [heading, "| --- | --- | --- | --- | --- |", ...rows].join("\n");
}

function example(title, given) {
  const { code: text, path, options } = typeof given === "string" ? { code: given } : given;
  const setting = [path && `in ${code(path)}`, options && `with ${code(JSON.stringify(options))}`];
  const heading = [title, ...setting.filter(Boolean)].join(" ");
  const language = /\.(json|yml)$/.exec(path ?? "")?.[1] ?? "wdl";
  return `${heading}:\n\n\`\`\`${language}\n${text.replaceAll("\r", "␍").trimEnd()}\n\`\`\``;
}

function optionTable(options) {
  const rows = Object.entries(options).map(([name, schema]) => {
    const choices = schema.enum ? ` One of ${schema.enum.map(code).join(", ")}.` : "";
    return `| ${code(name)} | ${code(JSON.stringify(schema.default))} | ${cell(schema.description + choices)} |`;
  });
  return ["| Option | Default | |", "| --- | --- | --- |", ...rows].join("\n");
}

function section([id, { meta }]) {
  const severities = new Set(
    Object.keys(meta.messages).map((name) => meta.severities?.[name] ?? meta.severity ?? "warning"),
  );
  const facts = [
    bugMessagesOf(meta).length > 0 &&
      (isPartlyBug(meta)
        ? "Some of its findings are likely bugs."
        : "Its findings are likely bugs."),
    `Severity: ${[...severities].join(" or ")}.`,
    `Tags: ${meta.tags.join(", ")}.`,
    meta.hasSuggestions && "The editor offers suggestions for it.",
    meta.check && "`check` runs it too.",
    meta.aliases && `Aliases: ${Object.keys(meta.aliases).map(code).join(", ")}.`,
    meta.yieldsTo && `Yields to ${meta.yieldsTo.map(code).join(" and ")}.`,
  ];
  return [
    `## ${id}`,
    `${meta.description} ${meta.explanation}`,
    facts.filter(Boolean).join(" "),
    ...(isPartlyBug(meta) || severities.size > 1 ? [messageTable(meta)] : []),
    ...(meta.options ? [optionTable(meta.options)] : []),
    example("Reported", meta.examples.bad),
    example("Accepted", meta.examples.good),
  ].join("\n\n");
}

const overview = rules.map(([id, { meta }]) => {
  const cells = [
    link(id),
    cell(meta.description),
    meta.fixable ?? "",
    presetsWith(id, meta).join(", "),
  ];
  return `| ${cells.join(" | ")} |`;
});
const bugs = rules
  .filter(([, { meta }]) => bugMessagesOf(meta).length > 0)
  .map(([id, { meta }]) => {
    const name = isPartlyBug(meta) ? `${link(id)} (some findings)` : link(id);
    return `| ${name} | ${cell(meta.description)} |`;
  });
const tags = Object.entries(plugin.tags).map(([tag, line]) => `| ${tag} | ${line} |`);

console.log(
  [
    "<!-- Made from the rules' metadata by `npm run docs`. -->",
    "# Rules",
    "`wdl-lint explain NAME` shows the same in the terminal. [Configuration](configuration.md#presets) describes the presets.",
    "## Likely bugs",
    "These rules report code that probably does not do what its author meant. Reports show their findings first, and `wdl-lint --only-bugs` runs them without the style rules.",
    ["| Rule | What it asks |", "| --- | --- |", ...bugs].join("\n"),
    "## All rules",
    "A preset marked “partly” turns on only some of the rule's messages.",
    ["| Rule | What it asks | Fix | Presets |", "| --- | --- | --- | --- |", ...overview].join(
      "\n",
    ),
    ["| Tag | What its rules are about |", "| --- | --- |", ...tags].join("\n"),
    ...rules.map(section),
  ].join("\n\n"),
);
