import { printable } from "@wdl-lint/core";
import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { stringify } from "yaml";
import { createLinter } from "../create-linter.js";
import { UsageError } from "../exit.js";
import { linterOptions, type RuleFlags } from "../flags.js";
import { print, printProblem } from "../terminal/output.js";
import { writeFile } from "../write-file.js";

const STARTER = `# \`wdl-lint rules\` lists the rules, and \`wdl-lint explain NAME\` describes one.
extends: [recommended]

# Each rule is error, warning, note or off.
rules:
  # SnakeCase: off

# A level for all the rules that have a tag.
tags:
  # Naming: off

# Other settings for some files.
overrides:
  # - files: ["legacy/**"]
  #   tags: { Tolerance: off }

# Files to leave out, beyond those in .gitignore and .wdllintignore.
ignores:
  # - "vendor/**"
`;

export async function initConfig(): Promise<void> {
  const { sources } = await createLinter().settings();
  const existing = sources.find(
    (path) => !path.endsWith(".toml") && dirname(resolve(path)) === process.cwd(),
  );
  if (existing !== undefined) throw new UsageError(`this folder already has a config, ${existing}`);
  await writeFile(".wdllintrc", STARTER);
  printProblem("note", "wrote .wdllintrc");
}

/** The output has the form of a `.wdllintrc`, with every rule spelt out. */
export async function resolveConfig(path = ".", flags: RuleFlags): Promise<void> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const config = await createLinter(linterOptions(flags)).configFor(
    isFolder ? join(path, "file.wdl") : path,
  );
  const { sources, common, check, sections, plugins, ignores } = config;
  const rules = [...config.rules]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([id, { severity, options }]) =>
        [id, Object.keys(options).length > 0 ? [severity, options] : severity] as const,
    );
  const settings = {
    plugins,
    ignores,
    common: { color: "auto", report_mode: "full", ...common },
    check,
    ...sections,
    rules: Object.fromEntries(rules),
  };
  const origins = ["the defaults", ...sources]
    .map((source) => `#   ${printable(source)}\n`)
    .join("");
  print(
    `# Merged from these, the last of which wins:\n${origins}${stringify(settings, { aliasDuplicateObjects: false })}`,
  );
}
