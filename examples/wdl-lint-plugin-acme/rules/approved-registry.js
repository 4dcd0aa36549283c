/** @type {import("@wdl-lint/core").Rule} */
export const ApprovedRegistry = {
  meta: {
    description: "Containers come from a registry that we mirror.",
    tags: ["Cluster"],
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
    Attribute({ key, value }) {
      const [start] = value.kind === "StringLiteral" ? value.parts : [];
      if (!["container", "docker"].includes(key.name) || start?.kind !== "Text") return;
      if (prefixes.some((prefix) => start.raw.startsWith(prefix))) return;
      report({ at: value, messageId: "foreign", data: { prefixes: prefixes.join(" or ") } });
    },
  }),
};
