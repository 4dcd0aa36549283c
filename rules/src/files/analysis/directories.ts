import type { FileAccess, PathPattern, Range, Shell } from "@wdl-lint/core";
import { isConditional } from "../../command/structure.js";
import { argumentsOf, programOf } from "../../command/words.js";
import { likenessOf } from "./likeness.js";
import { mayPrecede } from "./order.js";
import { nameOf, parentOf, withParents } from "./paths.js";
import type { TaskFiles } from "./task-files.js";

/** Why a directory does not exist. */
export interface DirectoryAbsence {
  readonly reason: "never" | "later" | "nearMiss";
  /** The directory that is created instead. */
  readonly other?: string;
  readonly evidence?: Range;
}

/** Whether an access is `mkdir -p`. */
export function createsParents({ kind, statement }: FileAccess): boolean {
  return (
    kind === "mkdir" && argumentsOf(statement).some((text) => /^-(?:\w*p|-parents)/.test(text))
  );
}

/** Explains why a directory does not exist when a statement starts, or when the script ends. */
export function directoryAbsenceOf(
  task: TaskFiles,
  directory: PathPattern,
  statement: Shell.Statement | undefined,
): DirectoryAbsence | undefined {
  const { paths } = task;
  if (!paths.isLocal(directory) || directory.includes("*")) return undefined;
  const isEarlier = (other: Shell.Statement): boolean => mayPrecede(other, statement);
  const isInside = (path: PathPattern): boolean => path.startsWith(`${directory}/`);
  const creators = task
    .creatorsOf(directory)
    .filter(
      (access) =>
        createsParents(access) ||
        ((access.kind === "mkdir" || access.origins) && !access.paths.every(isInside)),
    );
  if (creators.some((access) => isEarlier(access.statement) || access.statement === statement))
    return undefined;
  task.budget.spend(5 * task.mentions.all.length);
  const isGiven = task.mentions.all.some(
    ({ path, word }) =>
      isEarlier(word.parent) &&
      withParents(path).some((each) => nameOf(each) === nameOf(directory)),
  );
  if (isGiven) return undefined;

  for (const { kind, paths: created, statement: creator, word } of task.creations) {
    if (kind !== "mkdir" || !isEarlier(creator)) continue;
    const similar = created.find(
      (other) =>
        parentOf(other) === parentOf(directory) &&
        likenessOf(nameOf(other), nameOf(directory)) &&
        !task.isUsed(other, creator),
    );
    if (similar) return { reason: "nearMiss", other: paths.show(similar), evidence: word };
  }
  const later = creators.find((each) => each.kind === "mkdir" && each.paths.includes(directory));
  if (later) return { reason: "later", evidence: later.statement };
  const isAbsent = paths.isCertain(directory) && !mayComeFromProgram(task, directory, statement);
  return isAbsent ? { reason: "never" } : undefined;
}

/** A program may create a directory that it is not told about, but then the script uses its files. */
function mayComeFromProgram(
  task: TaskFiles,
  directory: PathPattern,
  statement: Shell.Statement | undefined,
): boolean {
  const programs = task.unknownsBefore(statement).map((access) => programOf(access.statement));
  if (programs.length === 0) return false;
  if (
    programs.some((program) => /^(?:tar|unzip|git|gsutil|gcloud|aws|source|\.|eval)$/.test(program))
  )
    return true;
  const root = withParents(directory).at(-1) ?? directory;
  // A file that is written in only some cases may be a fallback for one that a program writes.
  const certain = task.creations.filter((access) => !isConditional(access.statement));
  const written = new Set(certain.flatMap(({ paths }) => paths));
  const isForeign = (path: PathPattern): boolean =>
    withParents(path).includes(root) && !written.has(path);
  return (
    /[^\w.-]/.test(root) ||
    task.mentions.all.some(
      ({ path, word }) => mayPrecede(word.parent, statement) && withParents(path).includes(root),
    ) ||
    [...task.files.accesses, ...task.outputs].some(({ paths }) => paths.some(isForeign))
  );
}
