import type { Linter } from "@wdl-lint/core";
import type { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { hideNotes, printProblem } from "./terminal/output.js";

const TAKES_VALUE = new Set(["-c", "--config", "--plugin", "--color", "-m", "--report-mode"]);

/**
 * Adds `-v` and `-q` to every command that has no such flags of its own. They cannot be global flags,
 * because that would take them from the commands of plugins.
 */
export function addVerboseFlag(parent: Command, linterOf: (command: Command) => Linter): void {
  for (const command of parent.commands) {
    if (command.commands.length > 0) {
      addVerboseFlag(command, linterOf);
      continue;
    }
    if (!command.options.some(({ short, long }) => short === "-q" || long === "--quiet"))
      command.option("-q, --quiet", "print no notes").on("option:quiet", hideNotes);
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

/** Sprocket also takes these flags before the command. This moves them to where the command finds them. */
export function withVerboseLast(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const isMoved = (word: string): boolean => /^(?:-v+|--verbose|-q|--quiet)$/.test(word);
  // The words before the command are global flags, their values, and `dev`.
  const command = args.findIndex(
    (word, index) =>
      !word.startsWith("-") && word !== "dev" && !TAKES_VALUE.has(args[index - 1] ?? ""),
  );
  const before = args.slice(0, command < 0 ? 0 : Math.min(command, end));
  if (!before.some(isMoved)) return [...args];
  return [
    ...before.filter((word) => !isMoved(word)),
    ...args.slice(before.length, end),
    ...before.filter(isMoved).map((word) => word.replace(/^-v+$/, "--verbose")),
    ...args.slice(end),
  ];
}

async function describeSetup(linter: Linter): Promise<void> {
  const { sources, plugins } = await linter.settings();
  printProblem("note", `wdl-lint ${manifest.version} on Node ${process.versions.node}`);
  printProblem("note", `configs: ${sources.join(", ") || "none"}`);
  printProblem("note", `plugins: ${plugins.join(", ") || "none"}`);
}
