import { sectionOf, stringValue, type MetaEntry, type MetaValue, type Task } from "@wdl-lint/core";
import type { Allotment } from "../backends/backend.js";
import { mapOf } from "../values/maps.js";
import { objectOf, pairOf, type Value } from "../values/value.js";
import type { Requirements } from "./requirements.js";

/** What an attempt asked for, and what it got. */
export interface Resources {
  readonly requirements: Requirements;
  readonly allotment: Allotment;
  /** Its working directory, which is the mount point of a disk that names none. */
  readonly work: string;
}

/** What is known of an attempt so far. */
export interface TaskFacts {
  readonly id: string;
  readonly attempt: number;
  readonly previous?: Resources;
  resources?: Resources;
  returnCode?: number;
}

/** The `task` variable. The checker sees to it that no member is read before it has a value. */
export function taskVariable(
  task: Task,
  { id, attempt, previous, resources, returnCode }: TaskFacts,
): Value {
  return objectOf(
    Object.entries({
      name: task.name.name,
      id,
      attempt: BigInt(attempt),
      previous: objectOf(Object.entries(membersFor(previous))),
      ...membersFor(resources),
      end_time: null,
      return_code: returnCode === undefined ? null : BigInt(returnCode),
      meta: objectFor(sectionOf(task, "MetaSection")?.entries),
      parameter_meta: objectFor(sectionOf(task, "ParameterMetaSection")?.entries),
      ext: objectOf([]),
    }),
  );
}

function membersFor(resources: Resources | undefined): Record<string, Value> {
  if (!resources)
    return {
      container: null,
      cpu: null,
      memory: null,
      gpu: null,
      fpga: null,
      disks: null,
      max_retries: null,
    };
  const { allotment, requirements, work } = resources;
  return {
    container: allotment.container ?? null,
    cpu: allotment.cpu,
    memory: BigInt(allotment.memory),
    gpu: allotment.gpus,
    fpga: [],
    disks: mapOf(
      Array.from(requirements.disks, ([mount, bytes]) => pairOf(mount || work, BigInt(bytes))),
    ),
    max_retries: BigInt(requirements.maxRetries),
  };
}

function objectFor(entries: readonly MetaEntry[] = []): Value {
  return objectOf(entries.map(({ key, value }) => [key.name, valueFor(value)]));
}

function valueFor(value: MetaValue): Value {
  switch (value.kind) {
    case "MetaNull":
      return null;
    case "MetaArray":
      return value.elements.map(valueFor);
    case "MetaObject":
      return objectFor(value.entries);
    case "StringLiteral":
      return stringValue(value) ?? "";
    default:
      return value.value;
  }
}
