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

/** Remembers the result of `compute` for each command. */
export function oncePerCommand<Result extends object>(
  compute: (command: CommandModel) => Result,
): (command: CommandModel) => Result {
  const results = new WeakMap<CommandModel, Result>();
  return (command) => {
    let result = results.get(command);
    if (!result) results.set(command, (result = compute(command)));
    return result;
  };
}
