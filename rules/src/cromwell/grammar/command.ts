import type { CommandSection, Range } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { cromwellRule, isDevelopment } from "../dialect.js";
import { isReadablePlaceholder } from "./escaped-placeholder.js";

export const CromwellCommand = cromwellRule({
  meta: {
    description: "Cromwell can find the end and the indentation of each command.",
    explanation:
      "Cromwell rejects a command whose lines are indented with both tabs and spaces. Lines that have only white space count too, and so does the white space between `<<<` and text on the same line.\n\nA backslash escapes nothing in Cromwell's commands. `\\}` and `\\>>>` end the command, and `\\~{` opens a placeholder.",
    examples: {
      bad: inTask("1.0", "command <<<", "    sort reads.txt", "\tuniq reads.txt", ">>>"),
      good: inTask("1.0", "command <<<", "    sort reads.txt", "    uniq reads.txt", ">>>"),
    },
    messages: {
      mixed:
        "Cromwell rejects a command that is indented with both tabs and spaces; use only {{usual}} on this line too",
      opener:
        "in this version, Cromwell takes this `{{opener}}` for the start of a second command; put a space before it",
      closer: "Cromwell ends the command here despite the backslash; {{advice}}",
      sigil:
        "Cromwell opens a placeholder here despite the backslash; for a shell variable, write `${name}` in a `command <<< … >>>`",
    },
  },
  create: ({ source, model, dialect, report }) => ({
    CommandSection(command) {
      const isHeredoc = command.style === "heredoc";
      const opener = isHeredoc ? "<<<" : "{";
      const escapes = isHeredoc ? /\\(?:>>>|~\{)/g : /\\(?:\}|[~$]\{)/g;
      const advice = isHeredoc ? 'write `~{">"}>>`' : "write `command <<< … >>>`";
      for (const part of command.parts) {
        if (part.kind !== "Text") continue;
        const isAffected =
          dialect === "draft-2" ||
          (isDevelopment(dialect) && !isHeredoc && part === command.parts[0]);
        if (isAffected && part.raw.startsWith(opener)) {
          const at = { start: part.start, end: part.start + opener.length };
          report({ at, messageId: "opener", data: { opener } });
        }
        for (const { index, 0: text } of part.raw.matchAll(escapes)) {
          const at = { start: part.start + index, end: part.start + index + text.length };
          if (!text.endsWith("{")) report({ at, messageId: "closer", data: { advice } });
          else if (
            dialect !== "draft-2" &&
            !isReadablePlaceholder(model, part.raw.slice(index + 1))
          )
            report({ at, messageId: "sigil" });
        }
      }
      if (dialect === "draft-2" || !source.textOf(command).includes("\t")) return;
      const margins = marginsOf(command);
      const having = (blank: string): Range[] =>
        margins.filter((margin) => source.textOf(margin).includes(blank));
      const [tabs, spaces] = [having("\t"), having(" ")];
      const [at] = tabs.length <= spaces.length ? tabs : spaces;
      const usual = tabs.length <= spaces.length ? "spaces" : "tabs";
      if (at) report({ at, messageId: "mixed", data: { usual } });
    },
  }),
});

/** The indentation of each line. Cromwell drops the first and the last line if they are blank. */
function marginsOf({ parts }: CommandSection): Range[] {
  return parts.flatMap((part, place) => {
    if (part.kind !== "Text") return [];
    return [...part.raw.matchAll(/(?<=^|\n)[ \t]+/g)].flatMap(({ index, 0: { length } }) => {
      const next = part.raw.charAt(index + length);
      if (index === 0 && (place > 0 || next === "\n" || next === "\r")) return [];
      if (next === "" && place === parts.length - 1) return [];
      return { start: part.start + index, end: part.start + index + length };
    });
  });
}
