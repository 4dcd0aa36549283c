import { realpathSync } from "node:fs";
import { defineRule, type Definition, type Model } from "@wdl-lint/core";

const TASK = "task check_reads {\n    command <<< >>>\n}\n";

export const UnusedDefinition = defineRule({
  meta: {
    description: "Something in the project uses each task, struct and enum.",
    explanation:
      "A task that no workflow calls is often left over from an earlier version, and it still has to be maintained. This rule reads every WDL file in the project that is not ignored, even if you lint only one. Do not turn it on for a library of tasks that other repositories import.",
    examples: {
      bad: `version 1.1\n\n${TASK}`,
      good: `version 1.1\n\n${TASK}\nworkflow example {\n    call check_reads\n}\n`,
    },
    tags: ["Project"],
    project: true,
    aliases: { UnusedTask: ["task"], UnusedStruct: ["type"] },
    messages: {
      task: "no workflow in the project calls the task `{{name}}`",
      type: "nothing in the project uses the {{kind}} `{{name}}`",
    },
  },
  cacheKey: () => "",
  finish(contexts) {
    const uses = new Uses(contexts.map(({ model }) => model));
    for (const { model, report } of contexts) {
      for (const definition of [...model.tasks.values(), ...model.types.values()]) {
        if (definition.path !== model.path || uses.has(definition)) continue;
        const { kind, name, nameRange: at } = definition;
        report({ at, messageId: kind === "task" ? "task" : "type", data: { kind, name } });
      }
    }
  },
});

/** The tasks and types that some files use. */
class Uses {
  readonly #keys = new Set<string>();
  /** Names whose definition is unknown or remote. They may refer to any definition of that name. */
  readonly #names = new Set<string>();
  readonly #realPaths = new Map<string, string>();

  constructor(models: readonly Model[]) {
    const all = new Set(models);
    for (const model of all) {
      for (const { model: imported } of model.imports) if (imported) all.add(imported);
      this.#addUsesIn(model);
    }
  }

  has(definition: Definition): boolean {
    return this.#names.has(definition.name) || this.#keys.has(this.#keyOf(definition));
  }

  #addUsesIn(model: Model): void {
    // A repository often imports its own files by URL.
    const isUncertain =
      model.diagnostics.length > 0 ||
      model.imports.some(({ model: imported }) => !imported || /^https?:/.test(imported.path));
    if (isUncertain) {
      const uses = model.source.text.replace(/\b(?:task|struct|enum)\s+\w+\s*\{/g, "");
      for (const [word] of uses.matchAll(/\w+/g)) this.#names.add(word);
    }
    for (const call of model.definitions)
      if (call.kind === "call" && call.callee) this.#keys.add(this.#keyOf(call.callee));
    for (const type of model.types.values())
      if (model.referencesTo(type).length > 0) this.#addType(model, type);
  }

  /** Several imports may define the same struct. They are one type, so a use counts for each. */
  #addType(user: Model, { name }: Definition): void {
    const models = new Set([user]);
    for (const { types, imports } of models) {
      const same = types.get(name);
      if (same) this.#keys.add(this.#keyOf(same));
      for (const { model } of imports) if (model) models.add(model);
    }
  }

  /** A file that is reached through a symbolic link has a second model, with its own definitions. */
  #keyOf({ path, kind, name }: Definition): string {
    let real = this.#realPaths.get(path);
    if (real === undefined) this.#realPaths.set(path, (real = realPathOf(path)));
    return `${kind} ${name} ${real}`;
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
