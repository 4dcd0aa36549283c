import type { Command } from "@wdl-lint/core";

/**
 * The built-in commands that were added after the first release. Their names were free until then,
 * so a plugin's command or a folder of WDL files with the same name takes priority.
 */
export const OPTIONAL_COMMANDS: Readonly<Record<string, Command>> = {
  deps: {
    description: "list the files that WDL files import, or those that a change to them affects",
    arguments: { "<paths...>": "WDL files, folders and globs" },
    options: {
      "-r, --reverse": "list these files, and the files of the project that import them",
      "--json": "print JSON",
      "--offline": "do not download imports",
    },
    load: () => import("./deps.js"),
  },
  bundle: {
    description: "pack a workflow and its imports into a zip file",
    arguments: { "<file>": "the workflow's WDL file" },
    options: {
      "-o, --output <file>": "the zip file (default: the WDL file's name, with .zip)",
      "--offline": "do not download imports",
    },
    load: () => import("./bundle/bundle.js"),
  },
  graph: {
    description: "print the graph of a workflow's calls",
    arguments: { "<file>": "the workflow's WDL file" },
    options: {
      "-f, --format <name>": "mermaid, dot or svg (default: by the output's extension, or mermaid)",
      "-o, --output <file>": "write the graph to this file",
      "--offline": "accepted for scripts; `graph` never downloads imports",
    },
    load: () => import("./graph.js"),
  },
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
