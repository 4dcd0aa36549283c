import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { listOf } from "../source/prose.js";
import { keywordOf } from "../source/spaces.js";
import { insertFirstLine } from "./first-line.js";
import { scriptOf } from "./script.js";
import { optionsSetBy } from "./shell-options.js";

const SHORT = new Map(Object.entries({ errexit: "e", nounset: "u", xtrace: "x" }));

export const BashSetSyntax = defineRule({
  meta: {
    description: "A command begins with `set -euo pipefail`.",
    explanation:
      "Bash goes on after a failure, and reads an unset variable as empty, so a task can succeed with half its work undone. The fix is unsafe, since a task that got by until now may fail.",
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
  create: ({ source, options, report }) => ({
    CommandSection(command) {
      const { commands } = scriptOf(command).scanned;
      const firstOther = commands.findIndex(({ words }) => words[0]?.text !== "set");
      const set = commands.slice(0, firstOther < 0 ? undefined : firstOther).flatMap(optionsSetBy);
      const missing = options.bash_set_options.filter((option) => !set.includes(option));
      if (commands.length === 0 || missing.length === 0) return;
      const letters = missing.flatMap((option) => SHORT.get(option) ?? []).join("");
      const long = missing.filter((option) => !SHORT.has(option)).map((option) => `o ${option}`);
      const line = `set -${letters}${long.join(" -")}`;
      const data = { options: listOf(missing), line };
      report({
        at: keywordOf(source.text, command),
        messageId: "missing",
        data,
        fix: insertFirstLine(source, command, line),
      });
    },
  }),
});
