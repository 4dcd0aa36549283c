import { dirname, posix, relative, sep } from "node:path";
import { stringValue, type Model } from "@wdl-lint/core";

/** One file of a bundle. */
export interface Member {
  /** Its path in the zip file. It is never absolute, and never has `..`. */
  readonly name: string;
  readonly text: string;
}

/**
 * The files of a bundle, with the main file first. They keep their paths and their text if that works.
 * Otherwise they are all put at the top, where every engine finds them, and their imports are rewritten.
 */
export function membersOf(models: readonly [Model, ...Model[]]): Member[] {
  const folder = dirname(models[0].path);
  const nameOf = ({ path }: Model): string => relative(folder, path).split(sep).join("/");
  // Engines differ in where they look for the imports of a file in a subfolder.
  const isPortable = models.every(
    (model) =>
      model.imports.length === 0 ||
      (!nameOf(model).includes("/") &&
        model.imports.every(({ node, model: imported }) => {
          const uri = stringValue(node.uri) ?? "";
          return imported && uri === nameOf(imported) && !/\.\.|[:\\]/.test(uri);
        })),
  );
  if (isPortable && !nameOf(models[0]).includes(".."))
    return models.map((model) => ({ name: nameOf(model), text: model.source.text }));
  const names = flatNames(models);
  return models.map((model) => ({
    name: names.get(model.path) ?? "",
    text: withImportsOf(model, names),
  }));
}

/** Files of the same name get a number, in the order of their imports. */
function flatNames(models: readonly Model[]): Map<string, string> {
  const names = new Map<string, string>();
  // Some file systems ignore case.
  const taken = new Set<string>();
  for (const { path } of models) {
    const stem = posix
      .basename(path.split(sep).join("/"))
      .replace(/\.wdl$/i, "")
      .replace(/[^\w-]/g, "_");
    let name = `${stem}.wdl`;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}_${number}.wdl`;
    taken.add(name.toLowerCase());
    names.set(path, name);
  }
  return names;
}

/** Only the import statements change, so every line keeps its number. */
function withImportsOf({ source, imports }: Model, names: ReadonlyMap<string, string>): string {
  let { text } = source;
  for (const { node, name: namespace, location = "" } of imports.toReversed()) {
    const name = names.get(location) ?? "";
    // An import without `as` is named after its file.
    const needsAlias =
      !node.namespace && name !== `${namespace}.wdl` && /^[A-Za-z]\w*$/.test(namespace);
    const replacement = `"${name}"${needsAlias ? ` as ${namespace}` : ""}`;
    text = text.slice(0, node.uri.start) + replacement + text.slice(node.uri.end);
  }
  return text;
}
