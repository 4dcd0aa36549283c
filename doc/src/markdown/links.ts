import { dirname, join, relative, resolve, sep } from "node:path";
import { kindAt, isWithin } from "../file-system.js";
import { ROOT, webAddress } from "../html.js";
import type { SiteOptions } from "../options.js";
import type { Workspace } from "../reading/workspace.js";
import { isImage, type Copy, type Images } from "./images.js";

export const README = /^readme\.(?:md|markdown)$/i;

const SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** Finds where the links and images of Markdown lead in the site. */
export class Links {
  readonly #repository: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly options: SiteOptions,
    private readonly images: Images,
  ) {
    this.#repository = repositoryOf(options);
  }

  /** The `href` of a link in the file at `origin`, unless it leads nowhere that a reader can go. */
  hrefOf(url: string, origin: string): string | undefined {
    if (SCHEME.test(url)) return /^mailto:/i.test(url) ? url : remoteAddress(url);
    const path = this.#pathOf(url, origin);
    const { files, folders } = this.workspace;
    const file = files.get(path);
    const line = Number(/#L([1-9]\d*)/.exec(url)?.[1]);
    if (file) {
      const hasLine = line <= file.model.source.lines.length;
      return ROOT + (hasLine ? `${file.sourceUrl}#L${line}` : file.url);
    }
    if (path === this.options.homepage?.path) return ROOT + this.workspace.root.url;
    const isReadme = README.test(relative(dirname(path), path));
    const folder = folders.get(isReadme ? dirname(path) : path);
    if (folder) return ROOT + folder.url;
    const src = isImage(path) ? this.imageAt(url, origin).src : undefined;
    return src?.startsWith(ROOT) ? src : this.onGitHub(path);
  }

  imageAt(url: string, origin: string): Copy {
    const { workspace, cwd, homepage } = this.options;
    const folders = [workspace, cwd, ...(homepage ? [dirname(homepage.path)] : [])];
    return this.images.copy(this.#pathOf(url, origin), folders);
  }

  /** The address of a file in the repository that `github_url` names. */
  onGitHub(path: string): string | undefined {
    const { githubUrl } = this.options;
    if (githubUrl === undefined || !isWithin(path, this.#repository) || !kindAt(path))
      return undefined;
    const names = relative(this.#repository, path).split(sep).map(encodeURIComponent);
    return `${githubUrl.replace(/(?:\.git)?\/*$/, "")}/blob/HEAD/${names.join("/")}`;
  }

  /** As on GitHub, a path that begins with a slash starts from the repository's root. */
  #pathOf(url: string, origin: string): string {
    const path = decoded(url.replace(/[?#].*/s, "")).replaceAll("\\", "/");
    if (path === "") return origin;
    if (path.startsWith("/")) return resolve(this.#repository, `.${path}`);
    // A home page may have been written for where it is shown, and not for where it lies.
    const beside = resolve(dirname(origin), path);
    const fromRoot = resolve(this.options.workspace, path);
    const isHome = origin === this.options.homepage?.path;
    return isHome && !kindAt(beside) && kindAt(fromRoot) ? fromRoot : beside;
  }
}

export function remoteAddress(url: string): string | undefined {
  return webAddress(url.startsWith("//") ? `https:${url}` : url);
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

function repositoryOf({ workspace, cwd }: SiteOptions): string {
  for (let folder = workspace; folder !== dirname(folder); folder = dirname(folder))
    if (kindAt(join(folder, ".git"))) return folder;
  return isWithin(workspace, cwd) && kindAt(join(cwd, "sprocket.toml")) ? cwd : workspace;
}
