import { stringValue, type CommandSection, type StringLiteral } from "@wdl-lint/core";

type Template = StringLiteral | CommandSection;

/** Stands for a placeholder while the text is worked on. No WDL file holds it. */
const GAP = "\0";

const known = new WeakMap<Template, readonly string[]>();

/** The text before, between and after the placeholders, dedented and with its escapes resolved. */
export function textsOf(template: Template): readonly string[] {
  let texts = known.get(template);
  if (!texts) known.set(template, (texts = prepare(template)));
  return texts;
}

function prepare(template: Template): string[] {
  const raw = template.parts
    .map((part) => (part.kind === "Text" ? part.raw : GAP))
    .join("")
    .replace(/\r\n?/g, "\n");
  if (template.kind === "CommandSection") {
    // Every other backslash is the shell's.
    return dedent(template.style === "heredoc" ? raw.replaceAll("\\>>>", ">>>") : raw).split(GAP);
  }
  if (template.quote !== "<<<") return raw.split(GAP).map(unescaped);
  const joined = raw.replace(/\\\n[ \t]*|\\[^]/g, (escape) =>
    escape[1] === "\n" ? "" : escape === "\\>" ? ">" : escape,
  );
  return dedent(joined).split(GAP).map(unescaped);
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

function unescaped(raw: string): string {
  const range = { start: 0, end: 0 };
  const parts = [{ kind: "Text", raw, ...range }] as const;
  return stringValue({ kind: "StringLiteral", quote: '"', parts, ...range }) ?? raw;
}
