import {
  defineRule,
  HOLE,
  type CommandModel,
  type CommandPlaceholder,
  type Model,
  type Report,
  type Shell,
  type Task,
  type Type,
} from "@wdl-lint/core";
import { isTestedEarlier } from "../command/guards.js";
import {
  declarationsOf,
  isOption,
  nameOf,
  onlyPlaceholderOf,
  textsOf,
} from "../command/placeholders.js";
import { isConditional } from "../command/structure.js";
import { visitingCommands } from "../command/visiting.js";
import { excerptOf, programOf, wordAfter, wordBefore } from "../command/words.js";
import { wordsOf } from "../naming/cases.js";
import { inCommand } from "./example.js";

const MESSAGES = {
  optional:
    "`{{option}}` has no value when `{{name}}` is not set; write `{{advice}}` to leave the option out then",
  empty:
    "`{{option}}` has no value when `{{placeholder}}` is empty; leave the option out in that case",
  redirection: "the script has a syntax error when `{{placeholder}}` is empty; give it a default",
  forgotten:
    "`{{option}}` has no value, and the input `{{name}}` is never used; is it the missing value?",
  joinedValue: "there is no space between `{{option}}` and its value",
  joinedOption: "there is no space before the option `{{option}}`",
  typographic:
    "`{{character}}` is a typographic character, which the shell treats as a letter; write `{{plain}}`",
};

type Problem = Report<keyof typeof MESSAGES>;

const OPTION = /^--?[A-Za-z@][\w.-]*$/;

/** A command without these has no word that `misspelledWord` reports. */
const SUSPECT_TEXT = /\w--|[–—−“”‘’\u00a0]/;

