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

function presetsWith(id) {
  return [...presets]
    .filter(([, settings]) => settings.get(id).severity !== "off")
    .map(([name]) => name);
}

function example(title, given) {
  const { code: text, path, options } = typeof given === "string" ? { code: given } : given;
  const setting = [path && `in ${code(path)}`, options && `with ${code(JSON.stringify(options))}`];
  const heading = [title, ...setting.filter(Boolean)].join(" ");
  return `${heading}:\n\n\`\`\`wdl\n${text.replaceAll("\r", "␍").trimEnd()}\n\`\`\``;
}

function optionTable(options) {
  const rows = Object.entries(options).map(([name, schema]) => {
    const choices = schema.enum ? ` One of ${schema.enum.map(code).join(", ")}.` : "";
    return `| ${code(name)} | ${code(JSON.stringify(schema.default))} | ${cell(schema.description + choices)} |`;
  });
  return ["| Option | Default | |", "| --- | --- | --- |", ...rows].join("\n");
}

function section([id, { meta }]) {
  const facts = [
    `Severity: ${meta.severity ?? "warning"}.`,
    `Tags: ${meta.tags.join(", ")}.`,
    meta.check && "`check` runs it too.",
    meta.aliases && `Aliases: ${Object.keys(meta.aliases).map(code).join(", ")}.`,
    meta.yieldsTo && `Yields to ${meta.yieldsTo.map(code).join(" and ")}.`,
  ];
  return [
    `## ${id}`,
    `${meta.description} ${meta.explanation}`,
    facts.filter(Boolean).join(" "),
    ...(meta.options ? [optionTable(meta.options)] : []),
    example("Reported", meta.examples.bad),
    example("Accepted", meta.examples.good),
  ].join("\n\n");
}

const overview = rules.map(([id, { meta }]) => {
  const cells = [
    `[${id}](#${id.toLowerCase()})`,
    cell(meta.description),
    meta.fixable ?? "",
    presetsWith(id).join(", "),
  ];
  return `| ${cells.join(" | ")} |`;
});
const tags = Object.entries(plugin.tags).map(([tag, line]) => `| ${tag} | ${line} |`);

console.log(
  [
    "<!-- Made from the rules' metadata by `npm run docs`. -->",
    "# Rules",
    "`wdl-lint explain NAME` shows the same in the terminal. [Configuration](configuration.md#presets) describes the presets.",
    ["| Rule | What it asks | Fix | Presets |", "| --- | --- | --- | --- |", ...overview].join(
      "\n",
    ),
    ["| Tag | What its rules are about |", "| --- | --- |", ...tags].join("\n"),
    ...rules.map(section),
  ].join("\n\n"),
);
