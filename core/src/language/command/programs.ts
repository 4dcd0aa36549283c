import { firstEndingAfter, type Range } from "../../text/range.js";
import type { EmbeddedProgram } from "../model/command/parts.js";
import type * as Shell from "../model/command/shell.js";

interface Interpreter {
  readonly language: EmbeddedProgram["language"];
  readonly name: RegExp;
  readonly extension: RegExp;
  /** The option whose value is the program. */
  readonly codeOption: RegExp;
  /** Options that take some other value. */
  readonly valueOption?: RegExp;
}

const INTERPRETERS: readonly Interpreter[] = [
  {
    language: "python",
    name: /^(?:python|pypy)[\d.]*$/,
    extension: /\.py$/,
    codeOption: /^-[A-Za-z]*c$/,
    valueOption: /^-[WX]$/,
  },
  { language: "r", name: /^R(?:script)?$/, extension: /\.(?:R|r|Rscript)$/, codeOption: /^-e$/ },
  { language: "perl", name: /^perl$/, extension: /\.pl$/, codeOption: /^-[a-z0-9]*[eE]$/ },
  {
    language: "awk",
    name: /^(?:[gmn]|bio)?awk$/,
    extension: /\.awk$/,
    codeOption: /^(?:-e|--source)$/,
    valueOption: /^-[Fvci]$/,
  },
  { language: "ruby", name: /^ruby$/, extension: /\.rb$/, codeOption: /^-[a-z]*e$/ },
  { language: "javascript", name: /^node$/, extension: /\.[cm]?js$/, codeOption: /^-[ep]$/ },
  {
    language: "bash",
    name: /^(?:ba)?sh$/,
    extension: /\.(?:ba)?sh$/,
    codeOption: /^-[a-z]*c$/,
    valueOption: /^-[a-z]*o$/,
  },
];

/** Programs that run the command in their arguments. */
const WRAPPERS =
  /^(?:env|time|nice|nohup|timeout|stdbuf|exec|sudo|xargs|conda|(?:micro)?mamba|uv)$/;

/** One test that rules out most commands. */
const CAN_HAVE_PROGRAM = new RegExp(
  [WRAPPERS, /^(?:cat|tee)$/, ...INTERPRETERS.map(({ name }) => name)]
    .map(({ source }) => `(?:^|/)${source.slice(1)}`)
    .join("|"),
);

/** Finds the programs in here-documents and arguments. `source` is the text of the WDL file. */
export function embeddedPrograms(
  commands: readonly Shell.Command[],
  source: string,
): EmbeddedProgram[] {
  const programs: EmbeddedProgram[] = [];
  for (const command of commands) {
    if (!CAN_HAVE_PROGRAM.test(command.words[0]?.text ?? "")) continue;
    for (const { word, language, interpreter } of programsRunBy(command) ??
      programsSavedBy(command))
      programs.push({
        language,
        interpreter,
        word,
        text: word.text,
        rangeInFile: mapperOf(word, source),
      });
  }
  return programs;
}

type Found = Pick<EmbeddedProgram, "word" | "language" | "interpreter">;

function programsRunBy(command: Shell.Command): Found[] | undefined {
  const { words } = command;
  const count = WRAPPERS.test(nameOf(words[0])) ? words.length : 1;
  for (let index = 0; index < count; index++) {
    const interpreter = nameOf(words[index]);
    // In `conda install python -c conda-forge`, the names are those of packages.
    if (/^(?:install|create|update|add)$/.test(interpreter)) break;
    const match = INTERPRETERS.find(({ name }) => name.test(interpreter));
    if (!match) continue;
    const code = codeGivenTo(match, words.slice(index + 1), command);
    return code.map((word) => ({ word, language: match.language, interpreter }));
  }
  return undefined;
}

