import { membersOf } from "./maps.js";
import { floatText, keyOf } from "./text.js";
import { is, isList, isPath, type Value } from "./value.js";

export interface JsonStyle {
  /** One level of indentation. Without it, all is on one line. */
  readonly indent?: string;
  /** Whether the one line has no spaces after its commas and colons. */
  readonly isCompact?: boolean;
  /** How a path is written. */
  readonly path?: (path: string) => string;
}

/** JSON with all 64 bits of an `Int`, and a `Float` that reads as one. A pair is `{left, right}`. */
export function toJson(value: Value, style: JsonStyle = {}, margin = "\n"): string {
  if (value === null || typeof value === "bigint" || typeof value === "boolean") return `${value}`;
  if (typeof value === "number") return floatText(value);
  const { indent, path = (same: string): string => same } = style;
  const text = (scalar: Value): string =>
    jsonString(isPath(scalar) ? path(scalar.path) : keyOf(scalar));
  const space = style.isCompact ? "" : " ";
  const inner = margin + (indent ?? "");
  const enclose = (open: string, items: readonly string[], close: string): string =>
    indent === undefined || items.length === 0
      ? open + items.join(`,${space}`) + close
      : open + inner + items.join(`,${inner}`) + margin + close;
  const member = (key: Value, part: Value): string =>
    `${text(key)}:${space}${toJson(part, style, inner)}`;

  if (isList(value))
    return enclose(
      "[",
      value.map((item) => toJson(item, style, inner)),
      "]",
    );
  if (is(value, "Pair"))
    return enclose("{", [member("left", value.left), member("right", value.right)], "}");
  if (is(value, "Map"))
    return enclose(
      "{",
      Array.from(value.entries.values(), ({ left, right }) => member(left, right)),
      "}",
    );
  const members = membersOf(value);
  return members
    ? enclose(
        "{",
        Array.from(members, ([name, part]) => member(name, part)),
        "}",
      )
    : text(value);
}

/** It also escapes what JSON allows bare but a terminal would obey. */
function jsonString(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
