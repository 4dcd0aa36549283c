import { defineRule, sectionOf, walk, type Declaration, type Model } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { variablesBehind } from "../runtime/attributes.js";

export const MisleadingDeclarationOrder = defineRule({
  meta: {
    description: "A task's declarations come before its command.",
    explanation:
      "Declarations are evaluated before the command, wherever they are written. One below the command looks as if it could read the command's results, but it cannot. A declaration that only prepares the runtime section, such as `RuntimeAttr default_attr`, is not reported unless it reads a file by name.",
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
  create: ({ model, report }) => ({
    Task(task) {
      const command = sectionOf(task, "CommandSection");
      const late = task.items
        .filter((item) => item.kind === "Declaration")
        .filter(({ start }) => command && start > command.start);
      if (late.length === 0) return;
      const sections = task.items.filter(({ kind }) =>
        /^(?:Runtime|Requirements|Hints)Section$/.test(kind),
      );
      const forRuntime = new Set([...variablesBehind(model, ...sections)].map(({ node }) => node));
      for (const item of late) {
        if (forRuntime.has(item) && !readsByName(model, item)) continue;
        report({
          at: { start: item.start, end: item.name.end },
          messageId: "late",
          data: { name: item.name.name },
        });
      }
    },
  }),
});

/** Whether a declaration reads a path that is given as text, as the command's results are. */
function readsByName(model: Model, declaration: Declaration): boolean {
  let reads = false;
  walk(declaration, (node) => {
    if (node.kind !== "FunctionCall" || !/^(?:read_|size$|glob$)/.test(node.name.name)) return;
    reads ||= !!node.arguments[0] && model.typeOf(node.arguments[0]).kind === "String";
  });
  return reads;
}
