import { builtAsset } from "../assets.js";
import { finished } from "../html.js";
import { Images } from "../markdown/images.js";
import type { SiteOptions } from "../options.js";
import { callablePage } from "../pages/callable.js";
import { codeOf, filePage, sourcePage } from "../pages/file.js";
import { folderPage, homePage } from "../pages/folder.js";
import { framed } from "../pages/frame.js";
import { indexPages } from "../pages/indexes.js";
import type { Page } from "../pages/page.js";
import { typePage } from "../pages/type.js";
import type { Workspace } from "../reading/workspace.js";
import { gatherSite, type Host } from "./gather.js";
import type { SiteFiles } from "./output-folder.js";
import { searchIndexOf } from "./search-index.js";
import type { Site } from "./site.js";
import { URLS } from "./urls.js";

/** Makes the whole site in memory, so that a failure leaves the last one as it was. */
export async function buildSite(
  workspace: Workspace,
  options: SiteOptions,
  host: Host,
): Promise<SiteFiles> {
  const images = new Images();
  const site = await gatherSite(workspace, options, images, host);
  const files = new Map<string, Buffer>();
  for (const page of pagesOf(site))
    files.set(page.url, Buffer.from(finished(framed(page, site), page.url)));
  files.set(URLS.searchIndex, Buffer.from(searchIndexOf(site)));
  files.set(URLS.script, builtAsset("site.js"));
  files.set(URLS.style, builtAsset("site.css"));
  if (options.stylesheet) files.set(URLS.customStyle, Buffer.from(options.stylesheet.text));
  return new Map([...files, ...images.files]);
}

function* pagesOf(site: Site): Generator<Page> {
  const { root, folders, files } = site.workspace;
  yield* indexPages(site);
  for (const folder of folders.values())
    yield folder === root ? homePage(site) : folderPage(folder, site);
  for (const file of files.values()) {
    const code = codeOf(file, site);
    yield filePage(file, site);
    yield sourcePage(file, code, site);
    for (const item of file.children) {
      const { node } = item;
      yield node.kind === "Task" || node.kind === "Workflow"
        ? callablePage(item, node, code, site)
        : typePage(item, code, site);
    }
  }
}
