import type { Command } from "@wdl-lint/core";

/**
 * The built-in commands that were added after the first release. Their names were free until then,
 * so a plugin's command or a folder of WDL files with the same name takes priority.
 */
export const OPTIONAL_COMMANDS: Readonly<Record<string, Command>> = {
  ast: {
    description: "print a file's syntax tree as JSON, for writing rules",
    arguments: { "<file>": "the WDL file, or - for standard input" },
    options: {
      "--types": "add the type of each expression and type annotation, as `resolvedType`",
      "--selector <selector>": "print a list of the nodes that this visitor key matches",
      "--offline": "do not download imports",
    },
    load: () => import("./ast.js"),
  },
  "new-plugin": {
    description: "create a rule pack, with a rule, a test, a preset and a README",
    arguments: { "<name>": "the pack's name, such as `acme` or `@lab/qc`" },
    load: () => import("./new-plugin.js"),
  },
};
