import type { PathPattern } from "../../model/command/file-model.js";
import { HOLE } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Placeholder } from "../../syntax/tree.js";
import { combined, limited, MOST, UNKNOWN, type Alternatives } from "./alternatives.js";
import type { ShellState } from "./shell-state.js";
import { literal, literalTailOf, PWD, type Values } from "./values.js";

/** Marks a place where Bash splits an expanded word. */
export const SPLIT = "\0";

const SPLIT_ROLES = new Set<Shell.WordRole>(["program", "argument", "element"]);
const PLAIN = /^[\w./=:,@%+-]+$/;
const BRACES = /^([^{}\0]*)\{([^{}\0]*,[^{}\0]*)\}([^{}\0]*)$/;

/** What expansion needs from the code that follows the script. */
export interface Surroundings {
  readonly source: SourceFile;
  readonly state: ShellState;
  readonly values: Values;
  ofPlaceholder(node: Placeholder): Alternatives;
  /** Follows the statements of a substitution. */
  runSubshell(body: Shell.Block): void;
}

/** Expands words as Bash does, with patterns in the place of unknown text. */
export class Expansion {
  /** The result for each word that has been expanded, except for plain ones. */
  readonly #texts = new Map<Shell.Word, Alternatives>();

  constructor(private readonly around: Surroundings) {}

  expand(word: Shell.Word): Alternatives {
    // Most words are plain text, and `textsOf` needs no record of those.
    if (isPlain(word)) return [word.text];
    const isSplit = SPLIT_ROLES.has(word.role);
    const pieces = word.parts.map((part) => {
      const texts = this.#ofPart(part);
      if (part.quoting !== "none" || !(isSplit || word.role === "file")) return texts;
      return texts.map((text) => unquoted(text, part, isSplit));
    });
    let texts = joined(pieces);
    if (isSplit && hasBraceList(word)) texts = texts.map(withBracesExpanded);
    this.#texts.set(word, texts);
    return texts;
  }

  /** What a word has been expanded to. */
  textsOf(word: Shell.Word): Alternatives {
    return this.#texts.get(word) ?? (isPlain(word) ? [word.text] : UNKNOWN);
  }

  /** The value of `$PWD`. */
  #workingDirectory(): Alternatives {
    const { state, values } = this.around;
    return (state.get("PWD") ?? UNKNOWN).map((path) => {
      if (path.startsWith("/") || path.startsWith(HOLE) || values.get(path)?.kind === "file")
        return path;
      return path === "." ? PWD : `${PWD}/${path}`;
    });
  }

  #ofPart(part: Shell.Part): Alternatives {
    switch (part.kind) {
      case "Literal":
        return [literal(part.value)];
      case "Placeholder":
        return this.around.ofPlaceholder(part.node);
      case "Variable":
        return this.#ofVariable(part);
      case "Substitution":
        this.around.runSubshell(part.body);
        return this.#outputOf(part) ?? [this.#computed(`at ${part.start}`, part)];
      case "ArithmeticExpansion":
        for (const operand of part.operands) this.expand(operand);
        return [this.#computed(`at ${part.start}`, part)];
    }
  }

  #computed(key: string, part: Shell.Part): PathPattern {
    return this.around.values.add(key, "computed", this.around.source.textOf(part));
  }

  #ofVariable(part: Shell.Variable): Alternatives {
    const { source, state, values } = this.around;
    const { name, operator } = part;
    const operands = part.operands.map((operand) => this.expand(operand));
    if (name === "OLDPWD") return UNKNOWN;
    const known = name === "PWD" ? this.#workingDirectory() : state.get(name);
    const texts = known ?? [values.add(`$${name}`, "computed", `$${name}`)];
    const written = source.textOf(part);
    if (/^\$\{?\w+\}?$/.test(written)) return texts;
    const [operand] = operands.length === 1 && /^\$\{\w+[%#]/.test(written) ? operands : [];
    const derived = (text: PathPattern): PathPattern =>
      values.derived(written + operands.join(), text, written);
    if (!operand) return limited(texts.map(derived));
    return combined(texts, operand, (text, affix) => {
      if (operator === "##" && affix === "*/") return values.basename(text);
      if (operator !== "%" && operator !== "%%") return derived(text);
      if (!/[*?[]/.test(affix)) return values.withoutSuffix(text, affix);
      const hasExtension = operator === "%" && affix === ".*" && literalTailOf(text).includes(".");
      return hasExtension ? text.slice(0, text.lastIndexOf(".")) : derived(text);
    });
  }

  /** What `$(pwd)`, `$(basename …)` and the like print. Their words are already expanded. */
  #outputOf(part: Shell.Substitution): Alternatives | undefined {
    const { source, values } = this.around;
    const [command, other] = part.body.statements;
    if (part.body.role !== "substitution" || command?.kind !== "Command" || other) return undefined;
    const program = command.words[0]?.text;
    if (program === "pwd") return this.#workingDirectory();
    const words = command.words.slice(1).filter(({ text }) => text !== "--");
    const args = words.map((word) => this.textsOf(word));
    const [first, second] = args;
    const arePaths = args.flat().every((text) => !text.startsWith("-") && !text.includes(SPLIT));
    if (!first || !arePaths || args.length > (program === "basename" ? 2 : 1)) return undefined;
    if (program === "echo") return first;
    if (program === "dirname")
      return first.map((path) => values.dirname(path, source.textOf(part)));
    if (program !== "basename") return undefined;
    return combined(first, second ?? [""], (path, suffix) =>
      values.withoutSuffix(values.basename(path), suffix),
    );
  }
}

function isPlain({ text }: Shell.Word): boolean {
  return PLAIN.test(text);
}

/** A long text, such as a here-document, keeps only the first alternative of each piece. */
function joined(pieces: readonly Alternatives[]): Alternatives {
  const [only] = pieces;
  if (only && pieces.length === 1) return only;
  const first = pieces.map(([text]) => text).join("");
  const count = pieces.reduce((product, { length }) => product * length, 1);
  if (count === 1 || first.length > MOST.characters) return [first];
  if (count > MOST.alternatives)
    return [first, pieces.map((texts) => (texts.length > 1 ? HOLE : texts[0])).join("")];
  return pieces.reduce((texts, piece) => combined(texts, piece), [""]);
}

function unquoted(text: PathPattern, { kind }: Shell.Part, isSplit: boolean): PathPattern {
  if (!/[\s?[~"']/.test(text)) return text;
  const globbed = text.replace(/\?|\[[^\][\s]+\]/g, "*");
  if (kind === "Literal") return globbed.replace(/^~(?=\/|$)/, HOLE);
  // A placeholder is pasted in before Bash reads the script, so its quotes are syntax.
  const plain = kind === "Placeholder" ? globbed.replace(/["']/g, "") : globbed;
  return isSplit ? plain.replace(/\s+/g, SPLIT) : plain;
}

function hasBraceList({ parts }: Shell.Word): boolean {
  const braces = parts.filter((part) => part.kind === "Literal" && part.value.includes("{"));
  return braces.length > 0 && braces.every(({ quoting }) => quoting === "none");
}

function withBracesExpanded(text: PathPattern): PathPattern {
  if (text.length > MOST.characters) return text;
  const [, before, list, after] = BRACES.exec(text) ?? [];
  if (list === undefined) return text.replace(/\{[^{}\s]*(?:,|\.\.)[^{}\s]*\}/g, "*");
  return list
    .split(",")
    .map((item) => `${before}${item}${after}`)
    .join(SPLIT);
}
