// Finds the file that a script writes in the place of one that is needed. The weaker the likeness
// of the two names, the more other evidence is required.
import type { PathPattern, Shell } from "@wdl-lint/core";
import { argumentsOf, programOf } from "../../command/words.js";
import { likenessOf } from "./likeness.js";
import { mayPrecede } from "./order.js";
import { differenceOf, hasLiteralText, INDEX, nameOf, parentOf, withParents } from "./paths.js";
import type { TaskFiles } from "./task-files.js";

/** A path that a statement writes, or may write. */
export interface Written {
  readonly path: PathPattern;
  readonly word: Shell.Word;
  /** An `option` is the value of an option such as `-o`, and an `argument` is any other mention. */
  readonly source: "known" | "option" | "argument";
}

const FILE_NAME = /^[^*]+\.[a-z][a-z\d]{0,11}$/i;
const SIDE_FILE = /\.(?:md5|fai|gzi|dict|pbi|sbi|log|stats)$/;

/** The files in the task's directory that may be written before a statement, or by the end. */
function writtenBefore(task: TaskFiles, statement: Shell.Statement | undefined): Written[] {
  const known = task.creations.flatMap(({ kind, paths, word }): Written[] =>
    word && kind !== "mkdir" ? paths.map((path) => ({ path, word, source: "known" })) : [],
  );
  const likely = task.mentions.all.flatMap(({ role, name, path, word }): Written[] =>
    role !== "input" && word.role !== "program" && FILE_NAME.test(name)
      ? [{ path, word, source: role === "output" ? "option" : "argument" }]
      : [],
  );
  return [...known, ...likely].filter(
    ({ path, word }) => task.paths.isLocal(path) && mayPrecede(word.parent, statement),
  );
}

/** Looks among the files written before a statement for the one that `path` was meant to name. */
export class NearMisses {
  readonly #name: PathPattern;
  readonly #written: readonly Written[];
  /** The statements that may write files that are not listed. */
  readonly #programs: readonly Shell.Statement[];

  constructor(
    private readonly task: TaskFiles,
    private readonly path: PathPattern,
    before: Shell.Statement | undefined,
  ) {
    task.budget.spend(10 * (task.mentions.all.length + task.creations.length));
    this.#name = nameOf(path);
    this.#written = writtenBefore(task, before).filter((each) => each.path !== path);
    this.#programs = task.unknownsBefore(before).map(({ statement }) => statement);
  }

  /** A file with the same name in another directory. */
  namesake(): Written | undefined {
    const { task, path } = this;
    const name = this.#name;
    const directory = parentOf(path);
    const given = this.#givenAfter(0);
    if (!name.includes("*")) {
      const isFilled = given.some((each) => withParents(path).slice(1).includes(each));
      const mayBeCopy = (written: Written): boolean =>
        this.#isUsed(written) &&
        (isFilled ||
          (this.#programs.length > 0 && isStandIn(written)) ||
          this.#programs.some((each) => each.start > written.word.start));
      return this.#written.find((each) => nameOf(each.path) === name && !mayBeCopy(each));
    }
    const isFilled = given.some((each) => withParents(each).includes(directory));
    if (isFilled || !hasLiteralText(name)) return undefined;
    return this.#written.find((written) => {
      const other = nameOf(written.path);
      const isMatch = FILE_NAME.test(other) && task.paths.mayEqual(other, name);
      return written.source === "known" && isMatch && !this.#isUsed(written);
    });
  }

  /** A file with this name that is written into the directory of an input, as an index may be. */
  besideInput(): Pick<Written, "path" | "word"> | undefined {
    for (const { word, paths } of this.task.creations) {
      const path = paths.find((each) => this.task.paths.isBaseNameOf(this.path, each));
      if (path && word) return { path, word };
    }
    return undefined;
  }

