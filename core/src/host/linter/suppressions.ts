import type { Range } from "../../text/range.js";
import type { Directive, Suppression } from "../contract/directive.js";
import type { Catalog, RulePart } from "../contract/linter.js";
import type { RawFinding } from "./findings.js";

interface Request {
  readonly directive: Directive;
  readonly rule: string;
  readonly parts: readonly RulePart[];
  readonly range: Range;
  isUsed: boolean;
}

/** What the directives of one file suppress. */
export class Suppressions {
  readonly #requests: Request[] = [];
  /** For each rule, the requests that touch each stretch of the file. */
  readonly #byRule = new Map<string, Request[][]>();

  constructor(
    private readonly catalog: Catalog,
    private readonly length: number,
  ) {}

  add(directive: Directive, rule: string, range: Range): void {
    const parts = this.catalog.ruleNames.get(rule) ?? [];
    const request = { directive, rule, parts, range, isUsed: false };
    this.#requests.push(request);
    // A plugin's range may run on for ever.
    const last = stretchOf(Math.min(range.end, this.length));
    for (const { id } of parts) {
      const stretches = this.#byRule.get(id) ?? [];
      this.#byRule.set(id, stretches);
      for (let index = stretchOf(range.start); index <= last; index++)
        (stretches[index] ??= []).push(request);
    }
  }

  /** Whether a finding is suppressed. Every request that covers it counts as used. */
  covers({ ruleId, messageId = "", start }: RawFinding): boolean {
    const requests = this.#byRule.get(ruleId)?.[stretchOf(start)];
    if (!requests) return false;
    let isCovered = false;
    for (const request of requests) {
      if (start < request.range.start || start > request.range.end) continue;
      const isMeant = ({ id, messageIds }: RulePart): boolean =>
        id === ruleId && (messageIds?.includes(messageId) ?? true);
      if (request.parts.some(isMeant)) isCovered = request.isUsed = true;
    }
    return isCovered;
  }

  outcomes(ran: readonly string[]): Suppression[] {
    return this.#requests.map(({ directive, rule, parts, isUsed }) => {
      const hasRun = parts.length > 0 && parts.every(({ id }) => ran.includes(id));
      return { directive, rule, outcome: isUsed ? "used" : hasRun ? "idle" : "not run" };
    });
  }
}

function stretchOf(offset: number): number {
  return Math.max(offset, 0) >> 12;
}
