import {
  defineRule,
  type Edit,
  type Model,
  type Rule,
  type RuleMeta,
  type Tolerance,
  type ToleranceKind,
} from "@wdl-lint/core";

interface Description extends Required<Pick<RuleMeta, "description" | "explanation" | "examples">> {
  readonly likelyBug?: boolean;
  readonly yieldsTo?: readonly string[];
  /** A safe fix, where the record has one. */
  readonly fix?: (tolerance: Tolerance, model: Model) => Edit | undefined;
  /** Whether the record cannot go wrong where it stands. */
  readonly isHarmless?: (tolerance: Tolerance, model: Model) => boolean;
}

/** The rule of each kind, which reports the checker's records of that kind. */
export function toleranceRules<Kind extends ToleranceKind>(
  descriptions: Record<Kind, Description>,
): Record<Kind, Rule> {
  const rules = Object.entries<Description>(descriptions).map(([kind, description]) => [
    kind,
    toleranceRule(kind, description),
  ]);
  return Object.fromEntries(rules) as Record<Kind, Rule>;
}

function toleranceRule(kind: string, { fix, isHarmless, ...description }: Description): Rule {
  return defineRule({
    meta: {
      ...description,
      tags: ["Tolerance"],
      check: true,
      fixable: fix && "safe",
      messages: { tolerated: "{{message}}" },
    },
    create({ model, report }) {
      for (const at of model.tolerances) {
        if (at.code !== kind) continue;
        const { message, related } = at;
        const tolerated = isHarmless?.(at, model) ? "harmless" : true;
        report({
          at,
          messageId: "tolerated",
          data: { message },
          related,
          tolerated,
          fix: fix?.(at, model),
        });
      }
    },
  });
}
