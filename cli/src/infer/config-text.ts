import { printable } from "@wdl-lint/core";
import { stringify } from "yaml";
import { wrap } from "../terminal/text.js";
import type { Decision } from "./decision.js";
import type { EngineDecision } from "./engine.js";

const LINE_WIDTH = 100;

/** The decisions about one subject, such as names. */
export interface Topic {
  readonly title: string;
  readonly decisions: readonly Decision[];
}

/** A key of the config whose value is a table of texts. */
export interface Table {
  readonly key: string;
  readonly evidence: string;
  readonly entries: ReadonlyMap<string, string>;
}

/** The text of a `.wdllintrc`. Every setting has its evidence in a comment above it. */
export function configText(
  introduction: readonly string[],
  extended: readonly string[],
  engine: EngineDecision | undefined,
  tables: readonly Table[],
  topics: readonly Topic[],
): string {
  const blocks = topics.flatMap(({ title, decisions }) => {
    const changes = decisions.filter(({ setting }) => setting !== "keep");
    return changes.length === 0 ? [] : [comment(`--- ${title} ---`, "  "), ...changes.map(entryOf)];
  });
  const kept = topics
    .flatMap(({ decisions }) => decisions.filter(({ setting }) => setting === "keep"))
    .map(noteOf);
  return [
    introduction.map((paragraph) => comment(paragraph, "")).join("#\n"),
    `extends: ${inline(extended)}\n`,
    ...(engine ? engineBlocks(engine) : []),
    ...tables.map(tableBlock),
    `rules:\n${blocks.join("\n")}`,
    ...(kept.length > 0 ? [`# These rules keep their default settings.\n#\n${kept.join("")}`] : []),
  ].join("\n");
}

function tableBlock({ key, evidence, entries }: Table): string {
  const lines = Array.from(
    entries,
    (pair) => `  ${pair.map((text) => JSON.stringify(text)).join(": ")}\n`,
  );
  return `${comment(evidence, "")}${key}:\n${lines.join("")}`;
}

function engineBlocks({ evidence, exceptions }: EngineDecision): string[] {
  const setting = `${comment(evidence, "")}runs_on: [cromwell]\n`;
  if (exceptions.length === 0) return [setting];
  const reason = comment("These files have a version that Cromwell does not read.", "");
  const files = exceptions.map((glob) => `      - ${JSON.stringify(glob)}\n`).join("");
  return [
    setting,
    `${reason}overrides:\n  - files:\n${files}    rules: { CromwellVersion: off }\n`,
  ];
}

/** Several pieces of evidence become a list, with one item for each. */
function noteOf({ name, evidence }: Decision): string {
  if (evidence.length < 2) return comment(`${name}: ${evidence.join("")}`, "", "  ");
  const items = evidence.map((sentence) => comment(`- ${sentence}`, "", "  "));
  return comment(`${name}:`, "") + items.join("");
}

function entryOf({ name, evidence, setting }: Decision): string {
  const comments = evidence.map((sentence) => comment(sentence, "  ")).join("");
  if (typeof setting === "string") return `${comments}  ${name}: ${setting}\n`;
  const options = Object.entries(setting).map(([option, value]) => `${option}: ${inline(value)}`);
  const line = `  ${name}: [on, { ${options.join(", ")} }]`;
  return line.length <= LINE_WIDTH
    ? `${comments}${line}\n`
    : `${comments}  ${name}:\n    - on\n    - ${options.join("\n      ")}\n`;
}

/** Text from the user's files cannot leave the comment, since its line breaks are replaced. */
function comment(text: string, indent: string, hanging = ""): string {
  return `${indent}# ${wrap(printable(text)).replaceAll("\n", `\n${indent}# ${hanging}`)}\n`;
}

function inline(value: unknown): string {
  const text = stringify(value, {
    collectionStyle: "flow",
    flowCollectionPadding: false,
    lineWidth: 0,
  }).trimEnd();
  // A string with a line break would need indentation, but JSON is valid YAML on one line.
  return text.includes("\n") ? JSON.stringify(value) : text;
}
