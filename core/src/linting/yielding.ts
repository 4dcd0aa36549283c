import type { Catalog } from "../plugins/registry.js";
import type { RawFinding } from "./results.js";

/**
 * The findings that are left out so that one cause gives one. A finding yields to a more exact
 * rule's that begins, or has a related place that begins, where it does. An exception for either
 * of two that begin at the same place holds for both.
 */
export function yielding(
  findings: readonly RawFinding[],
  suppressed: ReadonlySet<RawFinding>,
  catalog: Catalog,
): Set<RawFinding> {
  const byPlace = new Map<string, Map<number, RawFinding>>();
  const placesOf = (ruleId: string): Map<number, RawFinding> => {
    let places = byPlace.get(ruleId);
    if (places) return places;
    byPlace.set(ruleId, (places = new Map<number, RawFinding>()));
    for (const finding of findings.filter((each) => each.ruleId === ruleId))
      for (const { start } of [finding, ...(finding.related ?? [])]) places.set(start, finding);
    return places;
  };
  const silent = new Set<RawFinding>();
  for (const finding of findings) {
    catalog.rules.get(finding.ruleId)?.meta.yieldsTo?.forEach((ruleId) => {
      const exact = placesOf(ruleId).get(finding.start);
      if (exact) silent.add(finding);
      if (exact?.start === finding.start && suppressed.has(finding)) silent.add(exact);
    });
  }
  return silent;
}
