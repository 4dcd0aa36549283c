import type { Model } from "@wdl-lint/core";

/** The models and all that they import, each once, in breadth-first order. */
export function withImports(roots: readonly Model[]): Model[] {
  const models = new Map(roots.map((model) => [model.path, model]));
  for (const { imports } of models.values())
    for (const { model } of imports)
      if (model && !models.has(model.path)) models.set(model.path, model);
  return [...models.values()];
}
