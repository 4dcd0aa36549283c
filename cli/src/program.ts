import { printable } from "@wdl-lint/core";
import { Command, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { LintFlags } from "./commands/lint-flags.js";
import { addPluginCommands } from "./commands/plugin-commands.js";
import { createLinter } from "./create-linter.js";
import { EXIT } from "./exit.js";
import {
  addGlobalFlags,
  addRuleFlags,
  appendNames,
  linterOptions,
  parseCount,
  type RuleFlags,
} from "./flags.js";
import { addOldSprocketFlags } from "./sprocket-flags.js";
import { print } from "./terminal/output.js";
import { addVerboseFlag, withVerboseLast } from "./verbose.js";

/** Declares the commands, each of which is loaded only when it is called, and runs one. */
export async function runProgram(given: readonly string[]): Promise<number> {
  let status: number = EXIT.passed;
  const finish = (result: number): void => void (status = result);
  const program = addGlobalFlags(new Command("wdl-lint"))
    .description("Checks and lints WDL. Without a command, it lints.")
    .version(manifest.version)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: print,
      outputError: (text, write) => write(printable(text, true)),
    })
    .exitOverride();

  const lint = async (paths: string[], _: unknown, command: Command): Promise<void> => {
    const { runLint } = await import("./commands/lint.js");
    const names = program.commands.map((other) => other.name());
    finish(await runLint(command.name(), paths, command.optsWithGlobals<LintFlags>(), names));
  };
  addLintFlags(program.command("lint", { isDefault: true }))
    .description("report errors, likely bugs and style problems")
    .action(lint);
  addLintFlags(program.command("check").option("-l, --lint", "run the lint rules too"))
    .description("report errors, unused code, and code that only lenient engines accept")
    .action(lint);

  program
    .command("explain")
    .description("describe a rule, a tag or an error")
    .argument("<name>")
    .action(async (name: string) => {
      const { explain } = await import("./commands/explain.js");
      await explain(name, program.opts());
    });
  addRuleFlags(program.command("rules"))
    .description("list the rules, with their severities in this folder")
    .option("--json", "print them as JSON")
    .action(async (_: unknown, command: Command) => {
      const { listRules } = await import("./commands/rules.js");
      await listRules(command.optsWithGlobals());
    });

  const config = program
    .command("config")
    .description("create a config, or show the current settings");
  config
    .command("init")
    .description("create a .wdllintrc in this folder")
    .option("--infer", "match the conventions of the WDL files in this folder")
    .option("--offline", "with --infer, do not download imports")
    .action(async (_: unknown, command: Command) => {
      const { initConfig } = await import("./commands/config/init.js");
      await initConfig(command.optsWithGlobals());
    });
  addRuleFlags(config.command("resolve"))
    .description("print the current settings, merged from all sources")
    .argument("[path]", "the file or folder whose settings to print")
    .action(async (path: string | undefined, _: unknown, command: Command) => {
      const { resolveConfig } = await import("./commands/config/resolve.js");
      await resolveConfig(path, command.optsWithGlobals<RuleFlags>());
    });

  addRuleFlags(program.command("lsp"))
    .description("start the language server for editors, on standard input and output")
    // Some clients add these to every server's command.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async (_: unknown, command: Command) => {
      // The server is a bundle of its own, so that its libraries cost the other commands nothing.
      const bundle = new URL("lsp-server.js", import.meta.url).href;
      const { serve } = (await import(bundle)) as typeof import("./lsp/server.js");
      serve(linterOptions(command.optsWithGlobals<RuleFlags>()));
    });

  const args = await addPluginCommands(program, withVerboseLast(given), finish);
  addVerboseFlag(program, (command) =>
    createLinter(linterOptions(command.optsWithGlobals<RuleFlags>())),
  );
  addOldSprocketFlags(program);
  await program.helpCommand(true).parseAsync(args, { from: "user" });
  return status;
}

function addLintFlags(command: Command): Command {
  command
    .argument("[paths...]", "files, folders and globs (default: the working directory)")
    .optionsGroup("Input:")
    .option("--stdin", "read the text from standard input")
    .option("--stdin-filename <path>", "the path to use for that text's imports and config")
    .option(
      "-i, --inputs <files...>",
      "check these JSON or YAML inputs files against the one WDL file",
    )
    .option("-t, --target <name>", "the task or workflow that the inputs are for")
    .option("--no-ignore", "include the files that ignore files and the config exclude");
  return (
    addRuleFlags(command)
      .option("--only-bugs", "report only errors and likely bugs")
      .option("--only-rule <rules>", "report and fix only the findings of these rules", appendNames)
      .option("--max-warnings <count>", "fail on more warnings than this", parseCount)
      .option("-q, --quiet", "report only errors")
      .option(
        "-f, --format <name>",
        "frames, summary, json, sarif, github, junit, or a plugin's",
        "frames",
      )
      .option("-o, --output-file <file>", "write the report to this file")
      .option("--timing", "print the time that each rule takes, on standard error")
      // Sprocket's flag for what wdl-lint always does.
      .addOption(new Option("--suppress-imports").hideHelp())
      .optionsGroup("Fixing:")
      .option("--fix", "apply the safe fixes")
      .addOption(
        new Option("--fix-dry-run", "show the fixes as a diff, and write nothing").conflicts("fix"),
      )
      .option("--unsafe-fixes", "include the fixes that may change behaviour or a comment")
      .optionsGroup("Old code:")
      .option("--write-baseline", "accept the current findings, so that only new ones are reported")
      .addOption(
        new Option("--prune-baseline", "remove fixed findings from the baseline").conflicts(
          "writeBaseline",
        ),
      )
      .option("--baseline <file>", "the baseline (default: the nearest .wdllint-baseline.json)")
      .option("--no-baseline", "also report the findings that are in the baseline")
      .option("--cache", "reuse the results of files for which nothing has changed")
      .option("--cache-location <folder>", "where results and downloaded imports are stored")
  );
}
