import { basename } from "node:path";
import { didYouMean } from "../../text/suggest.js";
import type { CallableDefinition, Model } from "../model/model.js";

/**
 * The task or workflow that inputs are for, or why that is unclear. It is the one that is named, the
 * one whose name all keys start with, the workflow, or the only task. `option` names one, in messages.
 */
export function findTarget(
  model: Model,
  name: string | undefined,
  keys: readonly string[],
  option = "--target",
): CallableDefinition | string {
  const { tasks, workflow } = model;
  const all = new Map([...tasks, ...(workflow ? [[workflow.name, workflow] as const] : [])]);
  const file = basename(model.path);
  const choices = `choose from ${[...all.keys()].join(", ")}`;
  if (all.size === 0) return `${file} has no task or workflow`;
  if (name !== undefined) {
    const named = all.get(name);
    if (named) return named;
    return `${file} has no task or workflow named \`${name}\`${didYouMean(name, all.keys()) || `; ${choices}`}`;
  }
  const prefixes = new Set(
    keys.map((key) => (key.includes(".") ? key.slice(0, key.indexOf(".")) : "")),
  );
  const meant = [...prefixes].flatMap((prefix) => all.get(prefix) ?? []);
  // A stray key should be reported as that, and not as a doubt about the target.
  const isClear = prefixes.size === 1 || (meant.length === 1 && !workflow);
  const target =
    (isClear ? meant[0] : undefined) ??
    workflow ??
    (tasks.size === 1 ? [...tasks.values()][0] : undefined);
  if (target) return target;
  return `${file} has several tasks, so \`${option}\` has to name one; ${choices}`;
}
