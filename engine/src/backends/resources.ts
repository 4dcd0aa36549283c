import { countOf, didYouMean } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";
import { GIBIBYTE, parseSize, sizeText } from "../values/units.js";
import type { BackendContext, TaskRequest } from "./backend.js";
import type { Amount } from "./pool.js";
import { BACKEND_KEYS, type BackendSettings } from "./settings.js";

/** The specification's, for a task that does not say. */
export const DEFAULT_AMOUNT: Amount = { cpu: 1, memory: 2 * GIBIBYTE };

const NAMES = {
  cpu: (count: number): string => countOf(count, "CPU"),
  memory: (bytes: number): string => `${sizeText(bytes)} of memory`,
};

/** The host has checked the keys that it knows. Others may be Sprocket's, so they only get a warning. */
export function settingsOf({ settings, warn }: BackendContext): BackendSettings {
  const known = Object.keys(BACKEND_KEYS);
  for (const key of Object.keys(settings).filter((name) => !known.includes(name)))
    warn(`the back end's setting \`${key}\` has no effect${didYouMean(key, known)}`);
  return settings;
}

/** The most that one task can have. */
export function ceilingOf({ cpu, memory }: BackendSettings, otherwise: Amount): Amount {
  const bytes = memory === undefined ? otherwise.memory : parseSize(String(memory), 1);
  if (!bytes)
    throw new Error(`its \`memory\` has to be a size such as "16 GiB", but is \`${memory}\``);
  return { cpu: cpu ?? otherwise.cpu, memory: bytes };
}

/** What a task gets of what it asks for. */
export function fit(
  request: TaskRequest,
  ceiling: Amount,
  limits: BackendContext["limits"],
): Amount {
  const amountOf = (resource: keyof Amount): number => {
    const [wanted, most] = [request[resource], ceiling[resource]];
    if (wanted === undefined || wanted <= most)
      return Math.min(wanted ?? DEFAULT_AMOUNT[resource], most);
    const fact = `the task \`${request.task}\` asks for ${NAMES[resource](wanted)}, and there ${resource === "cpu" && most !== 1 ? "are" : "is"} only ${NAMES[resource](most)}`;
    if (limits[resource] === "deny") throw new RunError(fact);
    request.warn(`${fact}; it runs with that`);
    return most;
  };
  return { cpu: amountOf("cpu"), memory: amountOf("memory") };
}

/** By the specification's requirement and hint, or by the keys that other engines have. */
export async function gpuCountOf({ gpu, attribute }: TaskRequest): Promise<number> {
  const wish = await attribute("gpuCount", "gpu_count", "gpus", "gpu");
  return Math.max(Number(gpu || wish === "true"), /^\d{1,4}$/.test(wish ?? "") ? Number(wish) : 0);
}
