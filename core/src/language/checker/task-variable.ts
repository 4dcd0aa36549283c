import type { ScopedType, Type } from "../model/model.js";
import {
  ANY,
  arrayOf,
  FLOAT,
  INT,
  mapOf,
  OBJECT,
  STRING,
  withOptional,
} from "../model/types/types.js";
import type { Identifier, NameReference } from "../syntax/tree.js";
import type { FileContext } from "./file-context.js";

/** The parts of a task, in the order in which they are evaluated. */
export type TaskPhase = "declarations" | "requirements" | "command" | "outputs";

const RESOURCES = {
  container: withOptional(STRING, true),
  cpu: FLOAT,
  memory: INT,
  gpu: arrayOf(STRING),
  fpga: arrayOf(STRING),
  disks: mapOf(STRING, INT),
  max_retries: INT,
};

const PREVIOUS = scoped(
  "task.previous",
  Object.fromEntries(
    Object.entries(RESOURCES).map(([name, type]) => [name, withOptional(type, true)]),
  ),
);

const BEFORE_REQUIREMENTS = {
  name: STRING,
  id: STRING,
  attempt: INT,
  previous: PREVIOUS,
  meta: OBJECT,
  parameter_meta: OBJECT,
  ext: OBJECT,
};

const BEFORE_COMMAND = { ...BEFORE_REQUIREMENTS, ...RESOURCES, end_time: withOptional(INT, true) };

const TASK_TYPES = {
  requirements: scoped("task", BEFORE_REQUIREMENTS),
  command: scoped("task", BEFORE_COMMAND),
  outputs: scoped("task", { ...BEFORE_COMMAND, return_code: INT }),
};

function scoped(name: string, members: Record<string, Type>): ScopedType {
  return { kind: "Scoped", optional: false, name, members: new Map(Object.entries(members)) };
}

/** The type of `task` where `reference` stands. */
export function taskVariable(file: FileContext, reference: NameReference, phase: TaskPhase): Type {
  if (!file.needs("1.2", reference, "the `task` variable")) return ANY;
  if (phase === "declarations") {
    const message = "the `task` variable is not set yet when inputs and declarations are evaluated";
    file.error("UnknownName", reference, message);
    return ANY;
  }
  const feature = "the `task` variable outside `command` and `output`";
  return phase !== "requirements" || file.needs("1.3", reference, feature)
    ? TASK_TYPES[phase]
    : ANY;
}

/** Reports a member of `task` that exists, but not in this version or not yet. */
export function refuseTaskMember(file: FileContext, task: ScopedType, member: Identifier): boolean {
  const { name } = member;
  if (task.name !== "task" || !TASK_TYPES.outputs.members.has(name)) return false;
  const isNew = name === "previous" || name === "max_retries";
  if (isNew && !file.needs("1.3", member, `\`task.${name}\``)) return true;
  if (task.members.has(name)) return false;
  const sections = TASK_TYPES.command.members.has(name) ? "`command` and `output`" : "`output`";
  file.error("UnknownName", member, `\`task.${name}\` is known only in ${sections}`);
  return true;
}
