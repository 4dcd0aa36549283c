import type { Config, Level } from "../contract/config.js";
import type { Catalog, RulePart } from "../contract/linter.js";
import type { KeyPath, Layer } from "./layer.js";
import { rulesNamed, rulesTagged } from "./names.js";
import { patternPath } from "./pattern-path.js";
import { engineSteps, rejectingRules } from "./runs-on.js";
import type { ConfigStack } from "./stack.js";
import type { Step } from "./step.js";

/** Turns a stack into steps, and so checks every rule, tag and option that it names. */
export async function planRules(
  { registry, layers }: ConfigStack,
  presets: readonly Layer[],
  runsOn: readonly string[],
): Promise<Step[]> {
  const steps: Step[] = [];
  for (const preset of presets) steps.push(...(await ownSteps(registry, preset)));

  // Rules are turned on in bulk first, so that a rule which any layer turns off stays off.
  const all = [...registry.rules.keys()].map((id) => ({ id }));
  const wantsAll = layers.findLast(({ config }) => config.check?.all_lint_rules !== undefined);
  if (wantsAll?.config.check?.all_lint_rules) {
    // A rule that reads the whole project would make linting one file slow, so it must be chosen.
    const parts = all.filter(({ id }) => !registry.rules.get(id)?.meta.project);
    steps.push({ parts, level: "on", onlyIfOff: true });
  }
  const chosen = layers.flatMap((layer) => listed(registry, layer, "only_lint_tags", rulesTagged));
  steps.push({ parts: chosen, level: "on", onlyIfOff: true });
  steps.push(...engineSteps(registry, runsOn));

  const rejecting = rejectingRules(registry, runsOn);
  const narrowing = layers.findLast(({ config }) => config.check?.only_lint_tags?.length);
  for (const layer of layers) {
    if (layer === narrowing) {
      const others = all.filter(
        ({ id }) =>
          !chosen.some((part) => part.id === id) &&
          !registry.rules.get(id)?.meta.check &&
          !rejecting.has(id),
      );
      steps.push({ parts: others, level: "off" });
    }
    steps.push({ parts: listed(registry, layer, "filter_lint_tags", rulesTagged), level: "off" });
    steps.push(...(await looseOptions(registry, layer)), ...(await ownSteps(registry, layer)));
    steps.push({ parts: listed(registry, layer, "except", rulesNamed), level: "off" });
  }
  return steps;
}

function listed(
  catalog: Catalog,
  layer: Layer,
  key: "except" | "only_lint_tags" | "filter_lint_tags",
  lookUp: typeof rulesNamed,
): RulePart[] {
  const names = layer.config.check?.[key] ?? [];
  return names.flatMap((name, index) =>
    lookUp(catalog, layer, name, ["check", key, index], "value"),
  );
}

async function ownSteps(catalog: Catalog, layer: Layer): Promise<Step[]> {
  const steps = await stepsOf(catalog, layer, layer.config, []);
  for (const [index, override] of (layer.config.overrides ?? []).entries()) {
    const matches = await matcherOf(override.files, layer.globBase ?? layer.directory);
    const inner = await stepsOf(catalog, layer, override, ["overrides", index]);
    steps.push(...inner.map((step) => ({ ...step, matches })));
  }
  return steps;
}

async function stepsOf(
  catalog: Catalog,
  layer: Layer,
  { tags, rules, settings }: Pick<Config, "tags" | "rules" | "settings">,
  at: KeyPath,
): Promise<Step[]> {
  const steps: Step[] = Object.entries(tags ?? {}).map(([name, level]) => ({
    parts: rulesTagged(catalog, layer, name, [...at, "tags", name], "key"),
    level: levelOf(level),
  }));
  if (settings) steps.push({ parts: [], settings });
  for (const [name, setting] of Object.entries(rules ?? {})) {
    const [level, given] = typeof setting === "object" ? setting : [setting];
    const path = [...at, "rules", name];
    const parts = rulesNamed(catalog, layer, name, path, "key");
    // Where an alias stands for several rules, each takes the options that it knows.
    const source = parts.length > 1 ? { ...layer, isShared: true } : layer;
    for (const part of parts) {
      const options =
        given && (await checkedOptions(catalog, source, part.id, given, [...path, 1]));
      steps.push({ parts: [part], level: levelOf(level), options });
    }
  }
  return steps;
}

function levelOf(given: Level | "warn" | 0 | 1 | 2): Level {
  if (typeof given === "number") return (["off", "warning", "error"] as const)[given];
  return given === "warn" ? "warning" : given;
}

/** `check.lint` names options without their rules. */
async function looseOptions(catalog: Catalog, layer: Layer): Promise<Step[]> {
  const given = layer.config.check?.lint;
  if (!given) return [];
  const at = ["check", "lint"];
  if (!layer.isShared) {
    const names = [...catalog.rules.values()].flatMap(({ meta }) =>
      Object.keys(meta.options ?? {}),
    );
    const properties = Object.fromEntries(names.map((name) => [name, {}]));
    (await import("./validate.js")).validate(layer, at, given, {
      properties,
      additionalProperties: false,
    });
  }
  const steps: Step[] = [];
  for (const id of catalog.rules.keys()) {
    steps.push({
      parts: [{ id }],
      options: await checkedOptions(catalog, { ...layer, isShared: true }, id, given, at),
    });
  }
  return steps;
}

async function checkedOptions(
  catalog: Catalog,
  layer: Layer,
  id: string,
  given: Readonly<Record<string, unknown>>,
  at: KeyPath,
): Promise<Step["options"]> {
  const properties = catalog.rules.get(id)?.meta.options ?? {};
  const entries = Object.entries(given).filter(
    ([name]) => !layer.isShared || Object.hasOwn(properties, name),
  );
  if (entries.length === 0) return undefined;
  const options = Object.fromEntries(entries);
  (await import("./validate.js")).validate(layer, at, options, {
    properties,
    additionalProperties: false,
  });
  return options;
}

/** As in an ignore file, a glob without a slash matches a name at any depth, a folder's too. */
async function matcherOf(
  globs: readonly string[],
  directory: string,
): Promise<(path: string) => boolean> {
  const { default: micromatch } = await import("micromatch");
  const anchored = globs.flatMap((glob) => {
    const [, negation = "", rest = ""] = /^(!?)(.*)$/s.exec(glob.normalize()) ?? [];
    const inside = rest.replace(/\/$/, "/**");
    const whole = negation + (inside.includes("/") ? inside.replace(/^\.?\//, "") : `**/${inside}`);
    // `tasks/*` stays with the files that lie directly there.
    return inside.endsWith("*") ? whole : [whole, `${whole}/**`];
  });
  return (path) => micromatch([patternPath(directory, path)], anchored, { dot: true }).length > 0;
}
