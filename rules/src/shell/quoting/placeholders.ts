import { HOLE, type CommandModel, type CommandPlaceholder } from "@wdl-lint/core";
import { onlyPlaceholderOf, separatorOf, textsOf } from "../../command/placeholders.js";
import { programOf, wordBefore } from "../../command/words.js";
import { FILE_PROGRAMS, type Problem } from "./problems.js";

/** Programs that take several files, each as its own argument. */
const TAKES_FILES = /^(?:tar|zip|samtools|bcftools|bedtools|sambamba|fastqc|multiqc)$/;

/** Programs that treat an argument as text, or evaluate it later. */
const TAKES_TEXT = /^(?:echo|printf|\[|test|eval|export)$/;

/** What is wrong with the quotes around a placeholder, or with their absence. */
export function placeholderProblem(
  command: CommandModel,
  placeholder: CommandPlaceholder,
): Problem | undefined {
  return placeholder.quoting === "none"
    ? unquotedProblem(placeholder)
    : quotedProblem(command, placeholder);
}

function unquotedProblem(placeholder: CommandPlaceholder): Problem | undefined {
  const { word, node: at } = placeholder;
  if (word?.role !== "argument" && word?.role !== "value") return undefined;
  const separator = separatorOf(placeholder);
  if (separator !== undefined && /^[;|&\n]$/.test(separator)) {
    const character = separator === "\n" ? "is a line break, which" : `\`${separator}\``;
    return { at, messageId: "separator", data: { character } };
  }
  // A value with spaces, quotes or `$` is meant as shell code.
  const value = textsOf(placeholder).find((text) =>
    /^[^\s"'$<>|;&\\]{2,}[|;(][^\s"'$]+$/.test(text),
  );
  if (value === undefined || value.includes(HOLE)) return undefined;
  return { at, messageId: "special", data: { value, character: /[|;(]/.exec(value)?.[0] ?? "" } };
}

function quotedProblem(
  command: CommandModel,
  placeholder: CommandPlaceholder,
): Problem | undefined {
  const { word, quoting, node: at } = placeholder;
  if (!word || (quoting !== "double" && quoting !== "single") || !onlyPlaceholderOf(command, word))
    return undefined;
  const separator = separatorOf(placeholder);
  const isSpaced = separator !== undefined && /^ +$/.test(separator);
  if (word.role === "element") return isSpaced ? { at, messageId: "quotedList" } : undefined;
  const program = programOf(word.parent);
  if (word.role !== "argument" || TAKES_TEXT.test(program)) return undefined;
  const isOptionValue = wordBefore(word)?.text.startsWith("-") ?? false;
  const takesFiles = FILE_PROGRAMS.test(program) || (TAKES_FILES.test(program) && !isOptionValue);
  if ((isSpaced && takesFiles) || /^ +--?\w[\w-]*[ =]$/.test(separator ?? ""))
    return { at, messageId: "quotedList" };
  if (isOptionValue) return undefined;
  const texts = textsOf(placeholder);
  if (texts.some((text) => /^--?[A-Za-z][\w-]* +[^\s-]/.test(text)))
    return { at, messageId: "quotedOption" };
  const isFlag = texts.includes("") && texts.some((text) => /^--?[A-Za-z]/.test(text));
  return isFlag ? { at, messageId: "quotedEmpty" } : undefined;
}
