import type { CallableDefinition, Task } from "@wdl-lint/core";

export interface TaskDefinition extends CallableDefinition {
  readonly node: Task;
}

export function isTask(callable: CallableDefinition): callable is TaskDefinition {
  return callable.node.kind === "Task";
}
