import { defineRule, firstEndingAfter, type CommandModel, type Shell } from "@wdl-lint/core";
import { ancestorsOf, statusHolderOf } from "../../command/structure.js";
import { oncePerCommand, visitingCommands } from "../../command/visiting.js";
import { argumentsOf, excerptOf, programOf } from "../../command/words.js";
import { inCommand } from "../example.js";
import { remedyFor } from "./remedy.js";
import { stopsEarly } from "./stages.js";

/** Programs that only look around or filter text. They seldom fail, or are expected to now and then. */
const HARMLESS = new Set(
  [
    "echo printf yes true date ls find free df du nproc lscpu uname env pwd basename dirname seq ps top which",
    "cat head tail wc cut tr rev paste uniq sort sed awk grep egrep fgrep zgrep tee",
    "md5sum sha256sum diff cmp jq xargs",
  ].flatMap((names) => names.split(" ")),
);

/** Calls that print a version, a header, a listing or the result of a one-line program. */
const SMALL_QUERY =
  /(?:version| -[vVh]| --help)$|^(?:samtools view (?:.* )?-H|bcftools (?:query (?:.* )?-l|view (?:.* )?-h)|(?:gsutil|gcloud storage) ls|python[\d.]* -c|perl -\w*e)\b/;

const PIPELINE = ["gunzip -c reads.fq.gz | sort > sorted.txt", "wc -l sorted.txt"];

export const Pipefail = defineRule({
  meta: {
    description: "A failure inside a pipeline fails the task.",
    explanation:
      "A pipeline has the exit status of its last program. If the aligner dies and the sorter after it does not, the task succeeds with a truncated file. `set -o pipefail` makes the pipeline fail, and `set -e` makes the task stop there, so both are needed.\n\nThese options also turn two harmless events into failures. `grep` exits with 1 when nothing matches; write `{ grep … || test $? = 1; }` to allow that. `head` closes the pipe, which kills the program before it; in such a script, set `pipefail` only in a subshell around the pipeline that needs it. The message and the fix take both into account.\n\nThe rule ignores pipelines that only filter text, print a version or a header, are tested by the script, or end in `head`.",
    examples: {
      bad: inCommand("", ...PIPELINE),
      good: inCommand("", "set -eo pipefail", ...PIPELINE),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    messages: {
      unguarded: "if `{{program}}` fails here, the task still succeeds; {{advice}}",
      noErrexit:
        "if `{{program}}` fails here, the task still continues, because `pipefail` does not stop it without `-e`; {{advice}}",
    },
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command) => {
      if (!command.text.includes("|") || command.text.includes("PIPESTATUS")) return;
      const hasTrap = /\btrap .* ERR\b/.test(command.text);
      for (const pipeline of command.statements) {
        if (turnsOff(pipeline)) return;
        if (pipeline.kind !== "Pipeline" || pipeline.statements.some(stopsEarly)) continue;
        const index = pipeline.statements.slice(0, -1).findIndex(canFail);
        const [stage, at] = [pipeline.statements[index], pipeline.pipes[index]];
        const holder = stage && statusHolderOf(pipeline);
        if (stage?.kind !== "Command" || !at || !holder) continue;
        const options = command.optionsAt(pipeline);
        const needs = {
          pipefail: !options.has("pipefail"),
          errexit: !options.has("errexit") && !hasTrap && !isStatusSeen(command, holder),
        };
        if (!needs.pipefail && !needs.errexit) continue;
        const { advice, fix } = remedyFor(command, pipeline, holder, needs, source);
        const data = { program: excerptOf(source, stage.words.find(isProgram) ?? stage), advice };
        return report({ at, messageId: needs.pipefail ? "unguarded" : "noErrexit", data, fix });
      }
    }),
});

/** Skips the `time` and its options before the program that does the work. */
function isProgram({ text }: Shell.Word): boolean {
  return !/(?:^|\/)time$|^-/.test(text);
}

function canFail(stage: Shell.Statement): boolean {
  const [program, args] = [programOf(stage), argumentsOf(stage)];
  // Many tools print their version and usage when they are given nothing.
  return (
    args.length > 0 && !HARMLESS.has(program) && !SMALL_QUERY.test([program, ...args].join(" "))
  );
}

/** Whether the statement's status is the task's, or the next statement reads it. */
function isStatusSeen(command: CommandModel, statement: Shell.Statement): boolean {
  const { statements } = statement.parent;
  const next = statements[firstEndingAfter(statements, statement.end)];
  const reads = statusReadsOf(command);
  if (next && (reads[firstEndingAfter(reads, next.start)]?.start ?? Infinity) < next.end)
    return true;
  let last = statement;
  for (const node of ancestorsOf(statement)) {
    if (node.kind === "Loop" || (node.kind === "Block" && node.statements.at(-1) !== last))
      return false;
    if (node.kind !== "Block") last = node;
  }
  return true;
}

const statusReadsOf = oncePerCommand(({ words }) =>
  words.flatMap(({ parts }) =>
    parts.filter((part) => part.kind === "Variable" && part.name === "?"),
  ),
);

/**
 * `set +e` or `set +o pipefail` shows that the author has thought about the pipelines after it.
 * `CommandMisuse` reports a `pipefail` without its `-o`.
 */
function turnsOff(statement: Shell.Statement): boolean {
  if (programOf(statement) !== "set") return false;
  return /\+\w*e|\+\w*o pipefail|(?<!-\w*o\w*) pipefail/.test(argumentsOf(statement).join(" "));
}
