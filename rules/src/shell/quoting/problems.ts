import type { Report } from "@wdl-lint/core";

export const MESSAGES = {
  quotedList: "the quotes make the whole list one word; remove them",
  quotedOption: "the quotes make the option and its value one argument; remove them",
  quotedEmpty: "the quotes pass an empty argument when this placeholder is empty; remove them",
  quotedGlob: "`*` does not match files inside quotes; move it outside them",
  quotedTilde: "`~` does not mean the home directory inside quotes; write `$HOME`",
  separator:
    "the separator {{character}} ends the shell command here; put the placeholder in quotes",
  special:
    "the value `{{value}}` contains `{{character}}`, which the shell interprets; put the placeholder in quotes",
  singleQuotes: "`{{variable}}` is not expanded inside single quotes; use double quotes",
  escapedQuote: "`\\'` keeps its backslash inside double quotes; write `'`",
};

export type Problem = Report<keyof typeof MESSAGES>;

/** Programs whose operands are all file names. */
export const FILE_PROGRAMS =
  /^(?:cp|mv|rm|ln|ls|cat|zcat|gzip|gunzip|bgzip|pigz|wc|head|tail|chmod|du|md5sum|paste|sort)$/;
