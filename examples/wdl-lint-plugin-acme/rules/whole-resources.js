import { defineRule } from "wdl-lint";

// This rule shows the type checker and a fix.
export const WholeResources = defineRule({
  meta: {
    description: "Amounts in the runtime section are whole numbers.",
    explanation: "Our scheduler rejects `7.500000 GiB`.",
    tags: ["Cluster"],
    // Rounding up changes what the task asks for.
    fixable: "unsafe",
    messages: { float: "this is a `Float`; round it up with `ceil`" },
  },
  create: ({ source, model, report }) => ({
    Placeholder({ expression }, ancestors) {
      const type = model.typeOf(expression);
      if (type.kind !== "Float" || type.optional) return;
      if (!ancestors.some(({ kind }) => kind === "Attribute")) return;
      const { start, end } = expression;
      report({
        at: expression,
        messageId: "float",
        fix: { start, end, text: `ceil(${source.textOf(expression)})` },
      });
    },
  }),
});
