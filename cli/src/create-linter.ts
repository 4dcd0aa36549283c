import { Linter, type LinterOptions } from "@wdl-lint/core";
import doc from "@wdl-lint/doc";
import rules from "@wdl-lint/rules";
import commands from "./commands/index.js";
import reporters from "./reporters/index.js";

/** A linter with the built-in rules, presets and reporters: what the command line uses. */
export function createLinter(options: LinterOptions = {}): Linter {
  return new Linter({
    ...options,
    builtIns: [rules, reporters, commands, doc, ...(options.builtIns ?? [])],
    extraExports: { ...options.extraExports, createLinter },
  });
}
