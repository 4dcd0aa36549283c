import { type Declaration, type Task } from "@wdl-lint/core";
import { referencesIn } from "../../source/expressions.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";

const SAMPLE = "struct Sample {\n    Library library\n}\n";
const LIBRARY = "struct Library {\n    String id\n}\n";

export const CromwellOrder = cromwellRule({
  meta: {
    description: "Definitions are in the order that Cromwell needs.",
    explanation:
      "Cromwell needs a struct to be defined before another struct uses it. In draft-2, a task's declarations must come before its sections. There, a declaration of a task and an output of a workflow can use only the ones above it.",
    examples: {
      bad: `version 1.0\n\n${SAMPLE}\n${LIBRARY}`,
      good: `version 1.0\n\n${LIBRARY}\n${SAMPLE}`,
    },
    messages: {
      struct: "Cromwell needs `{{name}}` to be defined before this struct; move its definition up",
      declaration:
        "in draft-2, Cromwell rejects a declaration after a task's first section; move it to the top of the task",
      forward: "in draft-2, Cromwell needs `{{name}}` to be declared before this use; move it up",
    },
  },
  create(context) {
    const { model, dialect, report } = context;
    if (dialect === "draft-2") {
      return {
        Task: (task) => checkTask(context, task),
        OutputSection: ({ items }) =>
          checkUses(
            context,
            items.filter((item) => item.kind === "Declaration"),
          ),
      };
    }
    if (model.source.tree.items.every(({ kind }) => kind !== "Struct")) return undefined;
    return {
      TypeAnnotation({ name: at }, ancestors) {
        const struct = ancestors[1]?.kind === "Struct" ? model.definitionOf(at) : undefined;
        if (struct?.path !== model.path || struct.node.start < at.start) return;
        if (!model.imports.some((namespace) => namespace.model?.types.has(at.name)))
          report({ at, messageId: "struct", data: { name: at.name } });
      },
    };
  },
});

function checkTask(context: CromwellContext<"declaration" | "forward">, { items }: Task): void {
  const section = items.find(({ kind }) => kind !== "Declaration");
  const declarations = items.filter((item) => item.kind === "Declaration");
  for (const { start, name } of declarations) {
    if (section && section.start < start) context.report({ at: name, messageId: "declaration" });
  }
  checkUses(context, declarations);
}

function checkUses(
  { model, report }: CromwellContext<"forward">,
  declarations: readonly Declaration[],
): void {
  const siblings = new Set<unknown>(declarations);
  for (const at of declarations.flatMap(({ value }) => (value ? referencesIn(value) : []))) {
    const node = model.definitionOf(at)?.node;
    if (node && siblings.has(node) && node.start > at.start)
      report({ at, messageId: "forward", data: { name: at.name } });
  }
}
