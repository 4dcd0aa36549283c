import { defineRule, listOf } from "@wdl-lint/core";
import { programOf } from "../command/words.js";
import { inTask } from "../examples.js";
import { keywordOf } from "../source/spaces.js";
import { insertFirstLine } from "./first-line.js";

const SHORT = new Map(Object.entries({ errexit: "e", nounset: "u", xtrace: "x" }));

export const BashSetSyntax = defineRule({
  meta: {
    description: "A command begins with `set -euo pipefail`.",
    explanation:
      "By default, Bash continues after a failure and treats an unset variable as empty, so a task can succeed with half its work undone. The fix is unsafe, because a task that passed until now may fail. For example, `grep` fails when nothing matches; `FragilePipeline` reports the usual cases.",
    examples: {
      bad: inTask("1.1", "command <<<", "    gunzip reads.fq.gz", "    wc -l reads.fq", ">>>"),
      good: inTask(
        "1.1",
        "command <<<",
        "    set -euo pipefail",
        "    gunzip reads.fq.gz",
        "    wc -l reads.fq",
        ">>>",
      ),
    },
    tags: ["Correctness"],
    fixable: "unsafe",
    options: {
      bash_set_options: {
        type: "array",
        items: { type: "string", pattern: "^[a-z]+$" },
        default: ["errexit", "nounset", "pipefail"],
        description: "The options that must be set, by their long names.",
      },
    },
    messages: { missing: "this command does not begin by setting {{options}}; write `{{line}}`" },
  },
  create: ({ model, source, options, report }) => ({
    Task(task) {
      const command = model.commandOf(task);
      // A command that only sets options does no work that could fail.
      const first = command?.tree.statements.find((statement) => programOf(statement) !== "set");
      if (!command || !first) return;
      const set = command.optionsAt(first);
      const missing = options.bash_set_options.filter((option) => !set.has(option));
      if (missing.length === 0) return;
      const letters = missing.flatMap((option) => SHORT.get(option) ?? []).join("");
      const long = missing.filter((option) => !SHORT.has(option)).map((option) => `o ${option}`);
      const line = `set -${letters}${long.join(" -")}`;
      const data = { options: listOf(missing), line };
      report({
        at: keywordOf(source.text, command.section),
        messageId: "missing",
        data,
        fix: insertFirstLine(source, command.section, line),
      });
    },
  }),
});
