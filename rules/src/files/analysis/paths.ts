import { HOLE, type CommandFiles, type PathPattern } from "@wdl-lint/core";

import type { Budget } from "./budget.js";

const VALUES = /[\ue000-\uf8ff]/g;
const WILDCARDS = /[*\ufffc]/;

/** The end of an index file's name. */
export const INDEX = /(?:\.(?:bam|cram|vcf|bcf))?(?:\.gz)?\.(?:bai|crai|csi|tbi|idx)$/;

export function nameOf(path: PathPattern): PathPattern {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function parentOf(path: PathPattern): PathPattern {
  const slash = path.lastIndexOf("/");
  return slash < 0 ? "." : path.slice(0, slash) || "/";
}

/** A path and the directories above it, from the innermost outward. */
export function withParents(path: PathPattern): PathPattern[] {
  const paths = [path];
  for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1))
    paths.push(path.slice(0, end));
  return paths;
}

export function hasLiteralText(path: PathPattern): boolean {
  return /[a-z\d]/i.test(path);
}

/** What is left of two texts without their common start and end. Wildcards are never common. */
export function differenceOf(first: string, second: string): [string, string] {
  const most = Math.min(first.length, second.length);
  const isCommon = (index: number): boolean => {
    const character = first.at(index);
    return character === second.at(index) && character !== "*" && character !== HOLE;
  };
  let start = 0;
  while (start < most && isCommon(start)) start++;
  let end = 0;
  while (start + end < most && isCommon(-1 - end)) end++;
  return [first.slice(start, first.length - end), second.slice(start, second.length - end)];
}

/** Compares and describes the path patterns of one task. */
export class Paths {
  readonly #fixed = new Map<PathPattern, boolean>();

  constructor(
    private readonly files: CommandFiles,
    private readonly budget: Budget,
  ) {}

