import { withoutSecrets } from "../storage/urls.js";
import { is, isList, isPath, objectOf, pairOf, type Value } from "../values/value.js";

/** A message may shorten a long URL before the `@` that ends its password. */
const CUT_AUTHORITY = /\b(https?:\/\/)[^\s"/?#]*…/gi;

const SECRET_QUERY =
  /[?&;][^=&;]*(?:sig|token|key|secret|pass|pwd|credential|auth|session|jwt)|[\w%+-]{32}/i;

/** Like `withoutSecrets`, but keeps the `:line:column: ` that follows the URL of a WDL file. */
export function messageWithoutSecrets(message: string): string {
  return message
    .replace(CUT_AUTHORITY, "$1…")
    .split(/(:\d+:\d+: )/)
    .map(withoutSecrets)
    .join("");
}

/**
 * Values are the user's data, so an ordinary link keeps its query string. It is removed only if the
 * name of a parameter suggests a secret, or if a value is long and opaque.
 */
function textWithoutSecrets(text: string): string {
  return text.replace(/\bhttps?:\/\/[^\s"]*/gi, (url) => {
    const [query = ""] = /\?.*/.exec(url) ?? [];
    return SECRET_QUERY.test(query)
      ? withoutSecrets(url)
      : withoutSecrets(url.slice(0, url.length - query.length)) + query;
  });
}

/** A copy of a value for the record, without the credentials and signatures of its URLs. */
export function valueWithoutSecrets(value: Value): Value {
  if (typeof value === "string") return textWithoutSecrets(value);
  if (isPath(value)) return { kind: value.kind, path: textWithoutSecrets(value.path) };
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
    const shown = textWithoutSecrets(key);
    const count = (counts.get(shown) ?? 0) + 1;
    counts.set(shown, count);
    return count === 1 ? shown : `${shown}#${count}`;
  };
}
