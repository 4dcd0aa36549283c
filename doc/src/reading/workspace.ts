import { basename, dirname, posix } from "node:path";
import {
  sectionOf,
  type Enum,
  type Model,
  type Node,
  type Struct,
  type Task,
  type Workflow,
} from "@wdl-lint/core";
import type { SiteOptions } from "../options.js";
import { Names } from "../site/names.js";
import { URLS } from "../site/urls.js";
import { compareNames } from "../text/order.js";
import { DocComments } from "./doc-comments.js";
import { entriesOf, extract, notesOf, type Notes } from "./notes.js";

/** Something that has a page. Its `url` is that page's path from the site's root. */
export type Subject = Folder | File | Item;

export interface Folder {
  readonly kind: "folder";
  readonly name: string;
  readonly url: string;
  readonly parent: Folder | undefined;
  /** From the workspace, with slashes. */
  readonly path: string;
  readonly directory: string;
  readonly children: (Folder | File)[];
}

export interface File {
  readonly kind: "file";
  readonly name: string;
  readonly url: string;
  readonly parent: Folder;
  readonly path: string;
  readonly sourceUrl: string;
  readonly model: Model;
  readonly preamble: string;
  /** The doc comment of a node, if doc comments are read. */
  readonly commentOf: (node: Node) => string;
  readonly children: Item[];
}

export interface Item {
  readonly kind: "workflow" | "task" | "struct" | "enum";
  readonly name: string;
  readonly url: string;
  readonly parent: File;
  readonly node: Workflow | Task | Struct | Enum;
  /** Its `meta.name`, or else its name. */
  readonly title: string;
  readonly category: string | undefined;
  readonly notes: Notes;
}

export interface Workspace {
  readonly root: Folder;
  /** By their absolute paths. */
  readonly folders: ReadonlyMap<string, Folder>;
  readonly files: ReadonlyMap<string, File>;
  readonly items: ReadonlyMap<Node, Item>;
}

const KINDS = { Workflow: "workflow", Task: "task", Struct: "struct", Enum: "enum" } as const;

/** Arranges files, which all lie in the workspace, as the site shows them. */
export function readWorkspace(
  models: readonly Model[],
  { workspace, withDocComments }: Pick<SiteOptions, "workspace" | "withDocComments">,
): Workspace {
  const root: Folder = {
    kind: "folder",
    name: basename(workspace),
    url: URLS.home,
    parent: undefined,
    path: "",
    directory: workspace,
    children: [],
  };
  const folders = new Map([[workspace, root]]);
  const reserved = Object.values(URLS).map((url) => url.replace(/\/.*/, ""));
  const namesIn = new Map([[root, new Names([...new Set(reserved)])]]);
  const placeIn = (parent: Folder, name: string, stem = name): Pick<File, "url" | "path"> => {
    const names = namesIn.get(parent) ?? new Names(["index.html"]);
    namesIn.set(parent, names);
    const url = posix.join(posix.dirname(parent.url), names.claim(stem), "index.html");
    return { url, path: posix.join(parent.path, name) };
  };
  const folderAt = (directory: string): Folder => {
    let folder = folders.get(directory);
    if (folder) return folder;
    const [parent, name] = [folderAt(dirname(directory)), basename(directory)];
    folder = { kind: "folder", name, parent, ...placeIn(parent, name), directory, children: [] };
    parent.children.push(folder);
    folders.set(directory, folder);
    return folder;
  };

  // A folder keeps its name, if a file beside it wants the same.
  for (const { path } of models) folderAt(dirname(path));
  const files = models.map((model) => {
    const [parent, name] = [folderAt(dirname(model.path)), basename(model.path)];
    const { url, path } = placeIn(parent, name, name.replace(/\.wdl$/i, ""));
    const comments = new DocComments(model.source);
    const file: File = {
      ...{ kind: "file", name, url, parent, path, model, children: [] },
      sourceUrl: posix.join(posix.dirname(url), "source.html"),
      preamble: comments.preamble,
      commentOf: (node) => (withDocComments ? comments.of(node) : ""),
    };
    addItems(file);
    parent.children.push(file);
    return file;
  });
  for (const { children } of folders.values())
    children.sort((a, b) => compareNames(b.kind, a.kind) || compareNames(a.name, b.name));

  return {
    root,
    folders,
    files: new Map(files.map((file) => [file.model.path, file])),
    items: new Map(files.flatMap(({ children }) => children).map((item) => [item.node, item])),
  };
}

function addItems(file: File): void {
  const names = new Names();
  for (const node of file.model.source.tree.items) {
    if (node.kind === "Import") continue;
    const [kind, { name }] = [KINDS[node.kind], node.name];
    const meta = node.kind === "Enum" ? undefined : sectionOf(node, "MetaSection");
    const [title = name, rest] = extract(notesOf(entriesOf(meta), file.commentOf(node)), "name");
    const [category, notes] = kind === "workflow" ? extract(rest, "category") : [undefined, rest];
    const url = posix.join(posix.dirname(file.url), names.claim(`${kind}.${name}`, ".html"));
    file.children.push({ kind, name, url, parent: file, node, title, category, notes });
  }
  const order = Object.values(KINDS);
  file.children.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}

/** A subject and those around it, the outermost first. */
export function lineageOf(subject: Subject): Subject[] {
  return subject.parent ? [...lineageOf(subject.parent), subject] : [subject];
}

/** Where a node of a file stands on the page of its source. */
export function sourceUrlOf({ sourceUrl, model }: File, { start }: Node): string {
  return `${sourceUrl}#L${model.source.positionAt(start).line}`;
}
