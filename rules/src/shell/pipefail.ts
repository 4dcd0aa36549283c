import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { insertFirstLine } from "./first-line.js";
import type { SimpleCommand } from "./scanner.js";
import { scriptOf } from "./script.js";
import { optionsSetBy } from "./shell-options.js";

/** Programs that only look around or filter text. They seldom fail, or are expected to now and then. */
const HARMLESS = new Set(
  [
    "echo printf yes true date ls find free df du nproc lscpu uname env pwd basename dirname seq ps top which",
    "cat head tail wc cut tr rev paste uniq sort sed awk grep egrep fgrep tee md5sum sha256sum",
  ].flatMap((names) => names.split(" ")),
);

/** Programs that stop reading before the end, and the arguments with which they do. */
const STOPS_EARLY = new Map(
  Object.entries({
    head: /^/,
    grep: /(?:^| )(?:-[a-zA-Z]*[qml]|--(?:quiet|max-count))/,
    awk: /\bexit\b/,
    gawk: /\bexit\b/,
    sed: /[\d;/{ ][qQ]\s*(?:[;}'"]|$)/,
  }),
);

const PIPELINE = "    gunzip -c reads.fq.gz | sort > sorted.txt";

export const Pipefail = defineRule({
  meta: {
    description: "A command with a pipeline sets `pipefail` first.",
    explanation:
      "A pipeline has the status of its last program. If the aligner dies and the sorter after it does not, the task succeeds with a short file, and the run goes on from there. A pipe after a text filter such as `cat` or `grep`, or after asking a tool for its version, is exempt. So is one in a condition, and one into `head` or anything else that stops reading early, which `pipefail` would break.",
    examples: {
      bad: inTask("1.1", "command <<<", PIPELINE, ">>>"),
      good: inTask("1.1", "command <<<", "    set -o pipefail", PIPELINE, ">>>"),
    },
    tags: ["Correctness"],
    likelyBug: true,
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
        const [program] = simple.words;
        if (!simple.pipe || !program || isHarmless(simple) || isCutShort(commands, index)) continue;
        const data = { program: source.textOf(script.inFile(program)) };
        const fix = insertFirstLine(source, command, "set -o pipefail");
        return report({ at: script.inFile(simple.pipe), messageId: "unguarded", data, fix });
      }
    },
  }),
});

/** Under `pipefail`, `zcat big.gz | head` fails, since `head` closes the pipe. */
function isCutShort(commands: readonly SimpleCommand[], from: number): boolean {
  for (let index = from; commands[index]?.pipe; index++) {
    const [program = "", ...rest] = commands[index + 1]?.words.map(({ text }) => text) ?? [];
    if (STOPS_EARLY.get(program)?.test(rest.join(" "))) return true;
  }
  return false;
}

function isHarmless({ words, isDetached }: SimpleCommand): boolean {
  if (isDetached) return true;
  const [program = "", ...rest] = words.map(({ text }) => text);
  // Many tools print their version and usage when they are given nothing.
  return (
    HARMLESS.has(program) ||
    rest.length === 0 ||
    /^(?:-*version|-[vVh]|--help)$/.test(rest.at(-1) ?? "")
  );
}
