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

/**
 * Remembers the result of `compute` for the latest command. All rules visit one task before any
 * visits the next, and a `WeakMap` would keep every command alive until a full garbage collection.
 */
export function oncePerCommand<Result>(
  compute: (command: CommandModel) => Result,
): (command: CommandModel) => Result {
  let latest: { readonly command: CommandModel; readonly result: Result } | undefined;
  return (command) => {
    if (latest?.command !== command) latest = { command, result: compute(command) };
    return latest.result;
  };
}
