import {
  defineRule,
  firstEndingAfter,
  HOLE,
  nearestName,
  type CommandModel,
  type Report,
  type Shell,
} from "@wdl-lint/core";
import { previousOf } from "../command/structure.js";
import { visitingCommands } from "../command/visiting.js";
import { argumentsOf, programOf } from "../command/words.js";
import { inCommand } from "./example.js";
import { countsMatches, isGrep, isLineCount } from "./pipelines/stages.js";

const MESSAGES = {
  countsTwice: "`grep -c` prints one line, so `wc -l` always prints 1; remove one of them",
  printsTwice:
    "`{{counter}}` prints its count even when it fails, so this prints a second line; write `|| true`",
  bsdSed: "`sed -i ''` works only on macOS; on Linux, write `sed -i`",
  emptyPipe: "this sends the output to a file, so the next program in the pipeline reads nothing",
  echoEscape: "`echo` writes `{{escape}}` as two characters; use `printf` or `echo -e`",
  setWithoutO: "this does not turn on `{{name}}`; write `-o {{name}}`",
  unknownOption: "`{{name}}` is not an option of `set`{{advice}}",
  subshellExit:
    "this `exit` ends only the subshell, and the task continues; write `{ …; }` instead of `( … )`",
};

type Problem = Report<keyof typeof MESSAGES>;
type Check = (statement: Shell.Command, command: CommandModel) => Problem | undefined;

const SET_OPTIONS =
  "allexport braceexpand emacs errexit errtrace functrace hashall histexpand history ignoreeof interactive-comments keyword monitor noclobber noexec noglob nolog notify nounset onecmd physical pipefail posix privileged verbose vi xtrace".split(
    " ",
  );

export const CommandMisuse = defineRule({
  meta: {
    description: "Standard programs such as `grep`, `sed`, `echo` and `set` are used correctly.",
    explanation:
      'Some calls look right but give a wrong result without an error. For example, `grep -c … | wc -l` always prints 1, `set -e pipefail` does not turn on `pipefail`, and `echo "a\\tb"` writes a backslash instead of a tab.',
    examples: {
      bad: inCommand("File vcf", "grep -c -v '^#' \"~{vcf}\" | wc -l > count.txt"),
      good: inCommand("File vcf", "grep -c -v '^#' \"~{vcf}\" > count.txt"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: MESSAGES,
  },
  create: ({ model, report }) =>
    visitingCommands(model, (command) => {
      for (const statement of command.commands) {
        const problem =
          CHECKS.get(programOf(statement))?.(statement, command) ?? emptyPipe(statement);
        if (problem) report(problem);
      }
    }),
});

const CHECKS = new Map<string, Check>([
  ["wc", countsTwice],
  [
    "echo",
    (statement, command) => printsTwice(statement, command) ?? echoEscape(statement, command),
  ],
  ["sed", bsdSed],
  ["set", wrongSet],
  ["exit", subshellExit],
]);

function countsTwice(at: Shell.Command): Problem | undefined {
  const grep = at.parent.kind === "Pipeline" ? previousOf(at) : undefined;
  if (!grep || !isLineCount(at) || !countsMatches(grep)) return undefined;
  // With several files, grep prints a line for each.
  const operands = argumentsOf(grep).filter((text) => !text.startsWith("-"));
  return operands.length <= 2 && !operands[1]?.includes("*")
    ? { at, messageId: "countsTwice" }
    : undefined;
}

/** `grep -c x file || echo 0` prints 0 twice when nothing matches. */
function printsTwice(at: Shell.Command, command: CommandModel): Problem | undefined {
  const { parent } = at;
  if (parent.kind !== "AndOr" || parent.operators.join() !== "||" || argumentsOf(at).join() !== "0")
    return undefined;
  const left = previousOf(at);
  const stages = left?.kind === "Pipeline" ? left.statements : [left];
  const last = stages.at(-1);
  if (last && countsMatches(last))
    return { at, messageId: "printsTwice", data: { counter: "grep -c" } };
  const canFail = stages.some(isGrep) && command.optionsAt(at).has("pipefail");
  return canFail && isLineCount(last)
    ? { at, messageId: "printsTwice", data: { counter: "wc -l" } }
    : undefined;
}

function echoEscape(
  { words, redirects }: Shell.Command,
  command: CommandModel,
): Problem | undefined {
  const isSaved = redirects.some(
    ({ operator, target }) =>
      /^>>?$/.test(operator) && !/^\/dev\/|\.(?:sh|py|R|log)$/.test(target?.text ?? ""),
  );
  if (!isSaved || /^-\w*e/.test(words[1]?.text ?? "") || /^-\w*e/.test(words[2]?.text ?? ""))
    return undefined;
  if (words[0] && command.optionsAt(words[0].parent).has("xpg_echo")) return undefined;
  // A SAM read group is written with `\t` on purpose, and so is quoted code.
  const at = words.find(({ text }) => /\\[tn]/.test(text) && !/@RG|["']/.test(text));
  return at && { at, messageId: "echoEscape", data: { escape: /\\[tn]/.exec(at.text)?.[0] ?? "" } };
}

function bsdSed({ words }: Shell.Command): Problem | undefined {
  const at = words.find((word, index) => word.text === "" && words[index - 1]?.text === "-i");
  return at && { at, messageId: "bsdSed" };
}

function wrongSet({ words }: Shell.Command): Problem | undefined {
  for (const [index, at] of words.entries()) {
    const [before, name] = [words[index - 1]?.text ?? "", at.text];
    if (index === 0 || before === "--" || name.includes(HOLE) || /^[-+]/.test(name)) continue;
    const isNamed = /^[-+][A-Za-z]*o/.test(before);
    if (isNamed === SET_OPTIONS.includes(name)) continue;
    if (!isNamed) return { at, messageId: "setWithoutO", data: { name } };
    const meant = nearestName(name, SET_OPTIONS);
    return {
      at,
      messageId: "unknownOption",
      data: { name, advice: meant ? `; did you mean \`${meant}\`?` : "" },
    };
  }
  return undefined;
}

/** `check || (echo failed; exit 1)` without `set -e`. */
function subshellExit(at: Shell.Command, command: CommandModel): Problem | undefined {
  const block = at.parent.kind === "Block" ? at.parent : at.parent.parent;
  const group = block.kind === "Block" ? block.parent : undefined;
  if (group?.kind !== "Group" || !group.isSubshell || group.parent.kind !== "AndOr")
    return undefined;
  const isLast = command.tree.statements.at(-1) === group.parent;
  const isIgnored =
    group.parent.statements.at(-1) === group && !isLast && !command.optionsAt(group).has("errexit");
  return isIgnored ? { at, messageId: "subshellExit" } : undefined;
}

function emptyPipe(statement: Shell.Command): Problem | undefined {
  const { parent, redirects } = statement;
  if (parent.kind !== "Pipeline" || parent.statements.at(-1) === statement) return undefined;
  // `2>&1 > file |` sends the errors down the pipe, and so does `|&`.
  const pipe = parent.pipes[firstEndingAfter(parent.pipes, statement.end)];
  if (redirects.some(({ operator }) => operator === ">&") || (pipe && pipe.end - pipe.start > 1))
    return undefined;
  const at = redirects.find(
    ({ operator, descriptor = 1 }) => descriptor === 1 && /^&?>>?$/.test(operator),
  );
  const isOutput =
    /^\/dev\/stdout$/.test(at?.target?.text ?? "") || at?.target?.parts[0]?.kind === "Substitution";
  return at && !isOutput ? { at, messageId: "emptyPipe" } : undefined;
}
