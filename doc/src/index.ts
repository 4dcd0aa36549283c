import type { Model, Plugin } from "@wdl-lint/core";
import { DOC_SECTION } from "./config.js";
import type { GraphFormat } from "./diagram/formats.js";

export type { GraphFormat };

/** Every run of wdl-lint loads this, so it imports nothing that takes time. */
const doc: Plugin = {
  meta: { name: "@wdl-lint/doc" },
  commands: {
    doc: {
      description: "make a documentation site of the WDL in a folder",
      arguments: { "[workspace]": "the folder (default: the working directory)" },
      options: {
        "-o, --output <folder>": "where the site goes (default: docs/ in the workspace)",
        "--homepage <file>": "the Markdown of the home page (default: the workspace's README)",
        "--title <text>": "the site's name (default: the workspace's)",
        "--logo <file>": "an image for the head of each page",
        "--stylesheet <file>": "CSS that follows the site's own",
        "--with-doc-comments": "read `##` and `###` comments as the documentation of what follows",
        "--offline": "fetch no import",
        "--no-ignore": "include what ignore files and the config leave out",
      },
      config: DOC_SECTION,
      load: () => import("./command.js"),
    },
  },
};

export default doc;

/** The graph of the calls in a file's workflow, as text. It has the arrows of the site's diagram. */
export async function graphOf(model: Model, format: GraphFormat): Promise<string> {
  return (await import("./diagram/standalone.js")).graphOf(model, format);
}