function codeGivenTo(
  { language, codeOption, valueOption }: Interpreter,
  args: readonly Shell.Word[],
  command: Shell.Command,
): Shell.Word[] {
  const code: Shell.Word[] = [];
  for (let index = 0; index < args.length; index++) {
    const [word, next] = [args[index], args[index + 1]];
    const text = word?.text ?? "";
    if (text === "-" || text === "/dev/stdin" || text === "--args") break;
    if (codeOption.test(text) || valueOption?.test(text)) {
      if (next && codeOption.test(text)) code.push(next);
      index++;
    } else if (/^(?:-[fm]|--file)/.test(text)) {
      return code;
    } else if (word && !text.startsWith("-")) {
      // The first operand is awk's program. For the others, it names a script.
      return language === "awk" && code.length === 0 ? [word] : code;
    }
  }
  const input = inputOf(command) ?? pipedDocumentOf(command);
  return code.length === 0 && input && language !== "awk" ? [input] : code;
}

/** `cat > script.py <<EOF`. */
function programsSavedBy(command: Shell.Command): Found[] {
  const word = inputOf(command);
  const program = nameOf(command.words[0]);
  if (!word || (program !== "cat" && program !== "tee")) return [];
  const output = command.redirects.find(({ operator }) => operator === ">")?.target;
  const path = (program === "tee" ? command.words[1] : output)?.text ?? "";
  const shebang = /^#!\s*(?:\S*\/env\s+)?(?:\S*\/)?(\S+)/.exec(word.text)?.[1] ?? "";
  const match =
    INTERPRETERS.find(({ name }) => path !== "" && name.test(shebang)) ??
    INTERPRETERS.find(({ extension }) => extension.test(path));
  return match ? [{ word, language: match.language, interpreter: undefined }] : [];
}

function inputOf({ redirects }: Shell.Statement): Shell.Word | undefined {
  return redirects.findLast(({ operator, descriptor }) => operator.startsWith("<<") && !descriptor)
    ?.target;
}

/** `cat <<EOF | python`. */
function pipedDocumentOf(command: Shell.Command): Shell.Word | undefined {
  const [first, second] = command.parent.kind === "Pipeline" ? command.parent.statements : [];
  const isCat =
    first?.kind === "Command" && first.words.every(({ text }) => /^(?:cat|-)$/.test(text));
  return isCat && second === command ? inputOf(first) : undefined;
}

function nameOf(word: Shell.Word | undefined): string {
  return word?.text.slice(word.text.lastIndexOf("/") + 1) ?? "";
}

/** Maps the text of a word to the file. The table is built when it is first needed. */
function mapperOf(word: Shell.Word, source: string): (range: Range) => Range {
  let pieces: (Range & { readonly part: Shell.Part; offsets?: number[] })[] | undefined;
  const characterAt = (offset: number): Range => {
    let end = 0;
    pieces ??= word.parts.map((part) => {
      const start = end;
      end += part.kind === "Literal" ? part.value.length : 1;
      return { start, end, part };
    });
    const piece = pieces[firstEndingAfter(pieces, offset)];
    if (!piece) return { start: word.end, end: word.end };
    const { part } = piece;
    if (part.kind !== "Literal") return part;
    piece.offsets ??= offsetsOf(part, source);
    const start = piece.offsets[offset - piece.start] ?? part.start;
    return { start, end: start + 1 };
  };
  return ({ start, end }) => {
    const from = characterAt(start).start;
    return { start: from, end: end > start ? Math.max(from, characterAt(end - 1).end) : from };
  };
}

/** A literal's value is its source without indentation and escapes, so each character is found in turn. */
function offsetsOf({ value, start, end }: Shell.Literal, source: string): number[] {
  const offsets: number[] = [];
  let at = start - 1;
  for (let index = 0; index < value.length; index++) {
    do at++;
    while (at < end - 1 && source[at] !== value[index]);
    offsets.push(Math.max(start, Math.min(at, end - 1)));
  }
  return offsets;
}
