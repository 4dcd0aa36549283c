import { defineRule } from "@wdl-lint/core";
import { visitingCommands } from "../../command/visiting.js";
import { inCommand } from "../example.js";
import { literalProblem } from "./literals.js";
import { placeholderProblem } from "./placeholders.js";
import { MESSAGES } from "./problems.js";

export const ShellQuoting = defineRule({
  meta: {
    description: "Quotes in a command do not change what was meant.",
    explanation:
      'Quotes make one word of a list that is joined with `sep=" "`, and stop a `*` from matching files. Single quotes also stop a variable from expanding. Missing quotes do harm too: a list that is joined with `sep=";"` becomes several commands.',
    examples: {
      bad: inCommand(
        "Array[File] bams",
        'for bam in "~{sep(\' \', bams)}"; do samtools index "$bam"; done',
      ),
      good: inCommand(
        "Array[File] bams",
        "for bam in ~{sep(' ', bams)}; do samtools index \"$bam\"; done",
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: MESSAGES,
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command) => {
      for (const placeholder of command.placeholders.values()) {
        const problem = placeholderProblem(command, placeholder);
        if (problem) report(problem);
      }
      for (const word of command.words) {
        for (const part of word.parts) {
          if (part.kind !== "Literal" || (part.quoting !== "single" && part.quoting !== "double"))
            continue;
          const problem = literalProblem(command, word, part, source);
          if (problem) report(problem);
        }
      }
    }),
});
