import {
  defineRule,
  nextCode,
  type CommandSection,
  type Edit,
  type SourceFile,
} from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { replace } from "../source/edits.js";
import { keywordOf } from "../source/spaces.js";

export const HereDocCommands = defineRule({
  meta: {
    description: "Commands are written between `<<<` and `>>>`.",
    explanation:
      "Between braces, the script's own `}` ends the command and its own `${name}` is taken for a placeholder. Between `<<<` and `>>>` both belong to the shell.",
    examples: {
      bad: inTask("1.1", "input { File bam }", "command { wc -c ${bam} }"),
      good: inTask("1.1", "input { File bam }", "command <<< wc -c ~{bam} >>>"),
    },
    tags: ["Clarity", "Correctness"],
    fixable: "safe",
    messages: { braces: "this command is in braces; write `command <<< … >>>`" },
  },
  create: ({ source, report }) => ({
    CommandSection(command) {
      if (command.style !== "braces") return;
      report({
        at: keywordOf(source.text, command),
        messageId: "braces",
        fix: toHeredoc(source, command),
      });
    },
  }),
});

/** Nothing if the script has what would end a heredoc, or an escape that means something only in braces. */
function toHeredoc(
  { text, version }: SourceFile,
  { start, end, parts }: CommandSection,
): Edit[] | undefined {
  const last = parts.at(-1);
  if (parts.some((part) => part.kind === "Text" && />>>|\\(?:[}>]|\$\{|$)/.test(part.raw)))
    return undefined;
  if (last?.kind === "Text" && last.raw.endsWith(">")) return undefined;
  const open = nextCode(text, start + "command".length);
  const opener = open === start + "command".length ? " <<<" : "<<<";
  // Draft-2 has no other placeholder, and takes this one in both forms.
  const sigils =
    version === "draft-2"
      ? []
      : parts.filter((part) => part.kind === "Placeholder" && part.sigil === "$");
  return [
    replace({ start: open, end: open + 1 }, opener),
    ...sigils.map((part) => replace({ start: part.start, end: part.start + 1 }, "~")),
    replace({ start: end - 1, end }, ">>>"),
  ];
}