  /**
   * Whether two patterns can name the same file. A task must work with any inputs, so an input
   * equals only itself. Computed text can equal anything.
   */
  mayEqual(first: PathPattern, second: PathPattern): boolean {
    if (first === second) return true;
    this.budget.spend(1 + (first.length + second.length) / 50);
    if (differAt(first, 0, second, 0)) return false;
    if (differAt(first, first.length - 1, second, second.length - 1)) return false;
    if (this.#isFixed(first) && this.#isFixed(second)) return false;
    const [left, right] = differenceOf(...this.#withCommonStem(...differenceOf(first, second)));
    const [one, other] = [this.#withWildcards(left, right), this.#withWildcards(right, left)];
    if (!WILDCARDS.test(one) && !WILDCARDS.test(other)) return false;
    const canAddDirectories = one.includes(HOLE) || other.includes(HOLE);
    if (!canAddDirectories && one.split("/").length !== other.split("/").length) return false;
    return overlaps(one.split(WILDCARDS), other.split(WILDCARDS));
  }

  /** Whether a path is in the task's own directory, which is empty when the command starts. */
  isLocal(path: PathPattern): boolean {
    if (path === "." || /^(?:\/|\.\.(?:\/|$))|[:\ufffc]/.test(path)) return false;
    const kind = this.files.valueFor(path)?.kind;
    return kind !== "file" && (kind !== "computed" || /^.[._-][^/]+$/.test(path));
  }

  /** Whether a path has no computed text, and does not start with what may be an absolute path. */
  isCertain(path: PathPattern): boolean {
    const kinds = path.match(VALUES)?.map((value) => this.files.valueFor(value)?.kind) ?? [];
    const isGiven = this.files.valueFor(path)?.kind === "input" && /^.(?:\/|$)/.test(path);
    return !isGiven && kinds.every((kind) => kind === "input" || kind === "basename");
  }

  /** Whether `name` is the last segment of `path`, which starts with the path of an input file. */
  isBaseNameOf(name: PathPattern, path: PathPattern): boolean {
    const [one, other] = [this.#rootOf(name.charAt(0)), this.#rootOf(path.charAt(0))];
    const isSameValue = this.files.valueFor(one.root)?.file === other.root;
    return isSameValue && one.suffix === other.suffix && name.slice(1) === path.slice(1);
  }

  /** The pattern as a message shows it. */
  show(path: PathPattern): string {
    const text = path
      .replace(VALUES, (value) => this.files.valueFor(value)?.text ?? HOLE)
      .replaceAll(HOLE, "…");
    return text.length > 120 ? `…${text.slice(-120)}` : text;
  }

  /** Whether a pattern has only plain text and whole inputs, so that it equals only itself. */
  #isFixed(path: PathPattern): boolean {
    let isFixed = this.#fixed.get(path);
    if (isFixed !== undefined) return isFixed;
    const isInput = (character: string): boolean => {
      const value = this.files.valueFor(character);
      return (value?.kind === "input" || value?.kind === "file") && !value.stem;
    };
    isFixed = !WILDCARDS.test(path) && (path.match(VALUES)?.every(isInput) ?? true);
    this.#fixed.set(path, isFixed);
    return isFixed;
  }

  /** Writes `basename(f)` as `basename(f, ".gz") + ".gz"`, if the other text starts with the latter. */
  #withCommonStem(first: PathPattern, second: PathPattern): [PathPattern, PathPattern] {
    const [one, other] = [this.#rootOf(first.charAt(0)), this.#rootOf(second.charAt(0))];
    const longer = one.suffix.length > other.suffix.length ? one.suffix : other.suffix;
    if (longer === "" || one.root !== other.root) return [first, second];
    if (!longer.endsWith(one.suffix) || !longer.endsWith(other.suffix)) return [first, second];
    const expanded = (text: PathPattern, suffix: string): PathPattern =>
      longer.slice(0, longer.length - suffix.length) + text.slice(1);
    return [expanded(first, one.suffix), expanded(second, other.suffix)];
  }

  #rootOf(value: string): { root: string; suffix: string } {
    const stem = this.files.valueFor(value)?.stem;
    if (!stem) return { root: value, suffix: "" };
    const { root, suffix } = this.#rootOf(stem.of);
    return { root, suffix: stem.suffix + suffix };
  }

  /** A script may rely on the name of an input file, so such a name can equal plain text. */
  #withWildcards(text: PathPattern, other: PathPattern): PathPattern {
    const isOtherPlain = other.search(VALUES) < 0;
    const replaced = text.replace(VALUES, (value) => {
      const kind = this.files.valueFor(value)?.kind;
      if (kind === "computed") return HOLE;
      return kind === "name" || (kind === "basename" && isOtherPlain) ? "*" : value;
    });
    // An unknown directory may be the working directory.
    return replaced.replaceAll(`${HOLE}/`, HOLE);
  }
}

/** Most pairs of paths start or end with different plain characters, which settles the comparison. */
function differAt(
  first: PathPattern,
  index: number,
  second: PathPattern,
  otherIndex: number,
): boolean {
  const one = first.charAt(index);
  const other = second.charAt(otherIndex);
  return one !== other && one > "/" && other > "/" && one < "~" && other < "~";
}

/** Whether some text matches two globs, each given as the pieces between its wildcards. */
function overlaps(first: readonly string[], second: readonly string[]): boolean {
  if (first.length === 1) return matches(second, first.join(""));
  if (second.length === 1) return matches(first, second.join(""));
  const [start = "", otherStart = ""] = [first[0], second[0]];
  const [end = "", otherEnd = ""] = [first.at(-1), second.at(-1)];
  return (
    (start.startsWith(otherStart) || otherStart.startsWith(start)) &&
    (end.endsWith(otherEnd) || otherEnd.endsWith(end))
  );
}

function matches([first = "", ...rest]: readonly string[], text: string): boolean {
  const last = rest.pop() ?? "";
  if (!text.startsWith(first)) return false;
  let offset = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, offset);
    if (found < 0) return false;
    offset = found + piece.length;
  }
  return text.slice(offset).endsWith(last);
}
