import { stripVTControlCharacters } from "node:util";
import { encodeLike, nearestName, readText, SetupError, type Linter } from "@wdl-lint/core";
import {
  format,
  UnsafeFormatError,
  WDL_OPTIONS,
  WdlSyntaxError,
  type FormatOptions,
} from "@wdl-lint/formatter";
import { optionsOf } from "./section.js";

/** A file's text before and after, or why it is left as it is, in words that follow its path. */
export type Outcome =
  | { readonly before: string; readonly after: string; readonly bytes: Uint8Array }
  | { readonly fault: string };

export async function formatFile(
  linter: Linter,
  path: string,
  original: Uint8Array,
): Promise<Outcome> {
  const reading = readText(original);
  if (reading.text === undefined) return { fault: ` ${reading.fault}` };
  const options = await optionsFor(linter, path);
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

/** Prettier's config, with `.editorconfig`, lies above the `format` section. */
async function optionsFor(linter: Linter, path: string): Promise<FormatOptions> {
  const { resolveConfig } = await import("prettier");
  const { sections } = await linter.configFor(path);
  const own: FormatOptions | null = await resolveConfig(path, { editorconfig: true }).catch(
    (error: Error) => {
      throw configError(error);
    },
  );
  for (const [key, value] of Object.entries(own ?? {})) {
    if (key.startsWith("wdl") && !(key in WDL_OPTIONS)) {
      const nearest = nearestName(key, Object.keys(WDL_OPTIONS));
      throw configError(
        new Error(
          `there is no option \`${key}\`${nearest ? `; did you mean \`${nearest}\`?` : ""}`,
        ),
      );
    }
    if (key.endsWith("Width") && Number(value) < 0)
      throw configError(new Error(`\`${key}\` cannot be negative`));
  }
  return { ...optionsOf(sections.format ?? {}), ...own };
}

function configError({ message }: Error): SetupError {
  return new SetupError(`Prettier's config is not valid: ${stripVTControlCharacters(message)}`);
}

export async function isPrettierIgnored(path: string): Promise<boolean> {
  const { getFileInfo } = await import("prettier");
  return (await getFileInfo(path, { ignorePath: ".prettierignore", resolveConfig: false })).ignored;
}
