import type { Identifier } from "../syntax/tree.js";
import { noteAt, type FileContext } from "./file-context.js";

/** Checks that no key of a section or literal, or input of a call, is set twice. */
export function checkKeys(file: FileContext, keys: readonly Identifier[], noun = "key"): void {
  if (keys.length < 2) return;
  const seen = new Map<string, Identifier>();
  for (const key of keys) {
    const first = seen.get(key.name);
    if (!first) {
      seen.set(key.name, key);
      continue;
    }
    const message = `the ${noun} \`${key.name}\` is set twice, and only one value counts; remove the other`;
    file.tolerate("DuplicateKey", key, message, noteAt(first, "the first is here"));
  }
}
