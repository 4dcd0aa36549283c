import { listOf } from "../../text/wording.js";
import type { Catalog, ResolvedRule } from "../contract/linter.js";
import { isOn } from "./apply-steps.js";

/** A notice for each deprecated rule that is turned on. */
export function deprecationNotices(
  catalog: Catalog,
  rules: ReadonlyMap<string, ResolvedRule>,
): string[] {
  return [...rules].flatMap(([id, settings]) => {
    const { deprecated, replacedBy } = catalog.rules.get(id)?.meta ?? {};
    if (!deprecated || !isOn(settings)) return [];
    const reason = typeof deprecated === "string" ? ` (${deprecated})` : "";
    const others = [replacedBy ?? []].flat();
    const advice = others.length > 0 ? `; use ${listOf(others)} instead` : "";
    return `the rule \`${id}\` is deprecated${reason}${advice}`;
  });
}
