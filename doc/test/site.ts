import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Linter } from "@wdl-lint/core";
import { selectAll } from "hast-util-select";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { folderWith } from "../../test/folder.js";
import document from "../src/command.js";
import doc from "../src/index.js";
import { textIn } from "../src/markdown/parse.js";

const parser = unified().use(rehypeParse);

/** Runs the command in `cwd`, and gives the means to read the site in its `docs/`. */
export async function siteIn(cwd: string, options = {}, args: string[] = []) {
  const log: string[] = [];
  const status = await document({
    arguments: args,
    options: { offline: true, ...options },
    config: {},
    linter: new Linter({ cwd, builtIns: [doc] }),
    cwd,
    output: {
      print: () => undefined,
      log: (line) => log.push(line),
      showErrors: async ({ path }) => void log.push(`errors in ${relative(cwd, path)}`),
    },
  });
  const root = join(cwd, "docs");
  const read = (url: string) => readFileSync(join(root, url), "utf8");
  const select = (url: string, selector: string) => selectAll(selector, parser.parse(read(url)));
  return {
    status,
    log,
    root,
    read,
    select,
    texts: (url: string, selector: string) => select(url, selector).map(textIn),
    hrefs: (url: string, selector: string) =>
      select(url, selector).map(({ properties }) => properties.href ?? properties.src),
    rows: (url: string, selector: string) =>
      select(url, `${selector} tbody tr`).map((row) => row.children.map(textIn)),
  };
}

export function siteOf(files: Record<string, string | Buffer>, options = {}) {
  return siteIn(folderWith(files), options);
}

export function filesIn(root: string) {
  const names = readdirSync(root, { recursive: true, encoding: "utf8" });
  return names.filter((name) => statSync(join(root, name)).isFile()).sort();
}

/** Each broken link, each thing loaded from elsewhere, and each way in which a script could run. */
export function faultsOf(root: string) {
  const ids = new Map(filesIn(root).map((name) => [join(root, name), new Set()]));
  const links: [page: string, url: URL][] = [];
  const faults: string[] = [];
  for (const page of [...ids.keys()].filter((path) => path.endsWith(".html"))) {
    const fault = (text: string) => faults.push(`${relative(root, page)}: ${text}`);
    for (const { tagName, properties } of selectAll("*", parser.parse(readFileSync(page)))) {
      const { id, name, href, src, srcSet } = properties;
      ids.get(page)?.add(id).add(name);
      if (/^(?:iframe|object|embed|base|form|style)$/.test(tagName) || srcSet) fault(tagName);
      if (tagName === "script" && !String(src).endsWith("/static/site.js")) fault(tagName);
      if (Object.keys(properties).some((key) => /^on/i.test(key))) fault("an event handler");
      if ((href ?? src) === undefined) continue;
      const url = new URL(String(href ?? src), pathToFileURL(page));
      const allowed = tagName === "a" ? /^(?:https?|mailto):$/ : /^data:$/;
      if (url.protocol === "file:") links.push([page, url]);
      else if (!allowed.test(url.protocol)) fault(url.href);
    }
  }
  const broken = links.filter(([, url]) => {
    const known = ids.get(fileURLToPath(url));
    return !known || (url.hash !== "" && !known.has(decodeURIComponent(url.hash.slice(1))));
  });
  return [...faults, ...broken.map(([page, url]) => `${relative(root, page)}: ${url.href}`)];
}
