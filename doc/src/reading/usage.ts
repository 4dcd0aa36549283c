import { walk, type Call, type CallableDefinition, type Model } from "@wdl-lint/core";
import type { File, Item, Workspace } from "./workspace.js";

/** Who calls each task and workflow, who uses each type, and who imports each file. */
export type Usage = ReadonlyMap<Item | File, ReadonlySet<Item | File>>;

export function usageOf({ files, items }: Workspace): Usage {
  const usage = new Map<Item | File, Set<Item | File>>();
  const add = (used: Item | File | undefined, user: Item | File): void => {
    if (used && used !== user) usage.set(used, (usage.get(used) ?? new Set()).add(user));
  };
  for (const file of files.values()) {
    const { model } = file;
    for (const imported of model.imports) add(files.get(imported.model?.path ?? ""), file);
    for (const item of file.children) {
      walk(item.node, (node) => {
        const definition =
          node.kind === "Call"
            ? calleeOf(model, node)
            : node.kind === "TypeAnnotation" || node.kind === "StructLiteral"
              ? model.types.get(node.name.name)
              : node.kind === "MemberAccess"
                ? node.target.kind === "NameReference" && model.definitionOf(node.target)
                : undefined;
        if (definition) add(items.get(definition.node), item);
      });
    }
  }
  return usage;
}

export function calleeOf(model: Model, { target }: Call): CallableDefinition | undefined {
  const name = target.at(-1);
  const definition = name && model.definitionOf(name);
  return definition?.kind === "task" || definition?.kind === "workflow" ? definition : undefined;
}