export const BrokenOption = defineRule({
  meta: {
    description: "Each option in a command has its value, and is separated from its neighbours.",
    explanation:
      'An optional that is not set inserts nothing, so `--bed ~{bed}` leaves `--bed` to take the next option as its value. With `~{"--bed " + bed}`, the whole option is left out instead. The rule also reports a missing space between an option and its neighbour, and dashes or quotes that were pasted from a word processor.',
    examples: {
      bad: inCommand("File? bed", "mosdepth --by ~{bed} --no-per-base out in.bam"),
      good: inCommand("File? bed", 'mosdepth ~{"--by " + bed} --no-per-base out in.bam'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: MESSAGES,
  },
  create: ({ model, report }) =>
    visitingCommands(model, (command, task) => {
      for (const placeholder of command.placeholders.values()) {
        const problem = missingValue(model, command, placeholder) ?? joinedValue(placeholder);
        if (problem) report(problem);
      }
      if (SUSPECT_TEXT.test(command.text)) {
        for (const problem of command.words.map(misspelledWord)) if (problem) report(problem);
      }
      if (command.text.includes("--")) forgottenValues(model, command, task).forEach(report);
    }),
});

function missingValue(
  model: Model,
  command: CommandModel,
  placeholder: CommandPlaceholder,
): Problem | undefined {
  const { word, quoting, node: at, type } = placeholder;
  if (!word || quoting !== "none" || !placeholder.canBeEmpty) return undefined;
  if (!textsOf(placeholder).includes("") || isOption(placeholder)) return undefined;
  if (isConditional(word.parent) || isTestedEarlier(command, placeholder)) return undefined;
  if (!onlyPlaceholderOf(command, word)) return missingSetting(model, placeholder, word);
  const text = excerptOf(model.source, at);
  if (word.role === "file") return { at, messageId: "redirection", data: { placeholder: text } };
  const option = wordBefore(word)?.text ?? "";
  const name = nameOf(placeholder);
  if (word.role !== "argument" || !OPTION.test(option) || name === undefined) return undefined;
  if (/^(?:\[|test|echo)$/.test(programOf(word.parent)) || !isValueOf(option, word, name, type))
    return undefined;
  if (!type.optional || type.kind === "Array" || (type.kind === "Boolean" && at.options.length > 0))
    return type.kind === "Boolean"
      ? undefined
      : { at, messageId: "empty", data: { option, placeholder: text } };
  const value = model.source.textOf(at.expression);
  return {
    at,
    messageId: "optional",
    data: { option, name: value, advice: `${at.sigil}{"${option} " + ${value}}` },
  };
}

/** `--depth=~{depth}` or `INTERVALS=~{bed}`. An empty text may be valid, but is no number or path. */
function missingSetting(
  { source }: Model,
  { node: at, type }: CommandPlaceholder,
  word: Shell.Word,
): Problem | undefined {
  const option = /^((?:--\w[\w-]*|[A-Z][A-Z_]*)=)\ufffc$/.exec(word.text)?.[1];
  if (option === undefined || word.role !== "argument" || !type.optional) return undefined;
  if (!/^(?:Int|Float|File)$/.test(type.kind) || /^(?:echo|env)$/.test(programOf(word.parent)))
    return undefined;
  const name = source.textOf(at.expression);
  return {
    at,
    messageId: "optional",
    data: { option, name, advice: `${at.sigil}{"${option}" + ${name}}` },
  };
}

/** A flag may be followed by an optional that has nothing to do with it. */
function isValueOf(option: string, word: Shell.Word, name: string, type: Type): boolean {
  if (type.kind === "Int" || type.kind === "Float") return true;
  const words = wordsOf(name);
  if (words.some((each) => /^(?:args?|arguments|opts|options|params|flags?|extra)$/.test(each)))
    return false;
  // Operands come after all the options, so a file between two options belongs to the first.
  if (type.kind === "File" && wordAfter(word)?.text.startsWith("-")) return true;
  const own = wordsOf(option.replace(/^-+/, "").replace(/[-.]/g, "_"));
  return own.some((piece) =>
    piece.length === 1 && own.length === 1
      ? words.some((each) => each.startsWith(piece))
      : words.includes(piece),
  );
}

/** `~{"--reference" + fasta}`. A short option, and one like `--phred33`, can be joined to its value. */
function joinedValue(placeholder: CommandPlaceholder): Problem | undefined {
  if (placeholder.word?.role !== "argument" || placeholder.quoting !== "none") return undefined;
  const [first, second] = placeholder.word.parts;
  const isAfterText = first?.kind === "Literal" && second?.start === placeholder.node.start;
  const isPath =
    placeholder.type.kind === "File" && placeholder.node.expression.kind === "NameReference";
  const texts = isAfterText && isPath ? [first.value + HOLE] : textsOf(placeholder);
  for (const text of texts) {
    const option = /(?:^|\s)(--[A-Za-z][\w-]*[A-Za-z])\ufffc/.exec(text)?.[1];
    if (option !== undefined && option !== "--phred")
      return { at: placeholder.node, messageId: "joinedValue", data: { option } };
  }
  return undefined;
}

function misspelledWord(word: Shell.Word): Problem | undefined {
  if (word.role !== "argument" && word.role !== "program") return undefined;
  if (!SUSPECT_TEXT.test(word.text) || /^(?:echo|printf)$/.test(programOf(word.parent)))
    return undefined;
  for (const [index, part] of word.parts.entries()) {
    if (part.kind !== "Literal" || part.quoting !== "none") continue;
    const character = (index === 0 ? /^-?([–—−])|([“”‘’\u00a0])/ : /([“”‘’\u00a0])/)
      .exec(part.value)
      ?.slice(1)
      .join("");
    if (character !== undefined) {
      const plain = /[“”]/.test(character)
        ? '"'
        : /[‘’]/.test(character)
          ? "'"
          : character === "\u00a0"
            ? " "
            : "-";
      return { at: word, messageId: "typographic", data: { character, plain } };
    }
    const option =
      /\.(?:py|sh|pl|R|jar|bam|vcf|gz|bed|fa|fasta|txt|tsv)(--[A-Za-z][\w-]+)(?:=|$)/.exec(
        part.value,
      )?.[1];
    if (option !== undefined) return { at: word, messageId: "joinedOption", data: { option } };
  }
  return undefined;
}

/** A long option that no value follows, although an unused `File` input is named after it. */
function forgottenValues(model: Model, command: CommandModel, task: Task): Problem[] {
  const unused = [...declarationsOf(task).values()].filter(({ name, type }) => {
    const definition = type.name.name === "File" ? model.definitionOf(name) : undefined;
    return definition && model.referencesTo(definition).length === 0;
  });
  if (unused.length === 0 || unused.length > 100) return [];
  return command.commands.flatMap(({ words }) =>
    words.flatMap((at, index): Problem | [] => {
      const option = at.text;
      if (!/^--\w[\w-]+$/.test(option) || !(words[index + 1]?.text.startsWith("--") ?? true))
        return [];
      const stem = wordsOf(option.slice(2).replaceAll("-", "_")).join("_");
      const input = unused.find(({ name }) => {
        const names = wordsOf(name.name);
        const isIndex = /^(?:index|idx|[bcf]r?ai|tbi|csi|dict)$/.test(names.at(-1) ?? "");
        return !isIndex && [names, names.slice(0, -1)].some((each) => each.join("_") === stem);
      })?.name;
      if (!input) return [];
      const related = [{ start: input.start, end: input.end, message: "declared here" }];
      return { at, messageId: "forgotten", data: { option, name: input.name }, related };
    }),
  );
}
