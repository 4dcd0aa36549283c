import { dirname, resolve } from "node:path";
import { countOf } from "@wdl-lint/core";
import { createLinter } from "../../create-linter.js";
import { UsageError } from "../../exit.js";
import { linterOptions, type RuleFlags } from "../../flags.js";
import { printProblem } from "../../terminal/output.js";
import { writeFile } from "../../write-file.js";

const NAME = ".wdllintrc";

const STARTER = `# \`wdl-lint rules\` lists the rules, and \`wdl-lint explain NAME\` describes one.
extends: [recommended]

# Report everything that Cromwell or Terra would reject as an error.
runs_on:
  # - cromwell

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

export async function initConfig(flags: RuleFlags & { readonly infer?: boolean }): Promise<void> {
  if (flags.offline && !flags.infer) throw new UsageError("`--offline` needs `--infer`");
  const { sources } = await createLinter().settings();
  const existing = sources.find(
    (path) => !/(?<!wdllintrc)\.toml$/.test(path) && dirname(resolve(path)) === process.cwd(),
  );
  if (existing !== undefined) {
    const advice = flags.infer ? "; rename it to infer a new one" : "";
    throw new UsageError(`this folder already has a config, ${existing}${advice}`);
  }
  if (!flags.infer) {
    await writeFile(NAME, STARTER);
    printProblem("note", `wrote ${NAME}`);
    return;
  }

  const { inferConfig } = await import("../../infer/infer-config.js");
  const { text, files, before, after, bugs, notices } = await inferConfig(linterOptions(flags));
  for (const notice of notices) printProblem("note", notice);
  await writeFile(NAME, text);
  printProblem("note", `wrote ${NAME} from the conventions of ${countOf(files, "file")}`);
  const including = bugs > 0 ? `, including ${countOf(bugs, "likely bug")}` : "";
  printProblem("note", `it leaves ${after} of ${countOf(before, "finding")}${including}`);
}
