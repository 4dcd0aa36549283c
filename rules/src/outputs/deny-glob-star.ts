import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { constantText } from "../source/expressions.js";

export const DenyGlobStar = defineRule({
  meta: {
    description: '`glob("*")` is not used.',
    explanation:
      "It takes whatever lies in the working directory: temporary files, and in some engines their own scripts and logs.",
    examples: {
      bad: inTask("1.1", 'output { Array[File] reports = glob("*") }'),
      good: inTask("1.1", 'output { Array[File] reports = glob("reports/*") }'),
    },
    tags: ["Clarity", "Correctness"],
    messages: { star: "this glob takes every file; name an ending or a folder" },
  },
  create: ({ report }) => ({
    FunctionCall({ name, arguments: [pattern] }) {
      if (name.name === "glob" && pattern && /^(?:\.\/)?\*+$/.test(constantText(pattern) ?? "")) {
        report({ at: pattern, messageId: "star" });
      }
    },
  }),
});
