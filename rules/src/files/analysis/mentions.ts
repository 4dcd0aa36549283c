import { HOLE, type CommandModel, type PathPattern, type Shell } from "@wdl-lint/core";
import { programOf, wordBefore } from "../../command/words.js";
import type { Budget } from "./budget.js";
import { hasLiteralText, nameOf } from "./paths.js";

/** A text that may be a path, given to a program whose effects are not known. */
export interface Mention {
  readonly path: PathPattern;
  readonly name: PathPattern;
  /** Whether the name has letters or digits, and not only values. */
  readonly hasText: boolean;
  readonly word: Shell.Word;
  /** What the option before it suggests, as `--input` and `-o` do. */
  readonly role: "input" | "output" | undefined;
}

const LONGEST_TOKEN = 250;
/** Options and operators. */
const NOT_A_PATH = /^(?:-[\w-]*|[+!{}%^?~$]+)$/;
const PLAIN_OPTION = /^-[\w-]*$/;
const TOKENS = /[^\s"'`=,;:()<>|&@#[\]\\]+/g;
const INPUT = /^(?:-[iIV]|--(?:input|INPUT|variant)(?:[-_]?(?:file|bam|vcf))?|I|INPUT)$/;
const OUTPUT =
  /^(?:-[oO]|--?(?:[\w-]+[-_])?(?:out|output|OUTPUT)(?:[-_]?(?:file|bam|vcf))?|O|OUTPUT)$/;

/** A field of a format string, or the `%` that an aligner replaces with the number of a mate. */
const FIELD = /\$?\{\w*\}|%[sd]?|\$\w+/g;

/** An input option, alone or in a longer text. */
const HAS_INPUT = /(?:^|[\s"'])(?:-[iIV]\b|--(?:input|INPUT|variant)|(?:I|INPUT)=)/;

/** The mentions of one command. Most questions need only a few of them, so they are found lazily. */
export class Mentions {
  #words: readonly Shell.Word[] | undefined;
  #all: readonly Mention[] | undefined;
  #inputs: readonly Mention[] | undefined;

  constructor(
    private readonly command: CommandModel,
    private readonly budget: Budget,
  ) {}

  /** In source order. */
  get all(): readonly Mention[] {
    return (this.#all ??= this.#find(this.#candidates));
  }

  /** The values of options such as `--input`. */
  get inputs(): readonly Mention[] {
    if (this.#inputs) return this.#inputs;
    const { commands, files } = this.command;
    const wanted = new Set<Shell.Word | undefined>();
    for (const { words } of commands) {
      words.forEach((word, index) => {
        const texts = word.text.includes(HOLE) ? files.textsOf(word) : [word.text];
        if (texts.some((text) => HAS_INPUT.test(text))) wanted.add(word).add(words[index + 1]);
      });
    }
    const words = wanted.size > 0 ? this.#candidates.filter((word) => wanted.has(word)) : [];
    return (this.#inputs = this.#find(words).filter(({ role }) => role === "input"));
  }

  /** The mentions that spell out this very path. */
  exactly(path: PathPattern): Mention[] {
    const name = nameOf(path);
    const hasName = (text: string): boolean => text.includes(name);
    const mentions =
      this.#all ??
      this.#find(
        this.#candidates.filter((word) => this.command.files.textsOf(word).some(hasName)),
        hasName,
      );
    return mentions.filter((mention) => mention.path === path);
  }

  /** The words that reach a program whose effects are not known. */
  get #candidates(): readonly Shell.Word[] {
    if (this.#words) return this.#words;
    const understood = new Set<Shell.Word | undefined>();
    for (const { word, kind } of this.command.files.accesses)
      if (kind !== "unknown") understood.add(word);
    this.#words = this.command.words.filter(
      (word) => !PLAIN_OPTION.test(word.text) && !understood.has(word) && !isInert(word),
    );
    return this.#words;
  }

  #find(words: readonly Shell.Word[], isWanted?: (token: string) => boolean): Mention[] {
    const { files } = this.command;
    const mentions: Mention[] = [];
    for (const word of words) {
      for (const text of files.textsOf(word)) {
        const isCode = word.role === "document" || text.includes("\n");
        const found = text.match(TOKENS) ?? [];
        const tokens = isCode ? [...new Set(found)] : found;
        this.budget.spend(100 * tokens.length);
        for (const [index, token] of tokens.entries()) {
          if (token.length > LONGEST_TOKEN || NOT_A_PATH.test(token) || isWanted?.(token) === false)
            continue;
          const role = isCode ? undefined : roleAfter(tokens[index - 1] ?? this.#tokenBefore(word));
          for (const path of files.resolve(patternOf(token, isCode), word.parent)) {
            const name = nameOf(path);
            mentions.push({ path, name, hasText: hasLiteralText(name), word, role });
          }
        }
      }
    }
    return mentions;
  }

  #tokenBefore(word: Shell.Word): string {
    const before = word.role === "argument" ? wordBefore(word) : undefined;
    if (!before || PLAIN_OPTION.test(before.text)) return before?.text ?? "";
    return this.command.files.textsOf(before).at(-1)?.match(TOKENS)?.at(-1) ?? "";
  }
}

function roleAfter(option: string): Mention["role"] {
  if (INPUT.test(option)) return "input";
  return option.length <= LONGEST_TOKEN && OUTPUT.test(option) ? "output" : undefined;
}

/** Programs build names from pieces, as in `prefix + ".txt"` or `f"{prefix}.txt"`. */
function patternOf(token: string, isCode: boolean): PathPattern {
  if (!isCode && !/[-${%]/.test(token)) return token;
  const pattern = token.replace(FIELD, HOLE).replace(/^-[a-zA-Z](?=[\ue000-\uf8ff])/, "");
  return isCode && /^[._]\w/.test(pattern) ? HOLE + pattern : pattern;
}

/** Whether a word cannot reach another program: a message, a listing, or a plain assignment. */
function isInert({ role, parent }: Shell.Word): boolean {
  if (parent.kind !== "Command") return false;
  if (parent.words.length === 0) return role === "value";
  const isShown = parent.parent.kind === "Block" && parent.parent.role !== "substitution";
  const isSaved = parent.redirects.some(({ operator }) => !operator.endsWith("&"));
  return /^(?:echo|printf|ls|du|set)$/.test(programOf(parent)) && isShown && !isSaved;
}
