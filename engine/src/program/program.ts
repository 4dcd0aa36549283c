import type { CallableDefinition, CallDefinition, Definition, Model, Range } from "@wdl-lint/core";

/** A WDL file without errors, and all that it imports. */
export interface Program {
  readonly root: Model;
  /** By path or URL, the root included. */
  readonly models: ReadonlyMap<string, Model>;
}

export function programOf(root: Model): Program {
  const models = new Map([[root.path, root]]);
  for (const { imports } of models.values()) {
    for (const { model } of imports) if (model) models.set(model.path, model);
  }
  return { root, models };
}

/** What keeps a file from being run: its errors, and the imports that could not be read. */
export function errorsOf({
  diagnostics,
  imports,
}: Model): (Range & Record<"code" | "message", string>)[] {
  const unread = imports.flatMap(({ node, unread: reason }) =>
    reason === undefined
      ? []
      : { ...node.uri, code: "UnreadImport", message: `this import is needed, but ${reason}` },
  );
  return [...diagnostics, ...unread];
}

export function modelOf({ root, models }: Program, { path }: Pick<Definition, "path">): Model {
  return models.get(path) ?? root;
}

/** A call of a program whose imports were all read, and whose callee is therefore known. */
export interface KnownCall extends CallDefinition {
  readonly callee: CallableDefinition;
}

const calls = new WeakMap<Model, readonly KnownCall[]>();

/** The calls of a file's workflow, at any depth, in the order of the source. */
export function callsOf(model: Model): readonly KnownCall[] {
  let known = calls.get(model);
  if (!known) {
    known = model.definitions.filter(
      (definition): definition is KnownCall =>
        definition.kind === "call" && definition.callee !== undefined,
    );
    calls.set(model, known);
  }
  return known;
}

/** `align` or `qc.align`, below the target, whose own path is empty. */
export function below(path: string, name: string): string {
  return path === "" ? name : `${path}.${name}`;
}
