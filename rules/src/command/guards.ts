import type { CommandModel, CommandPlaceholder, Shell } from "@wdl-lint/core";
import { referencesIn } from "../source/expressions.js";
import { ancestorsOf } from "./structure.js";
import { oncePerCommand } from "./visiting.js";
import { programOf } from "./words.js";

/** Whether an earlier test in the script looks at a declaration that the placeholder uses. */
export function isTestedEarlier(command: CommandModel, { node }: CommandPlaceholder): boolean {
  const earliest = earliestTestsOf(command);
  return referencesIn(node).some(({ name }) => (earliest.get(name) ?? Infinity) < node.start);
}

const earliestTestsOf = oncePerCommand((command) => {
  const earliest = new Map<string, number>();
  for (const { node, word } of command.placeholders.values()) {
    if (!word || !isTest(word)) continue;
    for (const { name } of referencesIn(node))
      if (!earliest.has(name)) earliest.set(name, node.start);
  }
  return earliest;
});

function isTest({ parent, role }: Shell.Word): boolean {
  if (role === "test" || role === "program" || parent.kind === "Case") return true;
  return (
    ["[", "test"].includes(programOf(parent)) ||
    ancestorsOf(parent).some((node) => node.kind === "Block" && node.role === "condition")
  );
}
