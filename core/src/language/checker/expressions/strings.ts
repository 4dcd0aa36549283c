import { isLineBreak } from "../../../text/lines.js";
import { unknownEscapes } from "../../syntax/strings.js";
import type { StringLiteral, Text } from "../../syntax/tree.js";
import { keywordOf, type FileContext } from "../file-context.js";

/** Checks how a string is written, apart from its placeholders. */
export function checkSpelling(file: FileContext, literal: StringLiteral): void {
  if (literal.quote === "<<<") {
    file.needs("1.2", keywordOf(literal, "<<<"), "a multi-line string");
    return;
  }
  let spansLines = false;
  for (const part of literal.parts) {
    if (part.kind !== "Text" || !/[\\\r\n]/.test(part.raw)) continue;
    spansLines ||= /[\r\n]/.test(part.raw);
    checkEscapes(file, part);
  }
  if (spansLines) {
    const advice = file.has("1.2")
      ? "write it between `<<<` and `>>>`"
      : "join the lines, or write `\\n`";
    const message = `a quoted string must end on the line where it begins; ${advice}`;
    file.tolerate("NonstandardSyntax", keywordOf(literal, literal.quote), message);
  }
}

function checkEscapes(file: FileContext, text: Text): void {
  for (const range of unknownEscapes(text, file.source.version)) {
    const escape = file.source.textOf(range);
    if (isLineBreak(escape[1])) continue;
    const message = `\`${escape}\` is not an escape sequence, and engines disagree on its value; write \`\\${escape}\` to keep the backslash, or \`${escape.slice(1)}\` to drop it as Cromwell does`;
    file.tolerate("UnknownEscape", range, message);
  }
}
