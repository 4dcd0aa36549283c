import { defineRule } from "@wdl-lint/core";
import { inCommand } from "../example.js";
import { MistypedFinder } from "./mistyped-finder.js";

export const MistypedPlaceholder = defineRule({
  meta: {
    description: "A placeholder is written as `~{name}`.",
    explanation:
      'WDL treats `{name}`, `~name` and a bare `name` as plain text, so the program gets the name instead of the value. In `$~{name}`, the shell reads the inserted value as the name of a variable. Between `<<<` and `>>>`, `${sep=" " files}` is left to the shell, which cannot evaluate it. The rule also checks the strings in `output` and `runtime` sections.',
    examples: {
      bad: inCommand("File reads", "gunzip -c {reads} > reads.fq"),
      good: inCommand("File reads", 'gunzip -c "~{reads}" > reads.fq'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      literal: "`{{text}}` is plain text, not the value of `{{name}}`; write `{{placeholder}}`",
      draft2:
        "`{{text}}` is plain text, because a file without a `version` is draft-2; write `{{placeholder}}`",
      noDollar: "`{{text}}` is plain text, not the shell variable; write `${{text}}`",
      strayDollar: "the `$` before this placeholder is not part of it; remove the `$`",
      expression: "WDL leaves `${…}` to the shell in a `<<<` command; write `~{…}`",
      substitution: "this runs a program named `{{name}}`; write `{{placeholder}}` for the input",
      bareName:
        "this is the word `{{name}}`, and the input `{{name}}` is never used; write `{{placeholder}}`",
    },
  },
  create: ({ model, report }) => ({
    Task(task) {
      const finder = new MistypedFinder(model, task, report);
      const command = model.commandOf(task);
      if (command?.status === "parsed") finder.searchCommand(command);
      finder.searchStrings();
    },
  }),
});
