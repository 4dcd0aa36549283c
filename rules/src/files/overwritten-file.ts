import { defineRule, HOLE, type FileAccess, type PathPattern, type Shell } from "@wdl-lint/core";
import { ancestorsOf, outerStatementOf } from "../command/structure.js";
import { argumentsOf, programOf } from "../command/words.js";
import { alwaysPrecedes, contains } from "./analysis/order.js";
import { withParents } from "./analysis/paths.js";
import { visitingFiles, type TaskFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

export const OverwrittenFile = defineRule({
  meta: {
    description: "A command does not overwrite a file that it still needs.",
    explanation:
      "Bash empties the target of `>` before it starts the program, so `sort a.txt > a.txt` loses the data without an error. A second `>` to the same file discards what the first one wrote. `cp` refuses to copy a file onto a link to that file.",
    examples: {
      bad: withScript(['cp "~{vcf}" calls.vcf', "sort calls.vcf > calls.vcf"]),
      good: withScript(['cp "~{vcf}" calls.vcf', "sort calls.vcf > sorted.vcf"]),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      truncated: "`>` empties `{{path}}` before it is read; write to another file, then rename it",
      discarded:
        "`>` replaces `{{path}}` before anything has used its earlier content; use `>>` to append, or another name",
      inLoop:
        "`>` replaces `{{path}}` in each pass of the loop, so only the last result is kept; use `>>` to append",
      ontoLink: "`{{path}}` is already a link to this file, so `cp` fails; remove the link first",
    },
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, (task) => {
      for (const [index, write] of task.files.accesses.entries()) {
        const [path = HOLE] = write.paths;
        if (write.kind !== "write" || !write.word || /[*\ufffc]/.test(path)) continue;
        const earlier = task.files.accesses.slice(0, index);
        const found = { at: write.word, data: { path: task.paths.show(path) } };
        if (isTruncatedEarly(task, write)) report({ ...found, messageId: "truncated" });
        else if (discards(task, write, path, earlier)) report({ ...found, messageId: "discarded" });
        else if (isReplacedInLoop(task, write, path)) report({ ...found, messageId: "inLoop" });
        else if (copiesOntoLink(write, earlier)) report({ ...found, messageId: "ontoLink" });
      }
    }),
});

function isSame(first: readonly PathPattern[] = [], second: readonly PathPattern[] = []): boolean {
  return first.join("\n") === second.join("\n");
}

/** Whether the access is a redirection of standard output. */
function isRedirect({ statement, word }: FileAccess): boolean {
  return statement.redirects.some(
    ({ target, operator, descriptor = 1 }) =>
      target === word && descriptor === 1 && /^>[>|]?$/.test(operator),
  );
}

function isTruncatedEarly(task: TaskFiles, write: FileAccess): boolean {
  if (!isRedirect(write) || write.statement.kind !== "Command") return false;
  const { parent } = write.statement;
  const stages = parent.kind === "Pipeline" ? parent.statements : [write.statement];
  return (
    task.files.accesses.some(
      ({ kind, statement, paths }) =>
        kind === "read" && stages.includes(statement) && isSame(paths, write.paths),
    ) ||
    task.mentions.inputs.some(
      ({ word, path }) => stages.includes(word.parent) && isSame([path], write.paths),
    )
  );
}

/** Two statements of one block write the file with `>`, and nothing between them can read it. */
function discards(
  task: TaskFiles,
  write: FileAccess,
  path: PathPattern,
  earlier: readonly FileAccess[],
): boolean {
  if (!isRedirect(write) || !earlier.some(({ paths }) => paths[0] === path)) return false;
  const first = earlier.findLast(({ paths }) =>
    paths.some((other) => withParents(path).some((each) => task.paths.mayEqual(other, each))),
  );
  if (!first || !isRedirect(first) || !isSame(first.paths, write.paths)) return false;
  const [from, to] = [outerStatementOf(first.statement), outerStatementOf(write.statement)];
  if (from.parent !== to.parent || from.kind === "AndOr" || to.kind === "AndOr") return false;
  // A script may write an empty or default value first, in case a later step fails.
  const isDefault = /^(?:echo|printf|true|:|)$/.test(programOf(from));
  if (textOf(task, from) === textOf(task, to)) return false;
  if (isDefault && argumentsOf(from).join("").length < 8) return false;
  const isBetween = ({ start }: { readonly start: number }): boolean =>
    start >= from.end && start < to.end;
  return (
    !task.command.commands.some((each) => isBetween(each) && programOf(each) === "exit") &&
    !task.mentionsOf(path).some(({ word }) => isBetween(word)) &&
    !task.files.accesses.some(
      ({ kind, statement, paths }) =>
        isBetween(statement) &&
        (kind === "unknown"
          ? statement.end <= to.start
          : kind === "read" && isSame(paths, write.paths)),
    )
  );
}

/** Each pass writes the same file, and nothing else in the loop refers to it. */
function isReplacedInLoop(task: TaskFiles, write: FileAccess, path: PathPattern): boolean {
  const { statement, word } = write;
  const [block, loop] = ancestorsOf(outerStatementOf(statement));
  if (loop?.kind !== "Loop" || block !== loop.body || !isRedirect(write)) return false;
  const isFixed = word?.parts.every(({ kind }) => kind === "Literal" || kind === "Placeholder");
  if (!isFixed || outerStatementOf(statement).kind === "AndOr") return false;
  const isOther = (each: Shell.Statement): boolean => each !== statement && contains(loop, each);
  return (
    !task.command.commands.some(
      (each) => isOther(each) && /^(?:break|exit|sleep|cd|pushd)$/.test(programOf(each)),
    ) &&
    !task.mentionsOf(path).some((mention) => isOther(mention.word.parent)) &&
    !task.files.accesses.some(
      (access) =>
        isOther(access.statement) && access.paths.some((each) => task.paths.mayEqual(each, path)),
    )
  );
}

function textOf({ command }: TaskFiles, statement: Shell.Statement): string {
  const words = command.words.filter((word) => contains(statement, word));
  return words.map((word) => command.files.textsOf(word)).join(" ");
}

function copiesOntoLink(write: FileAccess, earlier: readonly FileAccess[]): boolean {
  const { statement, paths, origins } = write;
  if (programOf(statement) !== "cp" || argumentsOf(statement).includes("--remove-destination"))
    return false;
  const link = earlier.findLast((each) => each.kind !== "read" && isSame(each.paths, paths));
  return (
    link?.kind === "link" &&
    isSame(link.origins, origins) &&
    alwaysPrecedes(link.statement, statement)
  );
}
