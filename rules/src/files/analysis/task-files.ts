import {
  HOLE,
  type CommandFiles,
  type CommandModel,
  type FileAccess,
  type Model,
  type PathPattern,
  type RuleContext,
  type Shell,
  type Task,
  type Visitors,
} from "@wdl-lint/core";
import { oncePerCommand, visitingCommands } from "../../command/visiting.js";
import { Budget } from "./budget.js";
import { Mentions, type Mention } from "./mentions.js";
import { mayPrecede } from "./order.js";
import { outputFilesOf, type OutputFile } from "./output-files.js";
import { hasLiteralText, INDEX, nameOf, Paths, withParents } from "./paths.js";

/** The rules skip a task that has more than this. */
const MOST = { paths: 600, characters: 40_000 };

const slotOf = oncePerCommand((): { files?: TaskFiles | undefined } => ({}));

/** Visits the files of each task whose command can be analyzed. */
export function visitingFiles(
  { model, skip }: Pick<RuleContext, "model" | "skip">,
  visit: (task: TaskFiles) => void,
): Visitors {
  return visitingCommands(model, (command, task) => {
    const slot = slotOf(command);
    if (!("files" in slot)) slot.files = analyze(model, task, command);
    const { files } = slot;
    if (!files?.budget.limit(() => visit(files)))
      skip(
        `the command of \`${task.name.name}\` has too many paths, so its files were not checked`,
      );
  });
}

function analyze(model: Model, task: Task, command: CommandModel): TaskFiles | undefined {
  const outputs = outputFilesOf(model, task, command.files);
  let [count, characters] = [0, 0];
  for (const { paths } of [...command.files.accesses, ...outputs]) {
    count += paths.length;
    for (const { length } of paths) characters += length;
  }
  return count > MOST.paths || characters > MOST.characters
    ? undefined
    : new TaskFiles(command, outputs);
}

export function isCreation({ kind }: FileAccess): boolean {
  return kind === "write" || kind === "append" || kind === "link" || kind === "mkdir";
}

/** What a task's command and outputs say about files. */
export class TaskFiles {
  readonly files: CommandFiles;
  readonly budget = new Budget();
  readonly paths: Paths;
  readonly mentions: Mentions;
  readonly creations: readonly FileAccess[];
  readonly removals: readonly FileAccess[];
  readonly #indexers: ReadonlySet<Shell.Statement>;

  constructor(
    readonly command: CommandModel,
    readonly outputs: readonly OutputFile[],
  ) {
    this.files = command.files;
    this.paths = new Paths(this.files, this.budget);
    this.mentions = new Mentions(command, this.budget);
    this.creations = this.files.accesses.filter(isCreation);
    this.removals = this.files.accesses.filter(({ kind }) => kind === "remove");
    const indexes = this.creations.filter(
      ({ paths, origins }) => !origins && INDEX.test(paths[0] ?? ""),
    );
    this.#indexers = new Set(indexes.map(({ statement }) => statement));
  }

  /** The accesses that may create a path, a file inside it, or a copy of a directory above it. */
  creatorsOf(path: PathPattern): FileAccess[] {
    const { paths } = this;
    const parents = withParents(path).slice(1);
    return this.creations.filter((access) =>
      access.paths.some(
        (created) =>
          created === HOLE ||
          withParents(created).some((each) => each !== HOLE && paths.mayEqual(each, path)) ||
          (access.origins && this.#mayContain(created, access.origins, path, parents)),
      ),
    );
  }

  /** The places where a program that is not known is given a file with this name. */
  mentionsOf(path: PathPattern): Mention[] {
    const wanted = nameOf(path);
    const isWantedPlain = hasLiteralText(wanted);
    this.budget.spend(this.mentions.all.length);
    return this.mentions.all.filter(
      ({ name, role, hasText }) =>
        name === wanted ||
        ((role === "output" || (isWantedPlain && hasText)) && this.paths.mayEqual(name, wanted)),
    );
  }

  /** The programs that may write unlisted files before a statement, or before the script ends. */
  unknownsBefore(statement: Shell.Statement | undefined): FileAccess[] {
    return this.files.accesses.filter(
      (access) => access.kind === "unknown" && mayPrecede(access.statement, statement),
    );
  }

  /** Whether anything but `writer` uses a path, or something inside it. Indexing is not a use. */
  isUsed(path: PathPattern, writer: Shell.Statement): boolean {
    this.budget.spend(this.mentions.all.length);
    const refersTo = (other: PathPattern): boolean =>
      withParents(other).some(
        (each) => each === path || (hasLiteralText(each) && this.paths.mayEqual(each, path)),
      );
    return (
      this.outputs.some(({ paths }) => paths.some(refersTo)) ||
      this.files.accesses.some(
        (access) =>
          access.statement !== writer &&
          !this.#indexers.has(access.statement) &&
          (access.kind !== "unknown" || access.word) &&
          access.paths.some((other) => (other !== path || !isCreation(access)) && refersTo(other)),
      ) ||
      this.mentions.all.some(
        ({ word, role, path: other }) =>
          word.parent !== writer && (role !== "output" || other !== path) && refersTo(other),
      )
    );
  }

  /** The target of a copy may be a directory that is created, or one that exists already. */
  #mayContain(
    target: PathPattern,
    origins: readonly PathPattern[],
    path: PathPattern,
    parents: readonly PathPattern[],
  ): boolean {
    return (
      parents.some((parent) => this.paths.mayEqual(target, parent)) ||
      origins.some((origin) => this.paths.mayEqual(`${target}/${nameOf(origin)}`, path))
    );
  }
}
