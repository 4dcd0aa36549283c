import type { CommandModel, Model, Task, Visitors } from "@wdl-lint/core";

/** Visits each command whose Bash tree can be trusted. */
export function visitingCommands(
  model: Model,
  visit: (command: CommandModel, task: Task) => void,
): Visitors {
  return {
    Task(task) {
      const command = model.commandOf(task);
      if (command?.status === "parsed") visit(command, task);
    },
  };
}
