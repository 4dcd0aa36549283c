// Programs write files that their arguments do not name. A file therefore counts as absent only if
// no such program has run, or if the script shows what was written in its place.
import type { FileAccess, PathPattern, Range, Shell } from "@wdl-lint/core";
import { ancestorsOf } from "../../command/structure.js";
import { programOf } from "../../command/words.js";
import { NearMisses, type Written } from "./near-misses.js";
import { alwaysPrecedes, contains, isIn, mayPrecede } from "./order.js";
import { nameOf, withParents } from "./paths.js";
import type { TaskFiles } from "./task-files.js";

/** A file that a statement or an output needs. */
export interface Need {
  readonly paths: readonly PathPattern[];
  /** It is missing for an output, which is needed when the script ends. */
  readonly statement: Shell.Statement | undefined;
  /** Whether it is an error if the file exists in only some runs. */
  readonly isRequired: boolean;
}

/** Why a file does not exist. */
export interface Absence {
  readonly reason:
    | "never"
    | "later"
    | "nearMiss"
    | "elsewhere"
    | "besideInput"
    | "branch"
    | "conditional"
    | "removed";
  /** The path that is written instead, or the program that removes the file. */
  readonly other?: string;
  readonly evidence?: Range;
}

/** Cromwell puts these files in the working directory. */
const ENGINE_FILES = /^(?:stdout|stderr|script|monitoring\.log|gcs_\w+\.sh)$/;

/** Explains why none of the paths of a need exists, if there is evidence for that. */
export function absenceOf(task: TaskFiles, need: Need): Absence | undefined {
  let first: Absence | undefined;
  for (const path of need.paths) {
    if (!task.paths.isLocal(path) || ENGINE_FILES.test(path)) return undefined;
    const absence = absenceOfPath(task, need, path);
    if (!absence) return undefined;
    first ??= absence;
  }
  return first;
}

function absenceOfPath(task: TaskFiles, need: Need, path: PathPattern): Absence | undefined {
  if (isPlainlyWritten(task, need, path)) return undefined;
  const creators = task.creatorsOf(path).map(({ statement }) => statement);
  const mentions = task.mentionsOf(path).map(({ word }) => word.parent);
  const sources = [...creators, ...mentions].filter((each) => mayPrecede(each, need.statement));
  const removal = removalOf(task, need, path, sources);
  if (removal) return removal;
  if (sources.length > 0)
    return inSomeBranches(task, need, path, sources) ?? givenElsewhere(task, need, path);

  const nearMisses = new NearMisses(task, path, need.statement);
  const absence =
    instead(task, "besideInput", nearMisses.besideInput()) ??
    instead(task, "elsewhere", nearMisses.namesake()) ??
    instead(task, "nearMiss", nearMisses.similar());
  if (absence) return absence;
  if (task.unknownsBefore(need.statement).length > 0 || !task.paths.isCertain(path))
    return undefined;
  const later = creators.find((statement) => statement !== need.statement);
  return later ? { reason: "later", evidence: later } : { reason: "never" };
}

/** A shortcut for the usual case: the script always writes this very path, and does not remove it. */
function isPlainlyWritten(task: TaskFiles, need: Need, path: PathPattern): boolean {
  const isBefore = (statement: Shell.Statement): boolean =>
    alwaysPrecedes(statement, need.statement);
  const isWritten =
    task.creations.some(({ paths, statement }) => paths.includes(path) && isBefore(statement)) ||
    task.mentions.exactly(path).some(({ word }) => isBefore(word.parent));
  return (
    isWritten && !task.removals.some(({ paths }) => paths.some((each) => path.startsWith(each)))
  );
}

function instead(
  task: TaskFiles,
  reason: Absence["reason"],
  written: Pick<Written, "path" | "word"> | undefined,
): Absence | undefined {
  return written && { reason, other: task.paths.show(written.path), evidence: written.word };
}

