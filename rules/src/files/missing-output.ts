import { defineRule, type Report } from "@wdl-lint/core";
import { absenceOf } from "./analysis/absence.js";
import { directoryAbsenceOf } from "./analysis/directories.js";
import { evidenceFor } from "./analysis/evidence.js";
import type { OutputFile } from "./analysis/output-files.js";
import { parentOf } from "./analysis/paths.js";
import { visitingFiles, type TaskFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

const MESSAGES = {
  never: "the command never writes `{{path}}`",
  nearMiss: "the command never writes `{{path}}`; did you mean `{{other}}`?",
  elsewhere:
    "the command writes `{{other}}`, not `{{path}}`; an output path is relative to the directory in which the command starts",
  besideInput:
    "`{{path}}` is written next to the input file, not in the working directory; link the input into the working directory first",
  branch: "one branch of the command writes `{{other}}` instead of `{{path}}`",
  conditional:
    "`{{path}}` is written only if a condition holds, and the task fails otherwise; write it in every case, or make the output optional",
  removed: "`{{path}}` no longer exists when the command ends, because `{{other}}` removes it",
  directory: "the command creates the directory `{{other}}`, but this output is in `{{path}}`",
  isDirectory: "the command creates `{{path}}` as a directory, but this output needs a file",
  dollar: "the shell does not expand an output path, so the `$` in `{{path}}` is part of the name",
  wildcard: "`*` is not expanded in `{{path}}`; use `glob()` to find the files that match",
};

type Problem = Omit<Report<keyof typeof MESSAGES>, "at">;

export const MissingOutput = defineRule({
  meta: {
    description: "The command writes the files that the outputs name.",
    explanation:
      "A task whose output file does not exist fails after all of its work is done. An optional output or a glob is empty instead, without an error.\n\nPrograms can write files that the command does not name, so this rule reports an output only when there is evidence: the command writes a similar name and never uses it, writes the file in another directory, removes it, or runs only programs whose effects are known.",
    examples: {
      bad: withScript(['sort "~{vcf}" > sorted.vcf', "gzip sorted.vcf"], 'File out = "sorted.vcf"'),
      good: withScript(
        ['sort "~{vcf}" > sorted.vcf', "gzip sorted.vcf"],
        'File out = "sorted.vcf.gz"',
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MissingDirectory", "MistypedPlaceholder"],
    messages: MESSAGES,
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, (task) => {
      for (const output of task.outputs) {
        const isFile = /\bFile\b/.test(model.source.textOf(output.declaration.type));
        const problem =
          unexpanded(task, output) ??
          (isFile ? createdAsDirectory(task, output) : undefined) ??
          absent(task, output);
        if (problem) report({ at: output.expression, ...problem });
      }
    }),
});

function unexpanded(task: TaskFiles, { paths, reader }: OutputFile): Problem | undefined {
  const [path = ""] = paths;
  const data = { path: task.paths.show(path) };
  if (reader !== "glob" && path.includes("*")) return { messageId: "wildcard", data };
  // Cromwell gives a glob to the shell, which expands the variables of the environment.
  const dollar = reader === "glob" ? /\$[\ue000-\uf8ff]/ : /\$[\w(\ue000-\uf8ff]/;
  const isWritten = task.creations.some((access) => access.paths.includes(path));
  return dollar.test(path) && !isWritten ? { messageId: "dollar", data } : undefined;
}

function createdAsDirectory(task: TaskFiles, { paths, reader }: OutputFile): Problem | undefined {
  const [path = ""] = paths;
  if (reader === "glob" || !task.paths.isLocal(path)) return undefined;
  const accesses = task.files.accesses.filter((access) => access.paths.includes(path));
  if (accesses.length === 0 || accesses.some(({ kind }) => kind !== "mkdir")) return undefined;
  return { messageId: "isDirectory", data: { path: task.paths.show(path) } };
}

function absent(task: TaskFiles, output: OutputFile): Problem | undefined {
  const { isRequired, reader } = output;
  const paths = output.paths.map((path) =>
    reader === "glob" ? path.replace(/\?|\[[^\][]*\]|\{[^{}]*\}|[@+!]\([^()]*\)/g, "*") : path,
  );
  const [path = ""] = paths;

  // `MistypedPlaceholder` reports `{name}`.
  if (/\{\w+\}/.test(output.paths[0] ?? "")) return undefined;
  const absence = absenceOf(task, { paths, statement: undefined, isRequired });
  if (absence && absence.reason !== "later") {
    const data = { path: task.paths.show(path), other: absence.other ?? "" };
    return { messageId: absence.reason, data, related: evidenceFor(absence) };
  }
  const directory = directoryAbsenceOf(task, parentOf(path), undefined);
  if (directory?.reason !== "nearMiss") return undefined;
  const data = { path: task.paths.show(parentOf(path)), other: directory.other ?? "" };
  return { messageId: "directory", data, related: evidenceFor(directory) };
}
