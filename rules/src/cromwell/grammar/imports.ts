import { dirname, isAbsolute, resolve } from "node:path";
import { stringValue, type Model, type NamespaceDefinition } from "@wdl-lint/core";
import { importAbove } from "../../sorting/import-placement.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";

const FILES = { "qc.wdl": "version 1.0\n\nworkflow qc {}\n" };

export const CromwellImport = cromwellRule({
  meta: {
    description: "Imports are written in a way that Cromwell accepts.",
    explanation:
      "Cromwell needs all imports before the first task, workflow or struct. It reads an imported file with the parser for the importing file, so both need the same version line. It does not read `file://` URLs, and a call cannot reach the imports of an imported file. In draft-2, the path of every import is relative to the main file.",
    examples: {
      bad: { code: 'version 1.0\n\nworkflow example {}\n\nimport "qc.wdl"\n', files: FILES },
      good: { code: 'version 1.0\n\nimport "qc.wdl"\n\nworkflow example {}\n', files: FILES },
    },
    fixable: "safe",
    messages: {
      late: "Cromwell rejects an import after a task, workflow or struct; move it to the top",
      version:
        "Cromwell cannot import a {{other}} file into a {{own}} file; give both the same version",
      relative:
        "in draft-2, Cromwell looks for every import from the folder of the main file, so it cannot find `{{inner}}`, which this import needs; keep these files in one folder",
      scheme: "Cromwell does not import `file://` URLs; write a path",
      nested:
        "Cromwell cannot call through the imports of another file; import `{{name}}` in this file",
      spaced: "Cromwell rejects white space in the name of a call's target; write `{{name}}`",
    },
  },
  create(context) {
    const { source, model, report } = context;
    const first = source.tree.items.find(({ kind }) => kind !== "Import");
    for (const namespace of model.imports) {
      const { node } = namespace;
      if (first && first.start < node.start)
        report({ at: node, messageId: "late", fix: importAbove(source, node) });
      if (stringValue(node.uri)?.startsWith("file://"))
        report({ at: node.uri, messageId: "scheme" });
      else checkVersion(context, namespace);
      const inner = context.dialect === "draft-2" ? misplacedImport(model, namespace) : undefined;
      if (inner !== undefined) report({ at: node.uri, messageId: "relative", data: { inner } });
    }
    return {
      Call({ target }) {
        const [outer, inner, third] = target;
        if (inner && third && context.dialect !== "draft-2")
          report({ at: inner, messageId: "nested", data: { name: inner.name } });
        if (!outer || !inner) return;
        const at = { start: outer.start, end: (target.at(-1) ?? inner).end };
        const name = target.map((part) => part.name).join(".");
        if (source.textOf(at) !== name) report({ at, messageId: "spaced", data: { name } });
      },
    };
  },
});

function checkVersion(
  { model, report }: CromwellContext<"version">,
  { node, model: imported }: NamespaceDefinition,
): void {
  if (!imported) return;
  const [own, other] = [versionOf(model), versionOf(imported)];
  if (own !== other) report({ at: node.uri, messageId: "version", data: { own, other } });
}

/** The path of an indirect import that Cromwell would not find from the folder of `main`. */
function misplacedImport(main: Model, { model: first }: NamespaceDefinition): string | undefined {
  const importers = new Set(first ? [first] : []);
  for (const { imports, path } of importers) {
    for (const { node, model } of isAbsolute(path) ? imports : []) {
      const uri = stringValue(node.uri) ?? "";
      if (!model || !isAbsolute(model.path) || uri.includes("://")) continue;
      if (resolve(dirname(main.path), uri) !== resolve(dirname(path), uri)) return uri;
      importers.add(model);
    }
  }
  return undefined;
}

function versionOf({ source }: Model): string {
  const { version } = source.tree;
  return version ? `\`version ${version.spelling}\`` : "draft-2";
}
