import { excerpt } from "../../../text/wording.js";
import { HOLE } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import type { CommandModel } from "../../model/model.js";
import type { ScriptText } from "../script-text.js";
import type { RawError } from "./conversion.js";
import type { ParsedScript } from "./parse-script.js";

/** The kind of statement that lacks each keyword, for errors that are noticed only much later. */
const OWNERS = new Map<string, Shell.Statement["kind"]>([
  ["then", "If"],
  ["fi", "If"],
  ["do", "Loop"],
  ["done", "Loop"],
  ["esac", "Case"],
  ["}", "Group"],
  [")", "Group"],
]);

const UNCLOSED = new Map([
  ["single quote", "single quote"],
  ["double quote", "double quote"],
  ["ANSI-C quote", "`$'`"],
  ["backtick", "backtick"],
  ["command substitution", "`$(`"],
  ["parameter expansion", "`${`"],
  ["arithmetic expansion", "`$((`"],
]);

/** Describes the first error of a script. Later errors usually follow from it. */
export function describeError(
  script: ScriptText,
  parsed: ParsedScript,
  source: string,
): CommandModel["error"] {
  // An open quote or here-document swallows the rest, so it explains any missing keyword.
  const error =
    parsed.errors.find(({ message }) => message.startsWith("unterminated ")) ??
    parsed.errors.reduce<RawError | undefined>(
      (first, each) => (first && first.pos <= each.pos ? first : each),
      undefined,
    );
  if (!error) return undefined;
  const { text } = script;
  const start = Math.max(0, Math.min(error.pos, text.trimEnd().length - 1));
  const length =
    /^(?:\w+|<<-?\s*\S+|[|&;]+|\S)/.exec(text.slice(start, start + 80))?.[0].length ?? 0;
  const range = script.rangeInFile({ start, end: start + length });

  const keyword = /^expected '([^']+)'/.exec(error.message)?.[1] ?? "";
  // The parser gives no length to a statement that is never closed.
  const owner = parsed.statements.findLast(
    (each) =>
      each.kind === OWNERS.get(keyword) &&
      each.start <= range.start &&
      (each.end === each.start || keyword === "then" || keyword === "do"),
  );
  if (!owner) return { ...range, message: reworded(error, text) };
  const opener = /^(?:\w+|\S)/.exec(source.slice(owner.start, owner.start + 10))?.[0] ?? "";
  const advice =
    keyword === "fi" && /\belse +if\b/.test(text) ? "; write `elif` instead of `else if`" : "";
  const message = `this \`${opener}\` has no \`${keyword}\`${advice}`;
  return { start: owner.start, end: owner.start + opener.length, message };
}

function reworded({ message, pos }: RawError, text: string): string {
  const delimiter = /^unterminated document '(.*)'$/s.exec(message)?.[1];
  if (delimiter !== undefined) {
    const name = excerpt(delimiter);
    const lines = text.slice(pos).split("\n").slice(1);
    const closer = lines.find((line) => line.trim() === delimiter);
    const advice =
      closer === undefined
        ? `add a line with only \`${name}\``
        : closer.startsWith(delimiter)
          ? `remove the white space after the closing \`${name}\``
          : `the closing \`${name}\` must have the same indentation as the least indented line of the command`;
    return `this here-document never ends; ${advice}`;
  }
  if (text.startsWith("~(", pos - 1))
    return "`~(` is not valid; write `~{…}` for a placeholder, or `$(…)` to run a command";
  const unclosed = /^unterminated (.*)/.exec(message)?.[1];
  if (unclosed !== undefined) return `this ${UNCLOSED.get(unclosed) ?? unclosed} is never closed`;
  return message
    .replace("token 'newline'", "end of line")
    .replace(/(?:token )?'(.+?)'(?= |$)/gs, (_, token: string) => `\`${excerpt(token)}\``)
    .replace(/^expected (command|word|operand|redirect target)/, "expected a $1")
    .replace("a operand", "an operand")
    .replaceAll(HOLE, "~{…}");
}
