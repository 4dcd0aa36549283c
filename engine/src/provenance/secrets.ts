import { withoutSecrets } from "../storage/urls.js";
import { is, isList, isPath, objectOf, pairOf, type Value } from "../values/value.js";

/** A message may shorten a long URL before the `@` that ends its password. */
const CUT_AUTHORITY = /\b(https?:\/\/)[^\s"/?#]*…/gi;

/** Like `withoutSecrets`, but keeps the `:line:column: ` that follows the URL of a WDL file. */
export function messageWithoutSecrets(message: string): string {
  return message
    .replace(CUT_AUTHORITY, "$1…")
    .split(/(:\d+:\d+: )/)
    .map(withoutSecrets)
    .join("");
}

/** A copy of a value for the record, without the credentials and query strings of its URLs. */
export function valueWithoutSecrets(value: Value): Value {
  if (typeof value === "string") return withoutSecrets(value);
  if (isPath(value)) return { kind: value.kind, path: withoutSecrets(value.path) };
  if (isList(value)) return value.map(valueWithoutSecrets);
  if (is(value, "Pair"))
    return pairOf(valueWithoutSecrets(value.left), valueWithoutSecrets(value.right));
  const keyFor = distinctKeys();
  if (is(value, "Object"))
    return objectOf(
      Array.from(value.members, ([name, member]) => [keyFor(name), valueWithoutSecrets(member)]),
    );
  if (!is(value, "Map")) return value;
  const entries = Array.from(value.entries, ([text, { left, right }]) => {
    const key = keyFor(text);
    const shown = key === text ? left : isPath(left) ? { kind: left.kind, path: key } : key;
    return [key, pairOf(shown, valueWithoutSecrets(right))] as const;
  });
  return { kind: "Map", entries: new Map(entries) };
}

/** Keys that differ only in their secrets are numbered, so that no entry is lost. */
function distinctKeys(): (key: string) => string {
  const counts = new Map<string, number>();
  return (key) => {
    const shown = withoutSecrets(key);
    const count = (counts.get(shown) ?? 0) + 1;
    counts.set(shown, count);
    return count === 1 ? shown : `${shown}#${count}`;
  };
}
