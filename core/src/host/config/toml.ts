import { parse, TomlError } from "smol-toml";
import { SetupError } from "../contract/setup-error.js";
import { placeOf, type KeyPath, type Layer, type Part } from "./layer.js";
import { refusePastedCharacter } from "./pasted.js";

export function parseToml(
  saved: string,
  origin: string,
): { data: Record<string, unknown>; locate: NonNullable<Layer["locate"]> } {
  const text = saved.replace(/\r(?!\n)/g, "\n");
  return { data: tablesOf(text, origin), locate: (path, part) => locateKey(text, path, part) };
}

function tablesOf(text: string, origin: string): Record<string, unknown> {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    refusePastedCharacter(text, origin);
    const fault = (error.message.split("\n")[0] ?? "").replace(/^Invalid TOML document: /, "");
    throw new SetupError(
      `${origin}:${error.line}:${error.column}: this is not valid TOML: ${fault}`,
    );
  }
}

/** The parser keeps no places, so each key of the path is looked for after the one before it. */
function locateKey(text: string, path: KeyPath, part: Part): string {
  const code = text.replace(/#.*/g, (comment) => " ".repeat(comment.length));
  let offset = 0;
  for (const key of path) {
    const pattern = new RegExp(
      `(?<![\\w-])${String(key).replace(/\W/g, "\\$&")}(?=["']?\\s*[\\].=])`,
      "g",
    );
    pattern.lastIndex = offset;
    offset = pattern.exec(code)?.index ?? offset;
  }
  const toValue = part === "value" ? /^[\w-]+["']?\s*=\s*/.exec(code.slice(offset)) : null;
  return placeOf(text, offset + (toValue?.[0].length ?? 0));
}
