import type { Catalog } from "../plugins/registry.js";
import type { RawFinding } from "./results.js";

/**
 * The findings that a more exact rule makes too: one that begins, or has a related place that
 * begins, where they do. It counts even if it is suppressed, since the cause is then known.
 */
export function yielding(findings: readonly RawFinding[], catalog: Catalog): Set<RawFinding> {
  const starts = new Map<string, Set<number>>();
  for (const finding of findings) {
    const own = starts.get(finding.ruleId) ?? new Set();
    for (const { start } of [finding, ...(finding.related ?? [])]) own.add(start);
    starts.set(finding.ruleId, own);
  }
  const yields = ({ ruleId, start }: RawFinding): boolean =>
    catalog.rules.get(ruleId)?.meta.yieldsTo?.some((other) => starts.get(other)?.has(start)) ??
    false;
  return new Set(findings.filter(yields));
}
