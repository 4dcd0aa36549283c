import { countOf, stringValue, type NamespaceDefinition } from "@wdl-lint/core";
import type { Code } from "../highlighting/code.js";
import { wdlCode } from "../highlighting/wdl.js";
import { breakable, h, Html, link, webAddress, type Content } from "../html.js";
import type { File } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { capitalized } from "../text/labels.js";
import { heading, outwardButton, sourceButton } from "./heading.js";
import { listOf, overviewOf } from "./lists.js";
import type { Page } from "./page.js";

export function filePage(file: File, site: Site): Page {
  const preamble = overviewOf(file, site);
  const { imports, source } = file.model;
  const contents = (["workflow", "task", "struct", "enum"] as const).map((kind) => {
    const items = file.children.filter((item) => item.kind === kind);
    const id = kind === "workflow" ? kind : `${kind}s`;
    return { id, title: capitalized(id), content: listOf(items, site) };
  });
  const rows = imports.map((namespace) => importRow(namespace, site));
  return {
    url: file.url,
    title: file.path,
    description: preamble?.summary.text,
    subject: file,
    head: [
      heading(file.kind, file.name, `WDL ${source.version}`, sourceButton(file.sourceUrl)),
      preamble && h("article.prose", {}, preamble.html),
    ],
    sections: [
      ...contents,
      { id: "imports", title: "Imports", content: rows.length > 0 && h("ul.listing", {}, rows) },
      {
        id: "imported-by",
        title: "Imported by",
        content: listOf(site.usage.get(file) ?? [], site, true),
      },
    ],
  };
}

function importRow({ name, node, model }: NamespaceDefinition, { workspace }: Site): Html {
  const uri = stringValue(node.uri) ?? "";
  const file = workspace.files.get(model?.path ?? "");
  const href = webAddress(uri);
  const target: Content = href
    ? h("a", { href }, breakable(uri))
    : link(file?.url, breakable(file?.path ?? uri));
  return h("li", {}, h("div", {}, h("code", {}, name)), h("div", {}, target));
}

export function sourcePage(file: File, code: Code, { links }: Site): Page {
  const { path, source } = file.model;
  const last = source.lines.at(-1);
  const ranges = last && last.start === last.end ? source.lines.slice(0, -1) : source.lines;
  const lines = ranges.map((range, index) => {
    const number = `<a href="#L${index + 1}" tabindex="-1">${index + 1}</a>`;
    return new Html(`<span id="L${index + 1}">${number}${code.show(range).markup}\n</span>`);
  });
  const detail = `WDL ${source.version}, ${countOf(ranges.length, "line")}`;
  return {
    url: file.sourceUrl,
    title: `Source of ${file.path}`,
    subject: file,
    head: [
      heading(file.kind, file.name, detail, outwardButton(links.onGitHub(path), "GitHub")),
      h("pre.source", {}, h("code", {}, lines)),
    ],
    sections: [],
  };
}

/** A file's source, in which imports and the names of tasks, workflows and types are links. */
export function codeOf({ model }: File, { workspace: { files, items } }: Site): Code {
  const imported = new Map<unknown, string | undefined>(
    model.imports.map(({ node, model: other }) => [node.uri, files.get(other?.path ?? "")?.url]),
  );
  return wdlCode(model.source, (node, parent) => {
    if (node.kind !== "Identifier") return imported.get(node);
    const isType = parent.kind === "TypeAnnotation" || parent.kind === "StructLiteral";
    const definition = isType ? model.types.get(node.name) : model.definitionOf(node);
    return definition && items.get(definition.node)?.url;
  });
}
