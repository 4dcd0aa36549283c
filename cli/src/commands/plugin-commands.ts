import { existsSync } from "node:fs";
import { SetupError, type Command as PluginCommand, type Linter } from "@wdl-lint/core";
import { Command } from "commander";
import { createLinter } from "../create-linter.js";
import { EXIT, UsageError } from "../exit.js";
import { addGlobalFlags, linterOptions } from "../flags.js";
import { printNotices } from "../terminal/notices.js";
import { printProblem } from "../terminal/output.js";
import { outputFor } from "./command-output.js";
import { refuseEngineCommand } from "./engine-hint.js";
import { OPTIONAL_COMMANDS } from "./optional.js";

/**
 * Adds the commands of the plugins that the config and flags name, unless a built-in command is
 * called. Returns the arguments to parse, without Sprocket's `dev` before a command.
 */
export async function addPluginCommands(
  program: Command,
  args: readonly string[],
  finish: (status: number) => void,
): Promise<readonly string[]> {
  const silent = { outputError: () => undefined };
  const early = addGlobalFlags(new Command()).exitOverride().configureOutput(silent);
  let operands: string[];
  try {
    ({ operands } = early.parseOptions([...args]));
  } catch {
    // The real parse meets the same fault, and reports it.
    return args;
  }
  const [first, second] = operands;
  const isDeclared = (name: string | undefined): boolean =>
    program.commands.some((command) => command.name() === name);
  const wantsHelp = args.includes("--help") || args.includes("-h");
  if (isDeclared(first) || (first === undefined && !wantsHelp)) return args;

  // The flag is refused later, unless the command declares it.
  const ignore = !args.includes("--no-ignore");
  const linter = createLinter({ ...linterOptions(early.opts()), ignore });
  // Help should be there even when the config is broken.
  const settings = await (wantsHelp ? linter.settings().catch(() => undefined) : linter.settings());
  const commands = new Map(settings?.catalog.commands);
  const taken = [...commands.keys()].map((name) => name.split(" ")[0]);
  for (const [name, command] of Object.entries(OPTIONAL_COMMANDS)) {
    if (taken.includes(name)) continue;
    if (name !== first || wantsHelp || !(await hasWdlFiles(linter, name)))
      commands.set(name, command);
    else
      printProblem(
        "note",
        `linting the folder \`${name}\`; for the command, run \`wdl-lint dev ${name}\``,
      );
  }
  for (const [name, command] of commands) {
    try {
      declare(commandNamed(program, name), command).action(async function (this: Command) {
        finish(await run(linter, name, command, this));
      });
    } catch (error) {
      const plugin = settings?.catalog.pluginOf("commands", name) ?? "";
      const reason = error instanceof Error ? error.message : String(error);
      throw new SetupError(
        `the command \`${name}\` of the plugin \`${plugin}\` is malformed: ${reason}`,
      );
    }
  }
  if (
    first === "dev" &&
    (second === "module" || second === "lock") &&
    !commands.has(second) &&
    !existsSync(first)
  )
    throw new UsageError(`wdl-lint has no equivalent of \`sprocket dev ${second}\``);
  const named = first === "dev" || first === "help" ? second : first;
  if (!isDeclared(named)) refuseEngineCommand(operands);
  const isAlias = first === "dev" && second !== undefined && commands.has(second);
  return isAlias ? args.toSpliced(args.indexOf("dev"), 1) : args;
}

async function hasWdlFiles(linter: Linter, path: string): Promise<boolean> {
  return existsSync(path) && (await linter.findFiles([path])).files.length > 0;
}

/** `runs list` is made in the group `runs`, whose help names its commands. */
function commandNamed(program: Command, name: string): Command {
  const [first = "", second] = name.split(" ");
  if (second === undefined) return program.command(name);
  const group = program.commands.find((other) => other.name() === first) ?? program.command(first);
  const command = group.command(second);
  group.description(group.commands.map((member) => `\`${first} ${member.name()}\``).join(", "));
  return command;
}

function declare(
  command: Command,
  { description, arguments: operands = {}, options = {} }: PluginCommand,
): Command {
  for (const [syntax, text] of Object.entries(operands)) command.argument(syntax, text);
  for (const [flags, text] of Object.entries(options)) {
    // Commander's own `<tag...>` would take the arguments after it too.
    if (flags.endsWith("...>")) command.option(flags.replace(/\.{3}>$/, ">"), text, collect);
    else command.option(flags, text);
  }
  return command.description(description);
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

async function run(
  linter: Linter,
  name: string,
  command: PluginCommand,
  parsed: Command,
): Promise<number> {
  const settings = await linter.settings();
  const { catalog, sections } = settings;
  printNotices(settings.notices);
  try {
    const { default: handler } = await command.load();
    const context = {
      arguments: parsed.args,
      options: parsed.opts(),
      config: sections[name] ?? {},
      output: outputFor(settings),
    };
    return (await handler({ ...context, linter, cwd: process.cwd() })) ?? EXIT.passed;
  } catch (error) {
    if (error instanceof SetupError || error instanceof UsageError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    const plugin = catalog.pluginOf("commands", name) ?? "wdl-lint";
    throw new SetupError(`the command \`${name}\` of the plugin \`${plugin}\` failed: ${reason}`, {
      cause: error,
    });
  }
}
