import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { insertFirstLine } from "./first-line.js";
import type { SimpleCommand } from "./scanner.js";
import { scriptOf } from "./script.js";
import { optionsSetBy } from "./shell-options.js";

/** Programs whose failure loses no data, or that are expected to find nothing now and then. */
const HARMLESS = new Set(
  "echo printf yes true date ls find free df du nproc lscpu uname env pwd basename dirname seq wc head grep egrep ps top which".split(
    " ",
  ),
);

const PIPELINE = "    gunzip -c reads.fq.gz | sort > sorted.txt";

export const Pipefail = defineRule({
  meta: {
    description: "A command with a pipeline sets `pipefail` first.",
    explanation:
      "A pipeline has the status of its last program. If the aligner dies and the sorter after it does not, the task succeeds with a short file, and the run goes on from there. Pipelines that only begin with such as `echo` or `ls`, or that ask a tool for its version, are exempt.",
    examples: {
      bad: inTask("1.1", "command <<<", PIPELINE, ">>>"),
      good: inTask("1.1", "command <<<", "    set -o pipefail", PIPELINE, ">>>"),
    },
    tags: ["Correctness"],
    fixable: "unsafe",
    messages: {
      unguarded:
        "if `{{program}}` fails here, the task does not; put `set -o pipefail` before this",
    },
  },
  create: ({ source, report }) => ({
    CommandSection(command) {
      const script = scriptOf(command);
      if (!script.text.includes("|") || /PIPESTATUS|^#!.*pipefail/m.test(script.text)) return;
      const { commands } = script.scanned;
      for (const [index, simple] of commands.entries()) {
        if (optionsSetBy(simple).includes("pipefail")) return;
        // What follows a harmless start only reshapes its few lines.
        const startsPipeline = simple.pipe && !commands[index - 1]?.pipe;
        const [program] = simple.words;
        if (!simple.pipe || !startsPipeline || !program || isHarmless(simple)) continue;
        const data = { program: source.textOf(script.inFile(program)) };
        const fix = insertFirstLine(source, command, "set -o pipefail");
        return report({ at: script.inFile(simple.pipe), messageId: "unguarded", data, fix });
      }
    },
  }),
});

function isHarmless({ words }: SimpleCommand): boolean {
  const [program = "", ...rest] = words.map(({ text }) => text);
  const asksVersion =
    rest.length <= 2 &&
    (rest.length === 0 || rest.some((word) => /^(?:-*version|-[vVh]|--help)$/.test(word)));
  return (
    HARMLESS.has(program) ||
    asksVersion ||
    rest.some((word) => /^\/(?:proc|sys)\/|^--version$/.test(word))
  );
}
