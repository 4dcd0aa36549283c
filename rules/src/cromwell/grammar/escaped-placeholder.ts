import type { Model } from "@wdl-lint/core";

/**
 * Whether Cromwell can read the placeholder at the start of `text`, which a backslash was meant to
 * escape. Only the simplest forms are recognized.
 */
export function isReadablePlaceholder({ definitions }: Model, text: string): boolean {
  const name = /^[~$]\{\s*([A-Za-z]\w*)[\w\s.+*/()[\]-]*\}/.exec(text)?.[1];
  return name !== undefined && definitions.some((definition) => definition.name === name);
}
