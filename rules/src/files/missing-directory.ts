import { defineRule, type FileAccess, type PathPattern } from "@wdl-lint/core";
import { createsParents, directoryAbsenceOf } from "./analysis/directories.js";
import { evidenceFor } from "./analysis/evidence.js";
import { parentOf } from "./analysis/paths.js";
import { isCreation, visitingFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

export const MissingDirectory = defineRule({
  meta: {
    description: "A directory is created before the command writes into it or enters it.",
    explanation:
      "A redirection, `cp`, `mv`, `ln` and `cd` do not create directories, and fail with “No such file or directory”. Bash opens a redirection before it starts the program, so the program cannot create the directory for its own log.",
    examples: {
      bad: withScript(['sort "~{vcf}" > results/sorted.vcf']),
      good: withScript(["mkdir results", 'sort "~{vcf}" > results/sorted.vcf']),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      never: "the directory `{{path}}` does not exist; create it first with `mkdir -p`",
      later: "the directory `{{path}}` is used before it is created",
      nearMiss: "the directory `{{path}}` is never created; did you mean `{{other}}`?",
    },
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, (task) => {
      const reported = new Set<PathPattern>();
      for (const access of task.files.accesses) {
        const directories = directoriesNeededBy(access);
        const [path = "."] = directories;
        if (!access.word || reported.has(path)) continue;
        const absences = directories.map((each) =>
          directoryAbsenceOf(task, each, access.statement),
        );
        const [absence] = absences;
        if (!absence || absences.includes(undefined)) continue;
        reported.add(path);
        report({
          at: access.word,
          messageId: absence.reason,
          data: { path: task.paths.show(path), other: absence.other ?? "" },
          related: evidenceFor(absence),
        });
      }
    }),
});

function directoriesNeededBy(access: FileAccess): readonly PathPattern[] {
  if (access.kind === "enter") return access.paths;
  return isCreation(access) && !createsParents(access) ? access.paths.map(parentOf) : [];
}
