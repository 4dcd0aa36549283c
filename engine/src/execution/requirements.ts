import { isAtLeast, type Attribute, type Task } from "@wdl-lint/core";
import { parseBoolean } from "@wdl-lint/core/inputs";
import { evaluate } from "../evaluation/evaluate.js";
import type { Site } from "../evaluation/site.js";
import { located } from "../messages/errors.js";
import { asInt, asNumber } from "../stdlib/arguments.js";
import { toJson } from "../values/json.js";
import { keyOf, mismatch } from "../values/text.js";
import { GIBIBYTE, parseSize } from "../values/units.js";
import type { List, Members, Value } from "../values/value.js";

/** What a task needs, and what counts as its success. */
export interface Requirements {
  /** The images of which any will do. With none, so will the host. */
  readonly containers: readonly string[];
  readonly cpu?: number;
  /** In bytes, as are the disks. */
  readonly memory?: number;
  readonly gpu: boolean;
  readonly fpga: boolean;
  /** By mount point. The working directory's is empty. */
  readonly disks: ReadonlyMap<string, number>;
  readonly maxRetries: number;
  readonly returnCodes: readonly number[] | "*";
  readonly failsOnStderr: boolean;
}

const DEFAULTS: Requirements = {
  containers: [],
  gpu: false,
  fpga: false,
  disks: new Map([["", GIBIBYTE]]),
  maxRetries: 0,
  returnCodes: [0],
  failsOnStderr: false,
};

type Reader = (value: Value) => Partial<Requirements>;

const listOf = (value: Value): List => [value].flat();

const container: Reader = (value) => {
  const names = listOf(value).map(keyOf);
  return { containers: names.includes("*") ? [] : names.filter((name) => name !== "") };
};

const maxRetries: Reader = (value) => {
  if (asInt(value) < 0n) throw mismatch("a number of retries", value);
  return { maxRetries: Number(asInt(value)) };
};

const returnCodes: Reader = (value) => ({
  returnCodes: value === "*" ? value : listOf(value).map((code) => Number(asInt(code))),
});

/** The last two are Cromwell's. */
const READERS = new Map(
  Object.entries<Reader>({
    container,
    docker: container,
    cpu(value) {
      if (asNumber(value) <= 0) throw mismatch("a number of CPUs above 0", value);
      return { cpu: Number(asNumber(value)) };
    },
    memory(value) {
      const memory = parseSize(keyOf(value), 1);
      if (memory === undefined) throw mismatch('an amount of memory such as "4 GiB"', value);
      return { memory };
    },
    gpu: (value) => ({ gpu: asFlag(value) }),
    fpga: (value) => ({ fpga: asFlag(value) }),
    disks: (value) => ({
      disks: new Map(listOf(value).flatMap((disks) => keyOf(disks).split(",").map(diskOf))),
    }),
    max_retries: maxRetries,
    maxRetries,
    return_codes: returnCodes,
    returnCodes,
    continueOnReturnCode(value) {
      const always = typeof value === "object" ? undefined : parseBoolean(String(value));
      return returnCodes(always === undefined ? value : always ? "*" : 0n);
    },
    failOnStderr: (value) => ({ failsOnStderr: asFlag(value) }),
  }),
);

export const REQUIREMENT_KEYS: ReadonlySet<string> = new Set(READERS.keys());

function asFlag(value: Value): boolean {
  const flag = parseBoolean(keyOf(value));
  if (flag === undefined) throw mismatch("`Boolean`", value);
  return flag;
}

/** The specification's "/mnt 10 GiB", or Cromwell's "local-disk 10 HDD". */
function diskOf(text: string): [string, number] {
  const [, mount = "", size = ""] =
    /^(?:local-disk|(\/\S*))?\s*(.*?)\s*(?:HDD|SSD|LOCAL)?$/.exec(text.trim()) ?? [];
  const bytes = parseSize(size === "" ? "1" : size, GIBIBYTE);
  if (bytes === undefined) throw mismatch('a disk such as "100 GiB"', text);
  return [mount, bytes];
}

/** `None` leaves the default. */
export function readRequirement(key: string, value: Value): Partial<Requirements> {
  return value === null ? {} : (READERS.get(key)?.(value) ?? {});
}

/** Only the keys that mean something here are evaluated, and none that the inputs override. */
export function evaluateRequirements(
  site: Site,
  task: Task,
  overrides: Members = new Map(),
): Requirements {
  const requirements = { ...DEFAULTS };
  const overridden = new Set(Array.from(overrides.keys(), (key) => READERS.get(key)));
  const attributes = task.items.flatMap((item) =>
    item.kind === "RuntimeSection" || item.kind === "RequirementsSection" ? item.attributes : [],
  );
  // In Cromwell, `returnCodes` wins over its own older key.
  const isOld = ({ key }: Attribute): number => Number(key.name === "continueOnReturnCode");
  for (const { key, value } of attributes.toSorted((a, b) => isOld(b) - isOld(a))) {
    // Before 1.1 these are each engine's own, in forms that may be any.
    const isForeign =
      ["gpu", "fpga", "disks"].includes(key.name) && !isAtLeast(site.version, "1.1");
    if (isForeign || !READERS.has(key.name) || overridden.has(READERS.get(key.name))) continue;
    try {
      Object.assign(requirements, readRequirement(key.name, evaluate(site, value)));
    } catch (error) {
      throw located(error, site.model, value);
    }
  }
  for (const [key, value] of overrides) Object.assign(requirements, readRequirement(key, value));
  return requirements;
}

/** The value of any key of the task's `runtime` or `hints` as text, for those that a back end knows. */
export function evaluateAttribute(
  site: Site,
  task: Task,
  names: readonly string[],
  overrides: Members = new Map(),
): string | undefined {
  const attributes = task.items.flatMap((item) =>
    item.kind === "RuntimeSection" || item.kind === "HintsSection" ? item.attributes : [],
  );
  for (const name of names) {
    const node = attributes.find(({ key }) => key.name === name)?.value;
    try {
      const value =
        overrides.get(name) ?? (node && !overrides.has(name) ? evaluate(site, node) : null);
      if (value !== null && value !== "")
        return typeof value === "object" ? toJson(value) : String(value);
    } catch (error) {
      throw located(error, site.model, node ?? task.name);
    }
  }
  return undefined;
}
