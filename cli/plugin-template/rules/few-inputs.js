import { defineRule } from "wdl-lint";

// `defineRule` infers the types of the options and the message ids from `meta`.
export const FewInputs = defineRule({
  meta: {
    description: "A task has few inputs.",
    explanation:
      "A task with many inputs is hard to call correctly. Group related inputs in a struct.",
    options: {
      max: { type: "integer", default: 20, description: "The most inputs that a task may have." },
    },
    messages: { many: "`{{name}}` has {{count}} inputs, and the limit is {{max}}" },
  },
  create: ({ model, options: { max }, report }) => ({
    Task({ name }) {
      const count = model.tasks.get(name.name)?.inputs.size ?? 0;
      if (count > max)
        report({ at: name, messageId: "many", data: { name: name.name, count, max } });
    },
  }),
});
