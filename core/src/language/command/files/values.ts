import { excerpt } from "../../../text/wording.js";
import type { PathPattern, PathValue } from "../../model/command/file-model.js";
import { HOLE } from "../../model/command/parts.js";

/** Values are characters of Unicode's private use area. */
const FIRST = 0xe000;
const CAPACITY = 0xf8ff - FIRST + 1;
const VALUES = /[\ue000-\uf8ff]/g;
const PLAIN_NAME = /^[\w.+-]+$/;
const LITERAL_END = /[^\ue000-\uf8ff\ufffc*]/;

/** Cromwell starts a command in one of these directories on cloud backends. */
const START = /^(?:\/mnt\/disks)?\/cromwell_root(?=\/|$)/;

/** Makes text from the source safe to use in a pattern. */
export function literal(text: string): PathPattern {
  return text.replace(VALUES, HOLE);
}

/** The values of one task, and the operations on patterns that need to know about them. */
export class Values {
  readonly #characters = new Map<string, string>();
  readonly #values: PathValue[] = [];
  #hasStems = false;

  get(character: string): PathValue | undefined {
    const index = character.charCodeAt(0) - FIRST;
    return index >= 0 ? this.#values[index] : undefined;
  }

  /** The character for a value. Equal keys give the same character. */
  add(
    key: string,
    kind: PathValue["kind"],
    text: string,
    origin?: Pick<PathValue, "file" | "stem">,
  ): PathPattern {
    let character = this.#characters.get(key);
    if (character !== undefined) return character;
    if (this.#values.length === CAPACITY) return HOLE;
    character = String.fromCharCode(FIRST + this.#values.length);
    this.#characters.set(key, character);
    this.#values.push({ kind, text: excerpt(text), file: origin?.file, stem: origin?.stem });
    this.#hasStems ||= origin?.stem !== undefined;
    return character;
  }

  /** The result of an operation that is not modelled. `text` is how the source writes it. */
  derived(operation: string, from: PathPattern, text: string): PathPattern {
    return from.includes(HOLE) ? HOLE : this.add(`${operation}\0${from}`, "computed", text);
  }

  /** The last segment of a path. An input that is not a `File` is assumed to have no `/`. */
  basename(path: PathPattern): PathPattern {
    let end = path.length;
    while (end > 1 && path[end - 1] === "/") end--;
    const name = path.slice(path.lastIndexOf("/", end - 1) + 1, end);
    for (let index = name.length - 1; index >= 0; index--) {
      const character = name.charAt(index);
      const value = this.get(character);
      if (value?.kind !== "file" && value?.kind !== "computed") continue;
      const rest = name.slice(index + 1);
      if (value.stem)
        return this.withoutSuffix(this.basename(value.stem.of), value.stem.suffix) + rest;
      const text = value.text.startsWith("~{")
        ? `~{basename(${value.text.slice(2, -1)})}`
        : `$(basename ${value.text})`;
      const key = `basename\0${character}`;
      if (value.kind === "computed") return this.add(key, "name", text) + rest;
      return this.add(key, "basename", text, { file: character }) + rest;
    }
    return name;
  }

  dirname(path: PathPattern, text: string): PathPattern {
    const slash = path.lastIndexOf("/");
    const isPlain = literalTailOf(path).length >= path.length - slash - 1 && !path.endsWith("/");
    if (!isPlain) return this.derived("dirname", path, text);
    return slash < 0 ? "." : path.slice(0, slash) || "/";
  }

  /** A pattern without a literal suffix, if it has that suffix. */
  withoutSuffix(pattern: PathPattern, suffix: string): PathPattern {
    if (pattern.endsWith(suffix)) return pattern.slice(0, pattern.length - suffix.length);
    if (literalTailOf(suffix) !== suffix) return HOLE;
    const tail = literalTailOf(pattern);
    if (tail === pattern || !suffix.endsWith(tail)) return pattern;
    const of = pattern.slice(-1);
    const value = this.get(of);
    // A chain of stems is kept short, because `basename` follows it.
    if (!value || this.get(value.stem?.of ?? "")?.stem)
      return pattern.slice(0, -tail.length - 1) + HOLE;
    const text =
      value.text.startsWith("~{basename(") && !value.stem
        ? `${value.text.slice(0, -2)}, "${suffix}")}`
        : `(${value.text} without ${suffix})`;
    const { kind } = value;
    return (
      pattern.slice(0, -1) + this.add(`stem\0${of}${suffix}`, kind, text, { stem: { of, suffix } })
    );
  }

  /** The normalized path that `text` names in `directory`. */
  resolve(directory: PathPattern, text: PathPattern): PathPattern {
    if (directory === "." && PLAIN_NAME.test(text)) return text;
    if (directory === "." && text.length === 1 && text !== PWD) return text;
    const kind = this.get(text)?.kind;
    const isAbsolute = kind === "file" || text.startsWith("/") || text.startsWith(HOLE);
    if (text.startsWith(PWD)) return this.#normalize(`.${text.slice(1)}`);
    if (isAbsolute || directory === ".") return this.#normalize(text);
    // A computed value may be absolute.
    return this.#normalize(`${kind === "computed" ? HOLE : directory}/${text}`);
  }

  #normalize(text: PathPattern): PathPattern {
    const rooted = text.startsWith("/") ? text.replace(START, ".") : text;
    const path = this.#withSuffixesRestored(
      rooted.includes(PWD) ? rooted.replaceAll(PWD, HOLE) : rooted,
    );
    if (!path.includes("/")) return path;
    const segments: string[] = [];
    for (const segment of path.split("/")) {
      const last = segments.at(-1);
      if (segment === "" || segment === ".") continue;
      if (segment !== ".." || last === undefined || last === "..") segments.push(segment);
      else if (this.#isOneSegment(last)) segments.pop();
      else segments.splice(0, segments.length, HOLE);
    }
    const isRooted = path.startsWith("/") && segments[0] !== HOLE;
    return (isRooted ? "/" : "") + segments.join("/") || ".";
  }

  #isOneSegment(segment: PathPattern): boolean {
    const kinds = segment.match(VALUES)?.map((character) => this.get(character)?.kind) ?? [];
    return !segment.includes(HOLE) && !kinds.includes("file");
  }

  /** `basename(bam, ".bam") + ".bam"` is meant to be `basename(bam)`. */
  #withSuffixesRestored(path: PathPattern): PathPattern {
    if (!this.#hasStems) return path;
    let result = path;
    for (let index = 0; index < result.length; index++) {
      const stem = this.get(result.charAt(index))?.stem;
      if (!stem || !result.startsWith(stem.suffix, index + 1)) continue;
      result = result.slice(0, index) + stem.of + result.slice(index + 1 + stem.suffix.length);
      index--;
    }
    return result;
  }
}

/** Stands for the absolute path of the directory in which the command starts. It is never shown. */
export const PWD = "\u0001";

/** The text after the last value or wildcard. */
export function literalTailOf(pattern: PathPattern): string {
  let start = pattern.length;
  while (start > 0 && LITERAL_END.test(pattern.charAt(start - 1))) start--;
  return pattern.slice(start);
}
