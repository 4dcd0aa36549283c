import { basename } from "node:path";
import { didYouMean, SetupError, type CallableDefinition, type Model } from "@wdl-lint/core";

/** What to run: the one that is named, that the keys all begin with, the workflow, or the only task. */
export function chooseTarget(
  model: Model,
  name: string | undefined,
  keys: readonly string[],
  option = "--target",
): CallableDefinition {
  const { tasks, workflow } = model;
  const all = new Map([...tasks, ...(workflow ? [[workflow.name, workflow] as const] : [])]);
  const file = basename(model.path);
  const choices = `choose from ${[...all.keys()].join(", ")}`;
  if (all.size === 0) throw new SetupError(`${file} has no task or workflow`);
  if (name !== undefined) {
    const named = all.get(name);
    if (named) return named;
    throw new SetupError(
      `${file} has no task or workflow named \`${name}\`${didYouMean(name, all.keys()) || `; ${choices}`}`,
    );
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
  throw new SetupError(`${file} has several tasks, so \`${option}\` has to name one; ${choices}`);
}
