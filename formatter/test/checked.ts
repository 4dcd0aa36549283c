import { parse } from "@wdl-lint/core";
import { expect } from "vitest";
import { format, printWithPrettier } from "../src/format.js";

export { inTask, inWorkflow, wdl } from "../../rules/src/examples.js";

/** The tokens that layout may neither add nor drop, read apart from the formatter's own check. */
function tokensOf(text: string) {
  return parse(text)
    .tokens.map((token) => token.text.replace(/[\s"'\\]/g, ""))
    .filter((token) => !/^[(),]?$/.test(token));
}

const commentsOf = (text: string) =>
  parse(text)
    .comments.map((comment) => comment.text.replace(/\s/g, ""))
    .sort();

/** Formats the text, and checks that no token or comment is lost, and that a second pass is idle. */
export async function formatSoundly(text: string, options = {}) {
  const formatted = await format(text, options);
  expect((await printWithPrettier(text, options)).formatted).toBe(formatted);
  const reorders = Object.keys(options).some((key) => key.startsWith("wdlSort"));
  const [before, after] = [text, formatted].map(tokensOf);
  expect(reorders ? after.sort() : after).toEqual(reorders ? before.sort() : before);
  expect(commentsOf(formatted)).toEqual(commentsOf(text));
  expect(await format(formatted, options)).toBe(formatted);
  return formatted;
}

/** Checks a fixture, also with CRLF and with a byte order mark. */
export async function expectLayout(text: string, expected: string, options = {}) {
  const withCrlf = (lines: string) => lines.replaceAll("\n", "\r\n");
  expect(await formatSoundly(text, options)).toBe(expected);
  expect(await format(withCrlf(text), options)).toBe(expected);
  expect(await format(withCrlf(text), { ...options, endOfLine: "auto" })).toBe(withCrlf(expected));
  expect(await format(`\uFEFF${text}`, options)).toBe(`\uFEFF${expected}`);
}

export const expectKept = (text: string, options = {}) => expectLayout(text, text, options);
