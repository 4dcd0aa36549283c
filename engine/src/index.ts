import type { Plugin } from "@wdl-lint/core";
import { BACKENDS } from "./backends/types.js";
import { RUN_SECTION, SERVER_SECTION, TEST_SECTION } from "./config/sections.js";

export type * from "./backends/backend.js";

const FILE = { "<file>": "the WDL file, by its path or URL" };
const INPUTS = { "[inputs...]": "JSON and YAML files, and key=value; later ones win" };
const TARGET = {
  "-t, --target <name>": "the task or workflow (default: as the inputs or the file suggest)",
  "--entrypoint <name>": "the same as --target",
};
const OFFLINE = { "--offline": "fetch no import" };
const BACKEND = {
  "--backend <name>": "where tasks run: auto, local, docker, podman, apptainer or slurm",
};
const OUTPUT = {
  "-o, --output-dir <folder>": "the folder of the runs and their database (default: out)",
};
const JSON_OUTPUT = { "--json": "print JSON" };

/** Every run of wdl-lint that has the engine on loads this, so it imports nothing that takes time. */
const engine: Plugin = {
  meta: { name: "@wdl-lint/engine" },
  backends: BACKENDS,
  commands: {
    run: {
      description: "run a task or workflow, and print its outputs",
      arguments: { ...FILE, ...INPUTS },
      options: {
        ...TARGET,
        ...OUTPUT,
        "--index-on <path>": "link the outputs under index/<path> in the output folder",
        ...BACKEND,
        "--call-cache": "reuse the tasks that earlier runs have finished",
        "--no-call-cache": "neither read nor write the call cache",
        "-v, --verbose": "show every event, and why a task is not reused",
        ...OFFLINE,
      },
      config: RUN_SECTION,
      load: () => import("./commands/run.js"),
    },
    validate: {
      description: "check the inputs of a task or workflow, and run nothing",
      arguments: { ...FILE, ...INPUTS },
      options: { ...TARGET, ...OFFLINE },
      load: () => import("./commands/validate.js"),
    },
    inputs: {
      description: "print a template of the inputs of a task or workflow",
      arguments: FILE,
      options: {
        ...TARGET,
        "--yaml": "print YAML, and not JSON",
        "--nested-inputs": "include the optional inputs of its calls",
        "--hide-defaults": "include only what is required",
        ...OFFLINE,
      },
      load: () => import("./commands/inputs.js"),
    },
    server: {
      description: "start an HTTP server to submit and monitor runs",
      options: {
        "--host <address>": "where it listens (default: 127.0.0.1)",
        "--port <number>": "0 takes any that is free (default: 8080)",
        "-o, --output-directory <folder>": "the folder of the runs (default: out)",
        "--database-url <path>": "the database (default: sprocket.db in that folder)",
        "--allowed-file-paths <folder...>": "a folder from which WDL may be run",
        "--allowed-urls <prefix...>": "a URL below which WDL may be run",
        "--allowed-input-paths <folder...>": "a folder that inputs can come from (default: any)",
        "--allowed-input-urls <prefix...>":
          "a URL prefix that inputs can come from (default: any, without cloud credentials)",
        "--allowed-origins <origin...>": "a site whose pages may use the server",
        ...BACKEND,
      },
      config: SERVER_SECTION,
      load: () => import("./commands/server.js"),
    },
    "runs list": {
      description: "list the recorded runs, the newest first",
      options: {
        ...OUTPUT,
        "-t, --target <name>": "only those of this task or workflow",
        "--status <status>": "only those that are running, completed, failed, and so on",
        "--limit <count>": "at most so many (default: 50)",
        ...JSON_OUTPUT,
      },
      load: () => import("./commands/runs-list.js"),
    },
    "runs show": {
      description: "show the sources, inputs, calls, commands and outputs of a run",
      arguments: { "[id]": "the run's id, or its beginning (default: the newest run)" },
      options: { ...OUTPUT, ...JSON_OUTPUT },
      load: () => import("./commands/runs-show.js"),
    },
    "index rebuild": {
      description: "make the links under index/ again, from the database",
      options: OUTPUT,
      load: () => import("./commands/index-rebuild.js"),
    },
    test: {
      description: "run the unit tests of WDL files, or the examples of a Markdown file",
      arguments: {
        "[paths...]": "WDL files, test files and folders (default: the workspace), or one .md file",
      },
      options: {
        "-w, --workspace <folder>": "the folder that holds test/fixtures/",
        "-t, --include-tag <tag...>": "only the tests with this tag (repeatable)",
        "-f, --filter-tag <tag...>": "leave out the tests with this tag (repeatable)",
        "--exclude-tag <tag...>": "the same as --filter-tag",
        "--filter <text>": "only the tests whose names hold this",
        "--list": "check the tests and count their executions, and run nothing",
        "--no-clean": "keep the folders of the executions that pass too",
        "--clean-all": "remove the folders of the executions that fail too",
        "--junit <file>": "write a JUnit report",
        "--no-ignore": "include what ignore files and the config leave out",
        ...BACKEND,
        ...OFFLINE,
        "--data <folder>": "Markdown: the files that the examples read (default: data/ beside it)",
        "--extract <folder>": "Markdown: write the examples out as a test suite, and run nothing",
      },
      config: TEST_SECTION,
      load: () => import("./commands/test.js"),
    },
  },
};

export default engine;
