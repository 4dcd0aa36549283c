import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";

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
    messages: { braces: "this command is in braces; write `command <<< … >>>`" },
  },
  create: ({ report }) => ({
    CommandSection({ style, start }) {
      if (style === "braces")
        report({ at: { start, end: start + "command".length }, messageId: "braces" });
    },
  }),
});
