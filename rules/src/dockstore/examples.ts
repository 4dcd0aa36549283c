import type { Example } from "@wdl-lint/core";

/** A `.dockstore.yml` with these names and paths, in a repository that has `wdl/align.wdl`. */
export function dockstoreExample(
  ...entries: readonly (readonly [name: string, path: string])[]
): Exclude<Example, string> {
  const lines = entries.map(
    ([name, path]) => `  - name: ${name}\n    subclass: WDL\n    primaryDescriptorPath: ${path}\n`,
  );
  return {
    path: ".dockstore.yml",
    code: `version: 1.2\nworkflows:\n${lines.join("")}`,
    files: { "wdl/align.wdl": "version 1.0\n\nworkflow align {}\n" },
  };
}
