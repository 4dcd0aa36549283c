import { defineRule, type Definition, type Model, type NamespaceDefinition } from "@wdl-lint/core";
import { isUnused } from "./usage.js";

const files = { "qc.wdl": "version 1.1\n\ntask check_reads {\n    command <<< >>>\n}\n" };

export const UnusedImport = defineRule({
  meta: {
    description: "Every import is used.",
    explanation:
      "An import that gives no task, workflow, struct or enum in use still has to be shipped with the file, and breaks it when it breaks.",
    examples: {
      bad: { code: 'version 1.1\n\nimport "qc.wdl"\n\nworkflow example {}\n', files },
      good: {
        code: 'version 1.1\n\nimport "qc.wdl"\n\nworkflow example {\n    call qc.check_reads\n}\n',
        files,
      },
    },
    tags: ["Unused"],
    check: true,
    messages: { unused: "nothing from the import `{{name}}` is used" },
  },
  create({ model, report }) {
    const idle = model.imports.filter(
      (namespace) => isKnown(namespace) && isUnused(model, namespace),
    );
    if (idle.length === 0) return;
    const needed = new Set<NamespaceDefinition | undefined>();
    for (const type of model.types.values()) {
      if (type.path !== model.path && isTypeUsed(model, type)) needed.add(providerOf(model, type));
    }
    for (const namespace of idle) {
      if (needed.has(namespace)) continue;
      report({ at: namespace.nameRange, messageId: "unused", data: { name: namespace.name } });
    }
  },
});

/** Whether all that the import brings could be read. */
function isKnown({ model }: NamespaceDefinition, seen = new Set<Model>()): boolean {
  if (!model || model.diagnostics.length > 0) return false;
  if (seen.has(model)) return true;
  seen.add(model);
  return model.imports.every((inner) => isKnown(inner, seen));
}

/** The name in an import's own `alias` is no use. */
function isTypeUsed(model: Model, type: Definition): boolean {
  const isInImport = (offset: number): boolean =>
    model.imports.some(({ node }) => node.start <= offset && offset < node.end);
  return model.referencesTo(type).some(({ start }) => !isInImport(start));
}

/** Many imports may bring a type along. The one that counts renames it, or else defines it. */
function providerOf(model: Model, type: Definition): NamespaceDefinition | undefined {
  const providers = model.imports.filter((namespace) =>
    [...(namespace.model?.types.values() ?? [])].some((other) => other === type),
  );
  return (
    providers.find(({ node }) =>
      node.aliases.some(({ original }) => model.definitionOf(original) === type),
    ) ??
    providers.find((namespace) => namespace.model?.path === type.path) ??
    providers.find((namespace) => model.referencesTo(namespace).length > 0) ??
    providers[0]
  );
}
