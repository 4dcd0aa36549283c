import type { Catalog, ResolvedRule } from "../contract/linter.js";
import { merge } from "./merge.js";
import type { Step } from "./step.js";

const OFF: ResolvedRule = { severity: "off", messages: {}, options: {} };

/** Every rule's settings after the steps, with the defaults of its options filled in. */
export function applySteps(catalog: Catalog, steps: readonly Step[]): Map<string, ResolvedRule> {
  const given = new Map<string, ResolvedRule>();
  for (const { parts, level, onlyIfOff, onlyIfOn, options } of steps) {
    for (const { id, messageIds } of parts) {
      let rule = given.get(id) ?? OFF;
      if (rule.severity === "off" ? onlyIfOn : onlyIfOff) continue;
      if (options) rule = { ...rule, options: merge(rule.options, options) };
      const meta = catalog.rules.get(id)?.meta;
      const severity = level === "on" ? (meta?.severity ?? "warning") : level;
      if (severity) {
        const defaults = level === "on" ? (meta?.severities ?? {}) : {};
        const own = Object.fromEntries(
          (messageIds ?? Object.keys(defaults)).map((name) => [name, defaults[name] ?? severity]),
        );
        rule = messageIds
          ? { ...rule, messages: { ...rule.messages, ...own } }
          : { ...rule, severity, messages: own };
      }
      given.set(id, rule);
    }
  }
  const rules = new Map<string, ResolvedRule>();
  for (const [id, { meta }] of catalog.rules) {
    const rule = given.get(id) ?? OFF;
    const defaults = Object.entries(meta.options ?? {}).filter(([, schema]) => "default" in schema);
    const filled = Object.fromEntries(defaults.map(([name, schema]) => [name, schema.default]));
    rules.set(id, { ...rule, options: { ...filled, ...rule.options } });
  }
  return rules;
}

export function isOn({ severity, messages }: ResolvedRule): boolean {
  return severity !== "off" || Object.values(messages).some((own) => own !== "off");
}
