import type { CommandModel, Range, Shell, SourceFile } from "@wdl-lint/core";
import { textsOf } from "../../command/placeholders.js";
import { programOf } from "../../command/words.js";
import { indentationAt, startsLine } from "../../source/spaces.js";

export interface BackslashProblem {
  readonly at: Range;
  readonly messageId: "spaceAfter" | "commentAfter" | "joinsWords" | "joinsCommands";
  readonly data?: Readonly<Record<string, string>>;
}

/** Programs whose names are hardly ever an argument of another program. */
const COMMON_PROGRAMS =
  /^(?:echo|printf|mv|cp|rm|ln|mkdir|touch|cd|ls|cat|zcat|gzip|gunzip|bgzip|tabix|tar|md5sum|samtools|bcftools|bedtools|gsutil|exit|fi|done|else)$/;

/** Programs that take another program's name as an argument. */
const TAKES_PROGRAM =
  /^(?:xargs|parallel|find|time|timeout|env|nice|nohup|sudo|exec|for|which|docker|singularity|apptainer|conda|(?:micro)?mamba|pip\d?|apt|apt-get|apk|yum|gsutil|gcloud|aws|module)$/;

/** The backslashes in a simple command that do not continue the line as they were meant to. */
export function backslashProblemsOf(
  command: CommandModel,
  statement: Shell.Command,
  source: SourceFile,
): BackslashProblem[] {
  const text = source.textOf(statement);
  if (!text.includes("\\")) return [];
  const targets = statement.redirects.flatMap(({ target }) =>
    target?.role === "file" ? target : [],
  );
  // The usual backslash has a space before it and a line break after it, and is part of no word.
  const words = /\S\\|\\[^\r\n]/.test(text) ? [...statement.words, ...targets] : [];
  const problems = words.flatMap((word) => problemsIn(command, word, source));
  const swallowed = swallowedProgramOf(statement, source);
  if (swallowed)
    problems.push({ at: swallowed, messageId: "joinsCommands", data: { name: swallowed.text } });
  return problems;
}

function problemsIn(
  command: CommandModel,
  word: Shell.Word,
  source: SourceFile,
): BackslashProblem[] {
  const { text } = source;
  const problems: BackslashProblem[] = [];
  for (const [index, part] of word.parts.entries()) {
    if (part.kind !== "Literal" || part.quoting !== "none") continue;
    for (const match of source.textOf(part).matchAll(/\\(\r?\n[ \t]*|[^])/g)) {
      const start = part.start + match.index;
      const at = { start, end: start + 1 };
      const after = start + match[0].length;
      if (match[1] === " " || match[1] === "\t") {
        const next = /^[ \t]*([#\r\n])/.exec(text.slice(after, after + 200))?.[1];
        // `cut -d\ ` gives a space as the delimiter.
        if (next !== undefined && !/^-[dFt] $/.test(word.text))
          problems.push({ at, messageId: next === "#" ? "commentAfter" : "spaceAfter" });
      } else if (match[1]?.includes("\n") && start > word.start && after < word.end) {
        const neighbours = [word.parts[index - 1], word.parts[index + 1]];
        if (part.value === "" && neighbours.some((each) => suppliesSpace(command, each))) continue;
        if (areSeparateWords(text.charAt(start - 1), text.slice(after, after + 2)))
          problems.push({ at, messageId: "joinsWords" });
      }
    }
  }
  return problems;
}

/** A list, a path or a quoted text may be split over lines on purpose. */
function areSeparateWords(before: string, after: string): boolean {
  if (/^-[-A-Za-z]/.test(after)) return !/[,=]/.test(before);
  return /[\w}]/.test(before) && /^[\w~$]/.test(after);
}

function suppliesSpace(command: CommandModel, part: Shell.Part | undefined): boolean {
  const placeholder = part?.kind === "Placeholder" && command.placeholders.get(part.node);
  return !!placeholder && textsOf(placeholder).some((text) => /^[\s,]|[\s,]$/.test(text));
}

/** A word that starts a line at the command's own indentation, after lines that are indented further. */
function swallowedProgramOf(statement: Shell.Command, source: SourceFile): Shell.Word | undefined {
  const { words } = statement;
  if (TAKES_PROGRAM.test(programOf(statement))) return undefined;
  return words.find((word, index) => {
    const before = words[index - 1];
    if (!before || index < 2 || !COMMON_PROGRAMS.test(word.text)) return false;
    if (word.end - word.start !== word.text.length || !startsLine(source.text, word.start))
      return false;
    const [own = 0, first = 0, above = 0] = [word, statement, before].map(
      ({ start }) => indentationAt(source, start).length,
    );
    return own <= first && (above > first || !before.text.startsWith("-"));
  });
}
