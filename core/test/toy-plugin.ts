import { definePlugin, defineRule, Linter, type LinterOptions } from "../src/index.js";

const everyTask = (meta = {}) =>
  defineRule({
    meta: { description: "Reports each task.", messages: { task: "{{name}}" }, ...meta },
    create: ({ report }) => ({
      Task: ({ name }) => report({ at: name, messageId: "task", data: { name: name.name } }),
    }),
  });

/** Stands where the built-in plugin does. */
export const toy = definePlugin({
  meta: { name: "toy" },
  tags: { Loud: "", Soft: "" },
  rules: {
    Checked: everyTask({ check: true }),
    Usual: everyTask({ tags: ["Loud"] }),
    Rare: everyTask({
      tags: ["Soft"],
      severity: "note",
      options: {
        max: { type: "integer", default: 3 },
        keys: { type: "array", items: { type: "string" }, default: ["z"] },
      },
    }),
  },
  directives: {
    except: {
      description: "",
      handle: ({ values, range }, { suppress }) =>
        values.forEach(({ text }) => suppress(text, range)),
    },
  },
  configs: {
    recommended: { rules: { Checked: "on", Usual: "on" } },
    harsh: { tags: { Loud: "error" } },
  },
  commands: {
    run: {
      description: "",
      config: { properties: { folder: { type: "string" } }, additionalProperties: false },
      load: async () => ({ default: () => 0 }),
    },
  },
});

export const toyLinter = (cwd: string, options: LinterOptions = {}) =>
  new Linter({ cwd, builtIns: [toy], ...options });
