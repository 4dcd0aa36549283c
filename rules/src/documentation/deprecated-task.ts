import { defineRule, sectionOf, type Task } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { insert } from "../source/edits.js";
import { constantText } from "../source/expressions.js";
import { entryOf } from "./metadata.js";

const MARK = "**[DEPRECATED]**";

export const DeprecatedTask = defineRule({
  meta: {
    description: "A deprecated task says so in both ways, and stands last.",
    explanation: `It has \`deprecated: true\` in its \`meta\` for tools, and a description that begins with \`${MARK}\` for people. Other tasks need no \`deprecated: false\`.`,
    examples: {
      bad: inTask("1.1", "meta {", '    description: "Sorts a BAM."', "    deprecated: true", "}"),
      good: inTask(
        "1.1",
        "meta {",
        `    description: "${MARK} Sorts a BAM."`,
        "    deprecated: true",
        "}",
      ),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      unmarked: `begin the description of a deprecated task with \`${MARK}\``,
      unflagged: "add `deprecated: true` to the `meta` of a task that is described so",
      needless: "`deprecated: false` is the default; remove it",
      early: "move the deprecated task `{{name}}` to the end of the file",
    },
  },
  create({ source, report }) {
    const tasks = source.tree.items.filter((item) => item.kind === "Task");
    const lastCurrent = tasks.findLast((task) => flagOf(task) !== true);
    for (const task of tasks) {
      const meta = sectionOf(task, "MetaSection");
      const [flag, description] = [
        entryOf(meta, "deprecated"),
        entryOf(meta, "description")?.value,
      ];
      const text = constantText(description);
      if (flag && flagOf(task) === false) report({ at: flag, messageId: "needless" });
      if (!flag || !flagOf(task)) {
        if (description && text?.startsWith(MARK))
          report({ at: description, messageId: "unflagged" });
        continue;
      }
      if (!text?.startsWith(MARK)) {
        const isQuoted = description?.kind === "StringLiteral" && description.quote !== "<<<";
        report({
          at: description ?? flag,
          messageId: "unmarked",
          fix: isQuoted ? insert(description.start + 1, `${MARK} `) : undefined,
        });
      }
      if (lastCurrent && task.start < lastCurrent.start)
        report({ at: task.name, messageId: "early", data: { name: task.name.name } });
    }
  },
});

function flagOf(task: Task): boolean | undefined {
  const value = entryOf(sectionOf(task, "MetaSection"), "deprecated")?.value;
  return value?.kind === "BooleanLiteral" ? value.value : undefined;
}
