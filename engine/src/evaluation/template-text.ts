import { isAtLeast, stringValue, type CommandSection, type StringLiteral } from "@wdl-lint/core";
import { inDialect } from "../stdlib/cromwell/differences.js";
import type { Site } from "./site.js";

type Template = StringLiteral | CommandSection;

/** Stands for a placeholder while the text is worked on. No WDL file holds it. */
const GAP = "\0";

const known = new WeakMap<Template, readonly string[]>();

/** The text before, between and after the placeholders, dedented and with its escapes resolved. */
export function textsOf(site: Site, template: Template): readonly string[] {
  // From WDL 1.1 on, Cromwell rejects the escapes that it does not know.
  const mayDiffer =
    template.kind === "StringLiteral" &&
    !isAtLeast(site.version, "1.1") &&
    template.parts.some((part) => part.kind === "Text" && part.raw.includes("\\"));
  if (!mayDiffer) return standardTextsOf(template);
  return inDialect(site, template, {
    wdl: () => standardTextsOf(template),
    cromwell: () => prepare(template, unescapedByCromwell),
    how: "drops the backslash of an escape that it does not know",
  });
}

function standardTextsOf(template: Template): readonly string[] {
  let texts = known.get(template);
  if (!texts) known.set(template, (texts = prepare(template, unescaped)));
  return texts;
}

function prepare(template: Template, unescape: (raw: string) => string): string[] {
  const raw = template.parts
    .map((part) => (part.kind === "Text" ? part.raw : GAP))
    .join("")
    .replace(/\r\n?/g, "\n");
  if (template.kind === "CommandSection") {
    // Every other backslash is the shell's.
    return dedent(template.style === "heredoc" ? raw.replaceAll("\\>>>", ">>>") : raw).split(GAP);
  }
  if (template.quote !== "<<<") return raw.split(GAP).map(unescape);
  const joined = raw.replace(/\\\n[ \t]*|\\[^]/g, (escape) =>
    escape[1] === "\n" ? "" : escape === "\\>" ? ">" : escape,
  );
  return dedent(joined).split(GAP).map(unescape);
}

/** Drops the blanks next to the brackets, and then those with which all written lines begin. */
function dedent(text: string): string {
  const lines = text.replace(/^[ \t]*\n?/, "").split("\n");
  const last = lines.pop()?.replace(/(?<![ \t])[ \t]+$/, "") ?? "";
  if (last !== "") lines.push(last);
  const common = lines.reduce((least, line) => {
    const indentation = line.search(/[^ \t]/);
    return indentation < 0 ? least : Math.min(least, indentation);
  }, Infinity);
  return lines.map((line) => line.slice(common)).join("\n");
}

function unescapedByCromwell(raw: string): string {
  return raw.replace(
    /\\(?:[0-7]{1,3}|u[\da-fA-F]{4}|[nrtbf])|\\([^])/g,
    (escape, other?: string) => other ?? unescaped(escape),
  );
}

function unescaped(raw: string): string {
  const range = { start: 0, end: 0 };
  const parts = [{ kind: "Text", raw, ...range }] as const;
  return stringValue({ kind: "StringLiteral", quote: '"', parts, ...range }) ?? raw;
}