/** The file is moved, compressed or deleted, and nothing writes it again. */
function removalOf(
  task: TaskFiles,
  need: Need,
  path: PathPattern,
  sources: readonly Shell.Statement[],
): Absence | undefined {
  if (path.includes("*")) return undefined;
  const targets = withParents(path);
  const removes = ({ paths, statement }: FileAccess): boolean =>
    paths.length === need.paths.length &&
    paths.some((each) => targets.includes(each)) &&
    alwaysPrecedes(statement, need.statement);
  const statement = task.removals.findLast(removes)?.statement;
  if (!statement) return undefined;
  const isAfter = (other: Shell.Statement): boolean => other.end > statement.start;
  if (sources.some(isAfter)) return undefined;
  const program = programOf(statement);
  // A script may clear the way for a program that writes the file.
  const mayReturn =
    program === "rm" || program === "mv"
      ? task.unknownsBefore(need.statement).some((each) => isAfter(each.statement))
      : new NearMisses(task, path, need.statement).mayBeDerived(statement.end);
  return mayReturn ? undefined : { reason: "removed", other: program, evidence: statement };
}

/** Only some branches of an `if` or `case` write the file. */
function inSomeBranches(
  task: TaskFiles,
  need: Need,
  path: PathPattern,
  sources: readonly Shell.Statement[],
): Absence | undefined {
  const [first] = sources;
  if (!first || !need.isRequired) return undefined;
  for (const choice of ancestorsOf(first)) {
    if (choice.kind !== "If" && choice.kind !== "Case") continue;
    const bodies = choice.branches.map(({ body }) => body);
    const isInside = (source: Shell.Statement): boolean =>
      bodies.some((each) => isIn(each, source));
    if (!sources.every(isInside) || !alwaysPrecedes(choice, need.statement)) continue;
    const others = bodies.filter(
      (body) =>
        !sources.some((source) => isIn(body, source)) &&
        programOf(body.statements.at(-1)) !== "exit",
    );
    const similar = new NearMisses(task, path, need.statement).similar(({ word }) =>
      others.some((body) => isIn(body, word.parent)),
    );
    if (similar) return instead(task, "branch", similar);
    const isInChoice = ({ statement }: FileAccess): boolean =>
      isInside(statement) && !others.some((body) => isIn(body, statement));
    const programs = task.unknownsBefore(undefined).filter((each) => !isCondition(each.statement));
    if (need.statement || !programs.every(isInChoice)) continue;
    const unused = task.creations.find(
      ({ statement, paths: [other = ""] }) =>
        others.some((body) => isIn(body, statement)) && !task.isUsed(other, statement),
    );
    if (unused?.word)
      return instead(task, "branch", { path: unused.paths[0] ?? "", word: unused.word });
    if (choice.kind === "If" && isSwitchedByInput(task, choice))
      return { reason: "conditional", evidence: choice };
  }
  return undefined;
}

/** `if ~{flag}` runs `true` or `false`, which write nothing. */
function isCondition(statement: Shell.Statement): boolean {
  const { parent } = statement;
  const isOneWord = statement.kind === "Command" && statement.words.length === 1;
  return isOneWord && parent.kind === "Block" && parent.role === "condition";
}

/** Whether an `if` has no `else`, and tests only the task's inputs. */
function isSwitchedByInput({ command }: TaskFiles, { branches }: Shell.If): boolean {
  const [test, other] = branches[0]?.condition?.statements ?? [];
  if (!test || other || branches.length > 1) return false;
  const words = command.words.filter((word) => contains(test, word));
  const kinds = words.flatMap(({ parts }) => parts.map(({ kind }) => kind));
  return (
    kinds.includes("Placeholder") &&
    kinds.every((kind) => kind === "Placeholder" || kind === "Literal")
  );
}

/** A program is told to write a file with this name, but in another directory. */
function givenElsewhere(task: TaskFiles, need: Need, path: PathPattern): Absence | undefined {
  const mentions = task.mentionsOf(path).filter(({ word }) => word.parent !== need.statement);
  const output = mentions.find(
    ({ role, word }) => role === "output" && mayPrecede(word.parent, need.statement),
  );
  if (!output || task.creatorsOf(path).length > 0) return undefined;
  // Another option may name the directory in which the program puts the file.
  const parents = withParents(path).slice(1);
  if (task.mentions.all.some((each) => parents.some((parent) => parent.endsWith(each.name))))
    return undefined;
  const isElsewhere = mentions.every(
    (each) =>
      each.name === nameOf(path) &&
      task.paths.isLocal(each.path) &&
      !task.paths.mayEqual(each.path, path),
  );
  return isElsewhere ? instead(task, "elsewhere", output) : undefined;
}
