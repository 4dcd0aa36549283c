import type { FileAccess, PathPattern } from "../../model/command/file-model.js";
import { HOLE } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import { combined, limited, type Alternatives } from "./alternatives.js";
import type { Values } from "./values.js";

/** One argument after expansion. A word can give several. */
export interface Argument {
  readonly word: Shell.Word;
  readonly texts: Alternatives;
}

/** A program's arguments, divided into options and operands. */
export interface Arguments {
  readonly operands: readonly Argument[];
  /** Whether one of these options is given. Names have no dashes. */
  has(...names: string[]): boolean;
  valueFor(...names: string[]): Argument | undefined;
}

/** `valueOptions` are the names of the options that take a value, separated by spaces. */
export function parseArguments(args: readonly Argument[], valueOptions = ""): Arguments {
  const options = new Map<string, Argument | undefined>();
  const operands: Argument[] = [];
  const takesValue = (name: string): boolean => ` ${valueOptions} `.includes(` ${name} `);
  const rest = ({ word, texts }: Argument, from: number): Argument => ({
    word,
    texts: texts.map((text) => text.slice(from)),
  });
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    const text = arg?.texts[0] ?? "";
    if (!arg || text === "--") continue;
    if (!text.startsWith("-") || text === "-") {
      operands.push(arg);
    } else if (text.startsWith("--")) {
      const [name = ""] = text.slice(2).split("=", 1);
      if (text.includes("=")) options.set(name, rest(arg, name.length + 3));
      else options.set(name, takesValue(name) ? args[++index] : undefined);
    } else {
      for (let at = 1; at < text.length; at++) {
        const letter = text.charAt(at);
        options.set(letter, undefined);
        if (!takesValue(letter)) continue;
        options.set(letter, at + 1 < text.length ? rest(arg, at + 1) : args[++index]);
        break;
      }
    }
  }
  return {
    operands,
    has: (...names) => names.some((name) => options.has(name)),
    valueFor: (...names) => names.map((name) => options.get(name)).find((value) => value),
  };
}

/** One statement that is being run, which records its effects on files. */
export class Invocation {
  constructor(
    readonly statement: Shell.Statement,
    readonly directories: Alternatives,
    readonly values: Values,
    private readonly accesses: FileAccess[],
    /** The directories that the script has created so far. */
    readonly created: Set<PathPattern>,
  ) {}

  pathsOf(texts: Alternatives): Alternatives {
    return combined(this.directories, texts, (directory, text) =>
      this.values.resolve(directory, text),
    );
  }

  /** Records an access. The standard streams are not files, so they are left out. */
  add(kind: FileAccess["kind"], arg: Argument | undefined, origins?: Alternatives): void {
    const texts = arg?.texts.filter((text) => !/^(?:-?$|\/dev\/|\/proc\/)/.test(text)) ?? [];
    if (!arg || texts.length === 0) return;
    const paths = this.pathsOf(texts);
    if (kind === "mkdir") for (const path of paths) this.created.add(path);
    this.accesses.push({ kind, paths, statement: this.statement, word: arg.word, origins });
  }

  addAll(kind: FileAccess["kind"], args: readonly Argument[]): void {
    for (const arg of args) this.add(kind, arg);
  }

  /** Records an access to a file whose name is derived from an argument. */
  addDerived(
    kind: FileAccess["kind"],
    { word, texts }: Argument,
    derive: (text: PathPattern) => PathPattern | Alternatives,
  ): void {
    this.add(kind, { word, texts: limited(texts.flatMap(derive)) });
  }

  /** Records that files may be written that are not listed, by default in the working directory. */
  addUnknown(directory?: Argument): void {
    const paths = directory ? this.pathsOf(directory.texts) : this.directories;
    this.accesses.push({
      kind: "unknown",
      paths,
      statement: this.statement,
      word: directory?.word,
    });
  }

  /** Records a change of the working directory. */
  addEntry(paths: Alternatives, word: Shell.Word | undefined): void {
    this.accesses.push({ kind: "enter", paths, statement: this.statement, word });
  }

  /** Whether a text is known to name a directory. */
  isDirectory({ texts }: Argument): boolean {
    if (texts.every((text) => /(?:^|\/)\.{0,2}$/.test(text))) return true;
    const isKnown = (path: PathPattern): boolean =>
      path === "." || (this.created.has(path) && !path.includes(HOLE));
    return this.pathsOf(texts).some(isKnown);
  }
}
