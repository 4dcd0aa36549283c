import { readdirSync } from "node:fs";
import { join } from "node:path";
import { instance, type Viz } from "@viz-js/viz";
import { readText, type Linter } from "@wdl-lint/core";
import { groupBy } from "../collections.js";
import { reallyLiesIn, reasonOf, shown } from "../file-system.js";
import { OUTSIDE, type Images } from "../markdown/images.js";
import { Links, README } from "../markdown/links.js";
import { Markdown } from "../markdown/markdown.js";
import type { SiteOptions, TextFile } from "../options.js";
import { usageOf } from "../reading/usage.js";
import type { Folder, Item, Workspace } from "../reading/workspace.js";
import { compareNames } from "../text/order.js";
import { Names } from "./names.js";
import type { Category, Site } from "./site.js";

export interface Host {
  readonly linter: Linter;
  readonly warn: (message: string) => void;
}

export async function gatherSite(
  workspace: Workspace,
  options: SiteOptions,
  images: Images,
  host: Host,
): Promise<Site> {
  const links = new Links(workspace, options, images);
  const items = [...workspace.items.values()].sort((a, b) => compareNames(a.title, b.title));
  const all = (...kinds: Item["kind"][]): Item[] =>
    items.filter(({ kind }) => kinds.includes(kind));
  const workflows = all("workflow");
  return {
    workspace,
    options,
    links,
    markdown: new Markdown(links, (message, path, line) =>
      host.warn(`${shown(path, options.cwd)}${line ? `:${line}` : ""}: ${message}`),
    ),
    usage: usageOf(workspace),
    readmes: await readmesOf(workspace, options, host),
    indexes: { workflows, tasks: all("task"), types: all("struct", "enum") },
    categories: categoriesOf(workflows),
    logo: options.logo && logoAt(options.logo, images, options.cwd, host),
    warn: host.warn,
    viz: workflows.length > 0 ? await loadGraphviz(host) : undefined,
  };
}

async function readmesOf(
  { root, folders }: Workspace,
  { homepage, cwd }: SiteOptions,
  { linter, warn }: Host,
): Promise<Map<Folder, TextFile>> {
  const readmes = new Map(homepage && [[root, homepage]]);
  for (const folder of folders.values()) {
    const found = readdirSync(folder.directory).find((entry) => README.test(entry));
    const path = found && join(folder.directory, found);
    if (!path || readmes.has(folder) || (await linter.isIgnored(path))) continue;
    const reading = readText(path);
    const name = `\`${shown(path, cwd)}\``;
    if (reading.text === undefined) warn(`${name} ${reading.fault}`);
    else if (!reallyLiesIn(path, [root.directory, cwd])) warn(`${name} ${OUTSIDE}`);
    else readmes.set(folder, { path, text: reading.text });
  }
  return readmes;
}

/** In alphabetical order, with the workflows that have no category at the end. */
function categoriesOf(workflows: readonly Item[]): Category[] {
  const rest = workflows.some(({ category }) => category) ? "Other" : "Workflows";
  const names = new Names();
  return [...groupBy(workflows, ({ category }) => category ?? rest)]
    .sort(([a], [b]) => Number(a === rest) - Number(b === rest) || compareNames(a, b))
    .map(([title, members]) => ({
      title,
      anchor: names.claim(`category-${title.toLowerCase()}`),
      workflows: members,
    }));
}

function logoAt(path: string, images: Images, cwd: string, { warn }: Host): string | undefined {
  const copy = images.copy(path);
  if (copy.src === undefined) warn(`the logo \`${shown(path, cwd)}\` ${copy.fault}`);
  return copy.src;
}

/** WebAssembly reserves more address space than `ulimit -v` allows on some shared machines. */
async function loadGraphviz({ warn }: Host): Promise<Viz | undefined> {
  try {
    return await instance();
  } catch (error) {
    warn(`no diagram is drawn, since WebAssembly cannot run here: ${reasonOf(error)}`);
    return undefined;
  }
}
