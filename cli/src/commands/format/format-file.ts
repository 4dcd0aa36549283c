import { encodeLike, readText } from "@wdl-lint/core";
import { format, UnsafeFormatError, WdlSyntaxError } from "@wdl-lint/formatter";
import { configError, type FormatConfigs } from "./configs.js";

/** A file's text before and after, or why it is left as it is, in words that follow its path. */
export type Outcome =
  | { readonly before: string; readonly after: string; readonly bytes: Uint8Array }
  | { readonly fault: string };

export async function formatFile(
  configs: FormatConfigs,
  path: string,
  original: Uint8Array,
): Promise<Outcome> {
  const reading = readText(original);
  if (reading.text === undefined) return { fault: ` ${reading.fault}` };
  const options = await configs.optionsFor(path);
  try {
    const after = await format(reading.text, options);
    const bytes = encodeLike(original, after);
    return bytes
      ? { before: reading.text, after, bytes }
      : { fault: ": its encoding cannot hold the new text" };
  } catch (error) {
    if (error instanceof WdlSyntaxError)
      return { fault: `:${error.loc.start.line}:${error.loc.start.column}: ${error.reason}` };
    if (error instanceof UnsafeFormatError)
      return { fault: ` is left as it is, since ${error.message}; this is a bug of the formatter` };
    // Prettier checks its options only when it is about to use them.
    if (error instanceof Error && /^Invalid \S+ value/.test(error.message))
      throw configError(error);
    throw error;
  }
}
