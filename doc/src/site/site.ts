import type { Viz } from "@viz-js/viz";
import type { Links } from "../markdown/links.js";
import type { Markdown } from "../markdown/markdown.js";
import type { SiteOptions, TextFile } from "../options.js";
import type { Usage } from "../reading/usage.js";
import type { Folder, Item, Workspace } from "../reading/workspace.js";

/** All that pages are made from. */
export interface Site {
  readonly workspace: Workspace;
  readonly options: SiteOptions;
  readonly markdown: Markdown;
  readonly links: Links;
  readonly usage: Usage;
  /** The Markdown of each folder's page. The root's is the home page. */
  readonly readmes: ReadonlyMap<Folder, TextFile>;
  /** What each of the three indexes lists, in its order. */
  readonly indexes: Readonly<Record<"workflows" | "tasks" | "types", readonly Item[]>>;
  readonly categories: readonly Category[];
  /** The `src` of the logo. */
  readonly logo: string | undefined;
  /** Missing where WebAssembly cannot run. */
  readonly viz: Viz | undefined;
  readonly warn: (message: string) => void;
}

export interface Category {
  readonly title: string;
  /** Its id in the index of workflows. */
  readonly anchor: string;
  readonly workflows: readonly Item[];
}
