import type { CommandModel, VariableUse } from "@wdl-lint/core";
import { textsOf } from "../../command/placeholders.js";
import { oncePerCommand } from "../../command/visiting.js";

/** The places that set each variable, in order. */
export const settingsOf = oncePerCommand(
  ({ variables }): ReadonlyMap<string, readonly VariableUse[]> => {
    const settings = new Map<string, VariableUse[]>();
    for (const use of variables) {
      if (use.access !== "set") continue;
      if (!settings.has(use.name)) settings.set(use.name, []);
      settings.get(use.name)?.push(use);
    }
    return settings;
  },
);

const namesRead = oncePerCommand(
  ({ variables }) => new Set(variables.flatMap((use) => (use.access === "read" ? use.name : []))),
);

/** Whether the script reads the variable anywhere. */
export function isRead(command: CommandModel, name: string): boolean {
  return namesRead(command).has(name);
}

const ASSIGNED =
  /(?<![\w-])(\w+)(?:\[[^\]\n]{0,80}\])?\+?=|\$(\w+) *=[^=]|\b(?:for|foreach|my|read(?: -r)?) +\$?(\w+)/g;

/**
 * The names that look as if they are set in text that the tree does not cover: in a placeholder's
 * value, in a string that `eval` may run, or in an embedded program.
 */
export function namesSetInText(command: CommandModel): Set<string> {
  const texts = [
    ...[...command.placeholders.values()].flatMap(textsOf),
    // `exec {fd}> log` sets `fd`.
    ...Array.from(command.text.matchAll(/\{(\w+)\}[<>]/g), ({ 1: name }) => `${name}=`),
    ...command.programs
      .filter(({ language }) => /^(?:bash|perl)$/.test(language))
      .map(({ text }) => text),
    ...command.commands
      .filter(({ words }) => words[0]?.text === "eval")
      .flatMap(({ words }) => words.map(({ text }) => text)),
  ];
  return new Set(
    texts.flatMap((text) =>
      Array.from(text.matchAll(ASSIGNED), (match) => match[1] ?? match[2] ?? match[3] ?? ""),
    ),
  );
}
