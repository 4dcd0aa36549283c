import { defineRule } from "wdl-lint";

// This rule shows options, a selector and suggestions.
export const ApprovedRegistry = defineRule({
  meta: {
    description: "Containers come from a registry that we mirror.",
    tags: ["Cluster"],
    hasSuggestions: true,
    options: {
      prefixes: {
        type: "array",
        items: { type: "string" },
        default: ["acme/"],
        description: "How an approved name begins.",
      },
    },
    messages: {
      foreign:
        "this container is not from {{prefixes}}; add `#@ approved: TICKET` once it is approved",
    },
  },
  create: ({ options: { prefixes }, report }) => ({
    "Attribute[key.name=/^(container|docker)$/] > StringLiteral"(value) {
      const [first] = value.kind === "StringLiteral" ? value.parts : [];
      if (first?.kind !== "Text" || prefixes.some((prefix) => first.raw.startsWith(prefix))) return;
      report({
        at: value,
        messageId: "foreign",
        data: { prefixes: prefixes.join(" or ") },
        // The mirror may not have the image, so these are suggestions and not fixes.
        suggest: prefixes.map((prefix) => ({
          desc: `Use the mirror at ${prefix}`,
          fix: { start: first.start, end: first.start, text: prefix },
        })),
      });
    },
  }),
});
