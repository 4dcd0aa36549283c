import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";

export const CommandSectionIndentation = defineRule({
  meta: {
    description: "A command is indented with spaces or with tabs, not with both.",
    explanation:
      "Engines strip the indentation that all its lines share. With a mix, they differ in how much that is, which breaks heredocs and Python, and Cromwell may refuse the task.",
    examples: {
      bad: inTask("1.1", "command <<<", "    date", "\tuptime", ">>>"),
      good: inTask("1.1", "command <<<", "    date", "    uptime", ">>>"),
    },
    tags: ["Spacing", "Clarity", "Correctness"],
    messages: {
      mixed: "this line is indented with {{odd}}, and the command begins with {{usual}}",
    },
  },
  create: ({ report }) => ({
    CommandSection({ parts }) {
      if (!parts.some((part) => part.kind === "Text" && part.raw.includes("\t"))) return;
      let usual: string | undefined;
      for (const [place, part] of parts.entries()) {
        if (part.kind !== "Text") continue;
        for (const { index, 0: blanks } of part.raw.matchAll(/(?<=[\r\n])[ \t]+(?=\S|$)/g)) {
          // What stands before the closing bracket is no line of the script.
          if (place === parts.length - 1 && index + blanks.length === part.raw.length) continue;
          usual ??= blanks.charAt(0);
          if (!blanks.includes(usual === " " ? "\t" : " ")) continue;
          const data =
            usual === " " ? { odd: "tabs", usual: "spaces" } : { odd: "spaces", usual: "tabs" };
          return report({
            at: { start: part.start + index, end: part.start + index + blanks.length },
            messageId: "mixed",
            data,
          });
        }
      }
    },
  }),
});