  /** A file with a similar name. With `isCandidate`, programs are assumed not to write `path`. */
  similar(isCandidate?: (written: Written) => boolean): Written | undefined {
    const distanceOf = ({ path }: Written): number => differenceOf(path, this.path).join("").length;
    const candidates = this.#written
      .filter(isCandidate ?? (() => true))
      .sort((first, second) => distanceOf(first) - distanceOf(second));
    const isDerived = !isCandidate && this.mayBeDerived();
    return (
      candidates.find((each) => this.#isTypo(each)) ??
      candidates.find((each) => this.#isVariant(each, isDerived) && !this.#isUsed(each))
    );
  }

  /** Whether a program after `offset` is given the start of the path, and may build the rest. */
  mayBeDerived(offset = 0): boolean {
    const { files } = this.task;
    const name = this.#name;
    const parents = withParents(this.path).slice(1);
    const isNamedAfterInput = /^(?:basename|name|computed)$/.test(files.valueFor(name)?.kind ?? "");
    return this.#givenAfter(offset).some(
      (given) =>
        parents.includes(given) ||
        name.startsWith(stemOf(nameOf(given))) ||
        (isNamedAfterInput && files.valueFor(given)?.kind === "file"),
    );
  }

  #isTypo({ path, source }: Written): boolean {
    const [name, other] = [this.#name, nameOf(path)];
    if (this.task.outputs.some(({ paths }) => paths.includes(path))) return false;
    if (parentOf(path) !== parentOf(this.path)) return false;
    return likenessOf(other, name) === "typo" && (source === "known" || !INDEX.test(name));
  }

  #isVariant(written: Written, isDerived: boolean): boolean {
    const { path, word, source } = written;
    if (parentOf(path) !== parentOf(this.path)) return false;
    const [name, other] = [this.#name, nameOf(path)];
    const isVariant = likenessOf(other, name) === "variant";
    const mayBeReworked = (): boolean => this.mayBeDerived(word.parent.end);
    if (source !== "known" && name.startsWith(stemOf(other))) {
      if (other === `${name}.gz`) return true;
      // A program may treat an argument as a prefix, and may write an index next to its output.
      if (source === "argument" || mayBeReworked() || INDEX.test(name) || SIDE_FILE.test(name))
        return false;
      if (name !== `${other}.gz`) return isVariant && !name.startsWith(other);
      return !argumentsOf(word.parent).some((text) => /^-.*(?:gz|zip|compress)/i.test(text));
    }
    if (this.#essenceOf(name) === this.#essenceOf(other)) {
      const indexed = INDEX.test(path) ? path.slice(0, path.lastIndexOf(".")) : undefined;
      return !mayBeReworked() && !this.#givenAfter(0).some((given) => given === indexed);
    }
    if (!isVariant || !isDerived) return isVariant;
    const isSameFormat = extensionOf(name) === extensionOf(other) && !SIDE_FILE.test(other);
    return source === "known" && isSameFormat && !mayBeReworked();
  }

  #isUsed({ path, word }: Written): boolean {
    return this.task.isUsed(path, word.parent);
  }

  /** A name without the details that are easy to get wrong: compression, and the kind of index. */
  #essenceOf(name: PathPattern): PathPattern {
    return name
      .replace(/[\ue000-\uf8ff]/g, (value) => this.task.files.valueFor(value)?.stem?.of ?? value)
      .replace(INDEX, ".index")
      .replace(/\.b?gz$/, "");
  }

  #givenAfter(offset: number): PathPattern[] {
    this.task.budget.spend(this.task.mentions.all.length);
    const programs = new Set(this.#programs);
    return this.task.mentions.all
      .filter(({ word }) => word.start >= offset && word.role !== "program")
      .filter(({ word }) => programs.has(word.parent))
      .map(({ path }) => path);
  }
}

/** Whether a file is a copy, or a default that the result of a program may replace. */
function isStandIn({ word }: Written): boolean {
  return /^(?:touch|echo|printf|cp|mv|ln|)$/.test(programOf(word.parent));
}

function stemOf(name: PathPattern): PathPattern {
  return name.replace(/(?<=.)\.[a-z\d]+(?:\.gz)?$/i, "");
}

function extensionOf(name: PathPattern): string {
  return name.slice(stemOf(name).length);
}
