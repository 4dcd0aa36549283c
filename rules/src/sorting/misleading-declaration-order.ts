import { defineRule, sectionOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";

export const MisleadingDeclarationOrder = defineRule({
  meta: {
    description: "A task's declarations stand before its command.",
    explanation:
      "They are evaluated before the command wherever they stand. One below it looks as if it could read what the command has made, and cannot.",
    examples: {
      bad: inTask("1.1", "command <<< echo 3 > count.txt >>>", 'Int count = read_int("count.txt")'),
      good: inTask(
        "1.1",
        "command <<< echo 3 > count.txt >>>",
        'output { Int count = read_int("count.txt") }',
      ),
    },
    tags: ["Clarity"],
    messages: {
      late: "`{{name}}` is evaluated before the command; move it above, or into `output`",
    },
  },
  create: ({ report }) => ({
    Task(task) {
      const command = sectionOf(task, "CommandSection");
      for (const item of task.items) {
        if (item.kind !== "Declaration" || !command || item.start < command.start) continue;
        report({
          at: { start: item.start, end: item.name.end },
          messageId: "late",
          data: { name: item.name.name },
        });
      }
    },
  }),
});
