import { HOLE, type CommandModel, type PathPattern, type Shell } from "@wdl-lint/core";
import { programOf } from "../../command/words.js";
import { nameOf } from "./paths.js";

/** A text that may be a path, given to a program whose effects are not known. */
export interface Mention {
  readonly path: PathPattern;
  readonly name: PathPattern;
  readonly word: Shell.Word;
  /** What the option before it suggests, as `--input` and `-o` do. */
  readonly role: "input" | "output" | undefined;
}

const LONGEST_TOKEN = 250;
/** Options and operators. */
const NOT_A_PATH = /^(?:-[\w-]*|[+!{}%^?~$]+)$/;
const TOKENS = /[^\s"'`=,;:()<>|&@#[\]\\]+/g;
const INPUT = /^(?:-[iIV]|--(?:input|INPUT|variant)(?:[-_]?(?:file|bam|vcf))?|I|INPUT)$/;
const OUTPUT =
  /^(?:-[oO]|--?(?:[\w-]+[-_])?(?:out|output|OUTPUT)(?:[-_]?(?:file|bam|vcf))?|O|OUTPUT)$/;

/** A field of a format string in an embedded program. */
const FIELD = /\$?\{\w*\}|%[sd]|\$\w+/g;

/** Lists the mentions of a command in source order. It gives up if there are more than `most`. */
export function mentionsOf(command: CommandModel, most: number): Mention[] | undefined {
  const { files } = command;
  const understood = new Set(files.accesses.map(({ word, kind }) => kind !== "unknown" && word));
  const mentions: Mention[] = [];
  const previousTokens = new Map<Shell.Statement, string>();
  for (const word of command.words) {
    if (understood.has(word) || isInert(word)) continue;
    const previous = previousTokens.get(word.parent) ?? "";
    for (const text of files.textsOf(word)) {
      const isCode = word.role === "document" || text.includes("\n");
      const tokens = text.match(TOKENS) ?? [];
      for (const [index, token] of (isCode ? [...new Set(tokens)] : tokens).entries()) {
        if (token.length > LONGEST_TOKEN || NOT_A_PATH.test(token)) continue;
        const role = isCode ? undefined : roleAfter(tokens[index - 1] ?? previous);
        for (const path of files.resolve(patternOf(token, isCode), word.parent))
          mentions.push({ path, name: nameOf(path), word, role });
        if (mentions.length > most) return undefined;
      }
      previousTokens.set(word.parent, tokens.at(-1) ?? "");
    }
  }
  return mentions;
}

function roleAfter(option: string): Mention["role"] {
  if (INPUT.test(option)) return "input";
  return option.length <= LONGEST_TOKEN && OUTPUT.test(option) ? "output" : undefined;
}

/** Programs build names from pieces, as in `prefix + ".txt"` or `f"{prefix}.txt"`. */
function patternOf(token: string, isCode: boolean): PathPattern {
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
