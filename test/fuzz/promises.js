// What the parser, the checker, the fixer and the formatter promise of any text.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { analyze, Linter, sectionOf, stringValue, typeName, walk } from "@wdl-lint/core";
import { format, WdlSyntaxError } from "@wdl-lint/formatter";
import rules from "@wdl-lint/rules";
import { PRESETS } from "./cases.js";

// Beside the example, whose imports then resolve.
const path = fileURLToPath(new URL("../../examples/read-stats/fuzzed.wdl", import.meta.url));

const modelOf = (text) => analyze({ path, text }, { offline: true });

const linters = new Map(
  PRESETS.map((preset) => {
    const config = { extends: [preset], rules: { ShellCheck: "off" } };
    return [
      preset,
      new Linter({ builtIns: [rules], skipConfigSearch: true, offline: true, config }),
    ];
  }),
);

/** Throws if a promise is broken. Gives how far the case got. */
export async function tryCase({ text, preset, layout }) {
  const model = await modelOf(text);
  const linter = linters.get(preset);
  checkSource(model.source);
  for (const { message } of (await linter.lintText(text, path)).messages)
    assert.doesNotMatch(message, /^$|undefined|\[object/);
  if (model.source.diagnostics.length > 0) {
    // Prettier takes any white space for an empty file.
    if (text.trim() !== "") await assert.rejects(format(text, layout), WdlSyntaxError);
    return "do not parse";
  }
  await checkFormat(model, layout);
  await checkFixes(model, linter);
  return model.diagnostics.length > 0 ? "parse, but have errors" : "are valid";
}

function checkSource({ text, tokens, comments, diagnostics }) {
  for (const { start, end } of diagnostics)
    assert(0 <= start && start <= end && end <= text.length);
  if (diagnostics.length > 0) return;
  const pieces = [...tokens, ...comments].sort((a, b) => a.start - b.start);
  const visible = (some) => some.replace(/\s/g, "");
  assert.equal(visible(pieces.map((piece) => piece.text).join("")), visible(text), "text is lost");
}

async function checkFormat(model, layout) {
  const formatted = await format(model.source.text, layout);
  assert.equal(await format(formatted, layout), formatted, "a second format changes the text");
  await checkMeaning(model, formatted, "format");
}

async function checkFixes(model, linter) {
  const { source, notices } = await linter.lintText(model.source.text, path, { fix: "safe" });
  // A fix may lay bare an error that only a run would have met. It is then taken back, as it should be.
  assert.doesNotMatch(notices.join(), /do not settle|is not fixed/);
  const again = await linter.lintText(source.text, path, { fix: "safe" });
  assert.equal(again.source.text, source.text, "a second fix changes the text");
  await checkMeaning(model, source.text, "fix");

  const bold = await linter.lintText(model.source.text, path, { fix: "unsafe" });
  assert.deepEqual(bold.source.diagnostics, [], "an unsafe fix breaks the syntax");
}

async function checkMeaning(before, text, step) {
  const after = await modelOf(text);
  assert.deepEqual(wordsOf(after), wordsOf(before), `${step} changes a comment`);
  if (before.diagnostics.length > 0) return;
  assert.deepEqual(after.diagnostics, [], `${step} brings an error`);
  assert.deepEqual(meaningOf(after), meaningOf(before), `${step} changes the meaning`);
}

const wordsOf = ({ source }) =>
  source.comments.flatMap(({ text }) => text.match(/\w+/g) ?? []).sort();

/** What neither layout nor a safe fix may change, read apart from their own checks. */
function meaningOf(model) {
  const facts = [];
  for (const { kind, role, name, type, node } of model.definitions) {
    if (kind === "task") facts.push(`${name} runs ${scriptOf(sectionOf(node, "CommandSection"))}`);
    if (kind !== "variable") continue;
    facts.push(`${role} ${typeName(type)} ${name}`);
  }
  walk(model.source.tree, (node) => {
    if (node.kind === "Call") facts.push(`call ${node.inputs.map(({ name }) => name.name).sort()}`);
    // One fix marks the description of a deprecated task.
    if (
      node.kind === "MetaEntry" &&
      node.value.kind === "StringLiteral" &&
      node.key.name !== "description"
    )
      facts.push(`${node.key.name}: ${stringValue(node.value).replace(/\r\n?/g, "\n")}`);
  });
  return facts.sort();
}

/** The script after dedenting, with a mark for each placeholder. */
function scriptOf({ parts }) {
  const lines = parts
    .map((part) => part.raw ?? "•")
    .join("")
    .split(/\r\n?|\n/);
  const written = lines.filter((line) => /[^ \t]/.test(line));
  const common = Math.min(...written.map((line) => line.search(/[^ \t]/)));
  return lines
    .map((line) => line.slice(common))
    .join("\n")
    .trim();
}
