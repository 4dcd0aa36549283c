import { defineRule, firstEndingAfter, type CommandModel, type Shell } from "@wdl-lint/core";
import { conditionsIn } from "../../command/conditions.js";
import { outerStatementOf, statusHolderOf } from "../../command/structure.js";
import { oncePerCommand, visitingCommands } from "../../command/visiting.js";
import { argumentsOf, programOf } from "../../command/words.js";
import { inCommand } from "../example.js";
import { countsMatches, isGrep, isLineCount, stopsEarly, tolerantGrep } from "./stages.js";

const COUNT = (grep: string): string => `gunzip -c calls.vcf.gz | ${grep} | wc -l`;

export const FragilePipeline = defineRule({
  meta: {
    description:
      "Under `set -eo pipefail`, a count of zero or an early `head` does not fail the task.",
    explanation:
      "`grep` exits with 1 when nothing matches, so a task that counts matches fails exactly when the count is 0. `head` stops reading early, so the program before it is killed and the pipeline exits with 141. Both work on typical test data, and then fail on an empty or a large sample. A count is reported only if it counts the records after a `#` header, or if the script compares it with 0.",
    examples: {
      bad: inCommand("", "set -eo pipefail", COUNT("grep -v '^#'")),
      good: inCommand("", "set -eo pipefail", COUNT(tolerantGrep("grep -v '^#'"))),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      zeroCount: `the task fails when this count is 0, because \`grep\` then exits with 1; write \`${tolerantGrep("grep …")}\``,
      closedPipe:
        "`{{reader}}` stops reading early, so `{{writer}}` is killed on a large file and the task fails; write `{{reader}} … < <({{writer}} …)`",
    },
  },
  create: ({ model, report }) =>
    visitingCommands(model, (command) => {
      for (const stage of command.commands) {
        if (!isGrep(stage) && !stopsEarly(stage)) continue;
        const options = command.optionsAt(stage);
        if (!options.has("errexit") || !statusHolderOf(stage)) continue;
        const stages = stage.parent.kind === "Pipeline" ? stage.parent.statements : [stage];
        const index = firstEndingAfter(stages, stage.start);
        const isLast = index === stages.length - 1;
        const at = stage.words[0] ?? stage;
        const isCounted = countsMatches(stage) || (isGrep(stage) && isLineCount(stages[index + 1]));
        if (isCounted && (isLast || options.has("pipefail")) && canBeZero(command, stage))
          report({ at, messageId: "zeroCount" });
        const writer =
          stopsEarly(stage) && options.has("pipefail") && unboundedWriterOf(stages.slice(0, index));
        if (writer)
          report({ at, messageId: "closedPipe", data: { reader: programOf(stage), writer } });
      }
    }),
});

/** Whether there is a sign that nothing may match: it counts records after a header, or the script compares the count with 0. */
function canBeZero(command: CommandModel, grep: Shell.Command): boolean {
  const args = argumentsOf(grep);
  if (args.some((text) => /^-\w*v/.test(text)) && args.some((text) => /^\^?\\?#$/.test(text)))
    return true;
  const owner = outerStatementOf(grep).parent.parent;
  const name = owner?.kind === "Command" ? owner.assignments[0]?.name : undefined;
  return name !== undefined && namesComparedWithZero(command).has(name);
}

const namesComparedWithZero = oncePerCommand(
  (command) =>
    new Set(
      conditionsIn(command)
        .filter(({ operands }) => operands.some(({ text }) => text === "0"))
        .flatMap(({ operands }) => operands.flatMap(({ parts }) => parts))
        .flatMap((part) => (part.kind === "Variable" ? part.name : [])),
    ),
);

/** The program that writes a whole data file into the pipe, unless a later stage makes the stream small. */
function unboundedWriterOf(stages: readonly Shell.Statement[]): string | undefined {
  const [first, ...filters] = stages;
  const passesAll = (stage: Shell.Statement): boolean =>
    /^(?:cut|tr|cat|zcat|gunzip)$/.test(programOf(stage)) ||
    (isGrep(stage) && argumentsOf(stage).includes("-v"));
  if (!filters.every(passesAll)) return undefined;
  const line = [programOf(first), ...argumentsOf(first)].join(" ");
  const isHeader = / (?:-H|--header-only)\b|^bcftools \w+ (?:.* )?-[hl]\b/.test(line);
  const isStream =
    /^(?:zcat|gunzip|yes)\b|^(?:gzip|pigz|bgzip) (?:.* )?-\w*d|^samtools (?:view|fastq|depth)|^bcftools (?:view|query)/.test(
      line,
    );
  return isStream && !isHeader ? programOf(first) : undefined;
}
