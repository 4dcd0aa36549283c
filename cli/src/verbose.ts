import type { Linter } from "@wdl-lint/core";
import type { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { printProblem } from "./terminal/output.js";

const TAKES_VALUE = new Set(["-c", "--config", "--plugin", "--color", "-m", "--report-mode"]);

/**
 * Adds `-v` to every command that has no such flag of its own. It cannot be a global flag, because
 * that would take it from the commands of plugins.
 */
export function addVerboseFlag(parent: Command, linterOf: (command: Command) => Linter): void {
  for (const command of parent.commands) {
    if (command.commands.length > 0) {
      addVerboseFlag(command, linterOf);
      continue;
    }
    if (command.options.some(({ short, long }) => short === "-v" || long === "--verbose")) continue;
    command.option(
      "-v, --verbose",
      "print the version, configs and plugins in use, and the time taken",
    );
    command.hook("preAction", async () => {
      if (command.opts().verbose) await describeSetup(linterOf(command));
    });
    command.hook("postAction", () => {
      if (command.opts().verbose)
        printProblem("note", `finished in ${process.uptime().toFixed(2)} s`);
    });
  }
}

/** Sprocket also takes the flag before the command. This moves it to where its command finds it. */
export function withVerboseLast(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const isVerbose = (word: string): boolean => /^(?:-v+|--verbose)$/.test(word);
  // The words before the command are global flags, their values, and `dev`.
  const command = args.findIndex(
    (word, index) =>
      !word.startsWith("-") && word !== "dev" && !TAKES_VALUE.has(args[index - 1] ?? ""),
  );
  const before = args.slice(0, command < 0 ? 0 : Math.min(command, end));
  if (!before.some(isVerbose)) return [...args];
  return [
    ...before.filter((word) => !isVerbose(word)),
    ...args.slice(before.length, end),
    "--verbose",
    ...args.slice(end),
  ];
}

async function describeSetup(linter: Linter): Promise<void> {
  const { sources, plugins } = await linter.settings();
  printProblem("note", `wdl-lint ${manifest.version} on Node ${process.versions.node}`);
  printProblem("note", `configs: ${sources.join(", ") || "none"}`);
  printProblem("note", `plugins: ${plugins.join(", ") || "none"}`);
}
