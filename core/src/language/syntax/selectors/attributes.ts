import { didYouMean } from "../../../text/suggest.js";
import { listOf } from "../../../text/wording.js";
import { ALL, fieldOf, FIELDS, nameOf, type Kinds } from "./grammar.js";
import type { AttributeSelector } from "./syntax.js";

const LISTS = new Set([
  ...["after", "aliases", "arguments", "attributes", "body", "choices", "clauses", "elements"],
  ...["entries", "inputs", "items", "members", "options", "parameters", "parts", "path"],
]);

const FLAG = ["true", "false"];

/** The fields that have only a few possible values. */
const CHOICES = new Map<string, readonly string[]>([
  ["kind", ALL],
  ["operator", ["||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "**", "!"]],
  ["style", ["heredoc", "braces"]],
  ["quote", ['"', "'", "<<<"]],
  ["sigil", ["~", "$"]],
  ["keyword", ["hints", "input", "output"]],
  ...["env", "nonEmpty", "optional", "shorthand", "wildcard"].map((name) => [name, FLAG] as const),
]);

/** The kinds for which an attribute such as `[name.name="x"]` can be true. It throws if there are none. */
export function withAttribute(kinds: Kinds, selector: AttributeSelector): Kinds {
  const [first = ""] = selector.name.split(".");
  const owners = kinds.filter((kind) => fieldOf(kind, first));
  const problems = owners.map((kind) => problemOf([kind], selector));
  const possible = owners.filter((_, index) => problems[index] === undefined);
  if (possible.length > 0) return possible;
  throw new Error(`can never match: ${problems[0] ?? problemOf(kinds, selector)}`);
}

function problemOf(
  kinds: Kinds,
  { name: path, operator, value }: AttributeSelector,
): string | undefined {
  const names = path.split(".");
  let owners = kinds;
  let isList = false;
  let mayBeData = false;
  for (const [index, name] of names.entries()) {
    if (isList && /^\d+$/.test(name)) {
      isList = false;
      continue;
    }
    // The fields of data, such as the length of a text, are not checked.
    if (mayBeData || (isList && name === "length")) return undefined;
    const before = names.slice(0, index).join(".");
    if (isList) return `\`${before}\` is a list; did you mean \`${before}.0.${name}\`?`;
    if (!owners.some((kind) => fieldOf(kind, name))) {
      const known = owners.flatMap((kind) => Object.keys(FIELDS[kind] ?? {}));
      return `${nameOf(owners)} has no field \`${name}\`${didYouMean(name, known)}`;
    }
    isList = LISTS.has(name) || (name === "target" && owners.includes("Call"));
    mayBeData = owners.some((kind) => fieldOf(kind, name)?.length === 0);
    owners = owners.flatMap((kind) => fieldOf(kind, name) ?? []);
  }
  if (operator !== "=" || !value || value.type === "type" || value.value === "undefined")
    return undefined;
  const text = String(value.value);
  if (!mayBeData) {
    const field = owners.every((kind) => kind === "Identifier") ? "name" : "kind";
    return `\`${path}\` is ${isList ? "a list" : "a node"}; did you mean \`${path}${isList ? ".0" : ""}.${field}\`?`;
  }
  const choices = CHOICES.get(names.at(-1) ?? "");
  if (!choices || value.type === "regexp" || choices.includes(text)) return undefined;
  return `\`${path}\` is never \`${text}\`${didYouMean(text, choices) || `; it is ${listOf(choices, "or")}`}`;
}
