import type { Catalog } from "../contract/linter.js";
import type { RawFinding } from "./findings.js";

/**
 * The findings that are left out so that one cause gives one finding. A finding yields to a more
 * exact rule's finding if both, or related places of theirs, begin at the same offset. An exception
 * for either of two findings that begin at the same offset applies to both.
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
      const places = placesOf(ruleId);
      const shared = [finding, ...(finding.related ?? [])].find(({ start }) => places.has(start));
      const exact = shared && places.get(shared.start);
      if (exact) silent.add(finding);
      if (exact?.start === finding.start && suppressed.has(finding)) silent.add(exact);
    });
  }
  return silent;
}
