import { defineRule, type Rule, type RuleMeta, type ToleranceKind } from "@wdl-lint/core";

type Description = Required<Pick<RuleMeta, "description" | "explanation" | "examples">>;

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

function toleranceRule(kind: string, description: Description): Rule {
  return defineRule({
    meta: {
      ...description,
      tags: ["Tolerance"],
      check: true,
      messages: { tolerated: "{{message}}" },
    },
    create({ model, report }) {
      for (const tolerance of model.tolerances) {
        if (tolerance.code !== kind) continue;
        const { message, related } = tolerance;
        report({
          at: tolerance,
          messageId: "tolerated",
          data: { message },
          related,
          tolerated: true,
        });
      }
    },
  });
}
