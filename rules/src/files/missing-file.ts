import { defineRule, type FileAccess, type PathPattern, type Shell } from "@wdl-lint/core";
import { argumentsOf } from "../command/words.js";
import { absenceOf } from "./analysis/absence.js";
import { evidenceFor } from "./analysis/evidence.js";
import { mayPrecede } from "./analysis/order.js";
import { parentOf } from "./analysis/paths.js";
import { visitingFiles, type TaskFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

interface Read {
  readonly paths: readonly PathPattern[];
  readonly word: Shell.Word;
  /** It is false if only an option such as `--input` suggests that the word is a file. */
  readonly isCertain: boolean;
}

export const MissingFile = defineRule({
  meta: {
    description: "A file exists when the command reads it.",
    explanation:
      "A command starts in an empty directory, and its input files are stored elsewhere. A relative path therefore exists only if an earlier step has written it.\n\nThis rule reports a file that is read before it is written, after it is moved, compressed or deleted, in the wrong directory, or under a name similar to the one that was written. It also reports an input that is read by its base name although it was not linked into the working directory.",
    examples: {
      bad: withScript(['sort "~{vcf}" > sorted.vcf', "bgzip sorted.vcf", "wc -l < sorted.vcf"]),
      good: withScript(['sort "~{vcf}" > sorted.vcf', "wc -l < sorted.vcf", "bgzip sorted.vcf"]),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      never: "`{{path}}` does not exist, because nothing before this writes it",
      later: "`{{path}}` is read before it is written",
      nearMiss: "nothing before this writes `{{path}}`; did you mean `{{other}}`?",
      elsewhere: "`{{path}}` does not exist, because the file was written as `{{other}}`",
      besideInput:
        "`{{path}}` is written next to the input file, not in the working directory; link the input into the working directory first",
      branch: "one branch before this writes `{{other}}` instead of `{{path}}`",
      removed: "`{{path}}` no longer exists here, because `{{other}}` has removed it",
      brokenLink:
        "this link is broken, because a relative target is looked up from the link's directory; use `ln -sr` or an absolute path",
      baseName:
        "`{{path}}` is not in the working directory, because inputs are stored elsewhere; use the input's full path, or link it with `ln -s`",
    },
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, (task) => {
      for (const access of task.creations)
        if (isBrokenLink(task, access)) report({ at: access.statement, messageId: "brokenLink" });
      const reported = new Set<PathPattern>();
      for (const read of readsOf(task)) {
        const { paths, word } = read;
        const [path = ""] = paths;
        if (reported.has(path) || !task.paths.isLocal(path)) continue;
        const absence = absenceOf(task, { paths, statement: word.parent, isRequired: true });
        const isBaseName = isUnlinkedInput(task, read);
        const messageId = isBaseName ? "baseName" : absence?.reason;
        if (!messageId || messageId === "conditional") continue;
        if (messageId === "never" && !read.isCertain) continue;
        reported.add(path);
        report({
          at: word,
          messageId,
          data: { path: task.paths.show(path), other: absence?.other ?? "" },
          related: absence && evidenceFor(absence),
        });
      }
    }),
});

function readsOf({ files, mentions }: TaskFiles): Read[] {
  const reads = files.accesses.flatMap(({ kind, paths, word }): Read[] =>
    kind === "read" && word ? [{ paths, word, isCertain: true }] : [],
  );
  for (const { word, path } of mentions.inputs) {
    const isSingle = files.textsOf(word).length === 1 && files.directoryAt(word.parent);
    const isFileName = /\.[a-z]+$/i.test(path) || files.valueFor(path)?.kind === "basename";
    if (isSingle && isFileName) reads.push({ paths: [path], word, isCertain: false });
  }
  return reads.sort((first, second) => first.word.start - second.word.start);
}

/** The target of a symbolic link is looked up from the link's directory. */
function isBrokenLink(
  task: TaskFiles,
  { kind, statement, paths, origins = [] }: FileAccess,
): boolean {
  const options = argumentsOf(statement).filter((text) => text.startsWith("-"));
  const has = (option: RegExp): boolean => options.some((text) => option.test(text));
  if (kind !== "link" || !has(/^-[a-z]*s|^--sym/) || has(/^-[a-z]*r|^--rel/)) return false;
  const [[link = ""], [origin = ""]] = [paths, origins];
  const directory = task.files.directoryAt(statement);
  if (!directory || !task.paths.isLocal(link) || parentOf(link) === directory) return false;
  const isRelative = (word: Shell.Word): boolean =>
    task.files
      .textsOf(word)
      .some(
        (text) => task.paths.isLocal(text) && task.files.resolve(text, statement).includes(origin),
      );
  return (
    statement.kind === "Command" &&
    statement.words.slice(1).some(isRelative) &&
    task.creations.some(
      (each) => each.statement.end <= statement.start && each.paths.includes(origin),
    )
  );
}

/** `basename(bam)` is read, but nothing has put a file with that name in the working directory. */
function isUnlinkedInput(task: TaskFiles, { paths, word, isCertain }: Read): boolean {
  const [path = "", other] = paths;
  const value = path.length === 1 && other === undefined ? task.files.valueFor(path) : undefined;
  if (!isCertain || value?.kind !== "basename" || value.stem) return false;
  const creators = task.creatorsOf(path).map(({ statement }) => statement);
  return (
    task.unknownsBefore(word.parent).length === 0 &&
    !creators.some((statement) => mayPrecede(statement, word.parent))
  );
}
