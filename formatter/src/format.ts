import { parse } from "@wdl-lint/core";
import { arePlain, printDirectly, withUnixLines, type Printed } from "./direct.js";
import { differenceBetween } from "./meaning.js";
import { UNSET_SIZES, WDL_OPTIONS, type FormatOptions } from "./options.js";
import { parser } from "./parser.js";
import { printer } from "./printer.js";

/** The formatter has caught itself in a fault. It is a bug, and the text is best left as it is. */
export class UnsafeFormatError extends Error {}

const plugin = {
  parsers: { wdl: parser },
  printers: { wdl: printer },
  options: WDL_OPTIONS,
  defaultOptions: UNSET_SIZES,
};

/**
 * Formats WDL, and checks that the tree and the comments are as they were. It throws a
 * `WdlSyntaxError` for text that does not parse.
 */
export async function format(text: string, options: FormatOptions = {}): Promise<string> {
  const { source, formatted } = arePlain(options)
    ? printDirectly(text, options)
    : await printWithPrettier(text, options);
  if (formatted === text) return text;
  const difference = differenceBetween(source, parse(withUnixLines(formatted)), options);
  if (difference !== undefined) throw new UnsafeFormatError(difference);
  return formatted;
}

export async function printWithPrettier(text: string, options: FormatOptions): Promise<Printed> {
  const prettier = await import("prettier");
  const formatted = await prettier.format(text, { ...options, parser: "wdl", plugins: [plugin] });
  return { source: parse(withUnixLines(text)), formatted };
}
