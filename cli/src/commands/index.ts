import { definePlugin } from "@wdl-lint/core";
import { FORMAT_SECTION } from "./format/section.js";

/** The built-in commands that have a section of the config, declared as any plugin's are. */
export default definePlugin({
  meta: { name: "wdl-lint" },
  commands: {
    format: {
      description: "format WDL files, as Prettier does with prettier-plugin-wdl",
      arguments: { "[paths...]": "files, folders and globs (default: the working directory)" },
      options: {
        "-w, --write": "rewrite the files, in the place of printing them",
        "--check": "show a diff for each file that is not formatted, and fail if there is one",
        "--stdin": "read the text from standard input",
        "--stdin-filename <path>": "where that text stands, for its config",
        "--no-ignore": "include what ignore files and the config leave out",
      },
      config: FORMAT_SECTION,
      load: () => import("./format/format.js"),
    },
  },
});
