import { defineRule } from "@wdl-lint/core";
import { inCommand } from "../example.js";
import { syntaxProblemsOf } from "./problems.js";

export const ShellSyntax = defineRule({
  meta: {
    description: "A command is valid Bash.",
    explanation:
      "No engine checks a command before it runs it, so a missing `fi` fails the task only after its inputs have been copied and the lines above it have run. A malformed `[ … ]` test is worse: it counts as false, and the task continues. The rule does not need ShellCheck. It does not report a script that is valid for some values of its placeholders, or one whose `#!` line names another language.",
    examples: {
      bad: inCommand("String label", 'if [-z "~{label}"]; then echo none; fi'),
      good: inCommand("String label", 'if [ -z "~{label}" ]; then echo none; fi'),
    },
    tags: ["Correctness"],
    severity: "error",
    likelyBug: true,
    messages: {
      parse: "Bash syntax error: {{message}}",
      spaceAfterBracket: "`{{bracket}}` is a command, so it needs a space on each side",
      spaceBeforeBracket: "this test always fails because there is no space before `]`",
      unclosedTest: "this test always fails because its `[` has no closing `]`",
      operatorInTest:
        "`&&`, `||` and `|` cannot be used inside `[ … ]`; write `[ a ] && [ b ]` or use `[[ … ]]`",
      adjacentTests: "`&&` or `||` is missing between these two tests, so both are ignored",
      spacedAssignment: "this does not set `{{name}}`; remove the spaces around `=`",
      dollarAssignment: "this does not set `{{name}}`; write `{{name}}=` without the `$`",
    },
  },
  create: ({ model, report, skip }) => ({
    Task(task) {
      const command = model.commandOf(task);
      if (command?.status === "too-complex")
        skip(
          `the command of \`${task.name.name}\` is too large or too deeply nested, so it was not checked`,
        );
      for (const problem of command ? syntaxProblemsOf(command) : []) report(problem);
    },
  }),
});
