import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { isInstalled, ROOT } from "../command.js";
import { folderWith } from "../folder.js";
import {
  commitAll,
  copyCheckout,
  MANY_INPUTS,
  packNewPlugin,
  run,
  SLOW,
  USING_NEW_PLUGIN,
} from "../npm.js";

const scratch = mkdtempSync(join(tmpdir(), "wdl-lint-install-"));
const checkout = join(scratch, "checkout");

async function installInto(name: string, ...packages: string[]) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  cpSync(join(ROOT, "examples/read-stats"), join(project, "examples"), { recursive: true });
  const { stderr } = await run(project, "npm", "install", ...packages);
  expect(stderr).not.toContain("EBADENGINE");
  const { stdout } = await run(
    project,
    join(project, "node_modules/.bin/wdl-lint"),
    "examples",
    "-f",
    "json",
  );
  expect(JSON.parse(stdout).map(({ errorCount }) => errorCount)).toEqual([0, 0, 0]);
  await run(project, join(project, "node_modules/.bin/wdl-lint"), "format", "--check", "examples");
  await run(project, join(project, "node_modules/.bin/wdl-lint"), "doc", "examples");
  const page = join(project, "examples/docs/read_stats/workflow.read_stats.html");
  expect(readFileSync(page, "utf8")).toContain('<figure class="diagram">');
  await expectPythonToBeChecked(project);
  return project;
}

async function expectPythonToBeChecked(project: string) {
  const path = join(project, "python.wdl");
  writeFileSync(path, "version 1.1\ntask t { command <<< python3 -c 'print(' >>> }\n");
  await expect(
    run(project, join(project, "node_modules/.bin/wdl-lint"), path),
  ).rejects.toMatchObject({
    stdout: expect.stringContaining("Python syntax error"),
  });
  rmSync(path);
}

async function expectEngineToRun(project: string) {
  const args = [
    "--plugin",
    "@wdl-lint/engine",
    "run",
    "--backend=local",
    "examples/read_stats.wdl",
    "examples/inputs.json",
  ];
  const { stdout } = await run(project, join(project, "node_modules/.bin/wdl-lint"), ...args);
  expect(JSON.parse(stdout)["read_stats.shallow_samples"]).toEqual(["lung"]);
}

async function expectPrettierToLoad(project: string, plugin: string) {
  writeFileSync(join(project, ".prettierrc"), `plugins: [${plugin}]`);
  writeFileSync(join(project, "untidy.wdl"), "version 1.1 workflow w{Int a=1}");
  await run(project, join(project, "node_modules/.bin/prettier"), "--write", "**/*.wdl");
  expect(readFileSync(join(project, "untidy.wdl"), "utf8")).toBe(
    "version 1.1\n\nworkflow w {\n    Int a = 1\n}\n",
  );
}

const PROGRAM = `
import { createLinter, defineRule, parse, type Task, type Workflow } from "wdl-lint-suite";

export const rule = defineRule({
  meta: { description: "", options: { max: { type: "integer", default: 1 } }, messages: { long: "" } },
  create: ({ options, report }) => ({
    Task(task) {
      if (task.name.name.length > options.max) report({ at: task, messageId: "long" });
      // @ts-expect-error There is no such message.
      report({ at: task, messageId: "short" });
      // @ts-expect-error The option is a number.
      options.max.length;
    },
    "Task:exit": (task) => task.name,
    "Task > Runtime": (node) => node.kind,
    "Task, Workflow": (node: Task | Workflow) => node.name,
  }),
});

const { errorCount } = await createLinter().lintText("workflow w { Int a = [] }");
console.log(parse("version 1.2").version, errorCount);
`;

const TASKS = `version 1.1
task a { command {} runtime { container: "ubuntu" memory: "~{1.5} GiB" } }
#@ approved: IT-7
task b { command {} runtime { container: "ubuntu" } }
`;

describe("installed outside the checkout", () => {
  beforeAll(() => copyCheckout(checkout));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

  it.skipIf(!isInstalled("git"))(
    "from a git URL, it lints and runs the example",
    { timeout: SLOW },
    async () => {
      await commitAll(checkout);
      await expectEngineToRun(await installInto("from-git", `git+${pathToFileURL(checkout).href}`));
    },
  );

  describe("from `npm pack`", () => {
    const packed = (pattern: RegExp) =>
      readdirSync(scratch)
        .filter((name) => pattern.test(name))
        .map((name) => join(scratch, name));

    beforeAll(async () => {
      await run(checkout, "npm", "ci", "--ignore-scripts");
      await run(checkout, "npm", "pack", "--pack-destination", scratch);
      const workspaces = [
        "core",
        "rules",
        "formatter",
        "prettier-plugin-wdl",
        "doc",
        "engine",
        "cli",
      ];
      const flags = workspaces.map((name) => `--workspace=${name}`);
      await run(checkout, "npm", "pack", "--pack-destination", scratch, ...flags);
    }, SLOW);

    it("the suite lints the example, and its API has types", { timeout: SLOW }, async () => {
      const project = await installInto("from-suite", ...packed(/^wdl-lint-suite-.*tgz$/));
      writeFileSync(join(project, "program.ts"), PROGRAM);
      const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
      await run(
        project,
        process.execPath,
        tsc,
        "--strict",
        "--module",
        "nodenext",
        "program.ts",
      ).catch(({ stdout }) => expect.fail(stdout));
      expect((await run(project, process.execPath, "program.js")).stdout).toBe("1.2 1\n");
      await expectEngineToRun(project);
      await run(project, "npm", "install", "prettier@3");
      await expectPrettierToLoad(project, "wdl-lint-suite/prettier-plugin");
    });

    it(
      "a new pack runs under a project install and a global install",
      { timeout: SLOW },
      async () => {
        const [suite] = packed(/^wdl-lint-suite-.*tgz$/);
        const prefix = folderWith();
        await run(prefix, "npm", "install", "--global", "--prefix", prefix, suite);
        const pack = await packNewPlugin(folderWith(), join(prefix, "bin/wdl-lint"));
        const files = { "a.wdl": MANY_INPUTS, ".wdllintrc": USING_NEW_PLUGIN };

        await run(prefix, "npm", "install", "--global", "--prefix", prefix, pack);
        const globally = await run(folderWith(files), join(prefix, "bin/wdl-lint"));
        expect(globally.stdout).toContain("warning[lab/FewInputs]");

        const project = folderWith({ ...files, "package.json": "{}" });
        await run(project, "npm", "install", suite, pack);
        expect(await run(project, join(project, "node_modules/.bin/wdl-lint"))).toEqual(globally);
      },
    );

    it(
      "the engine is a package of its own, and only it brings SQLite",
      { timeout: SLOW },
      async () => {
        const project = await installInto(
          "with-engine",
          ...packed(/^wdl-lint-(?:\d|core|rules|formatter|doc)/),
        );
        expect(existsSync(join(project, "node_modules/@photostructure"))).toBe(false);
        await run(project, "npm", "install", ...packed(/^wdl-lint-engine/));
        await expectEngineToRun(project);
      },
    );

    it("Prettier loads the plugin in an empty project", { timeout: SLOW }, async () => {
      const project = join(scratch, "with-prettier");
      mkdirSync(project);
      writeFileSync(join(project, "package.json"), "{}");
      await run(project, "npm", "install", ...packed(/^(?:prettier-|wdl-lint-(?:core|formatter))/));
      await expectPrettierToLoad(project, "prettier-plugin-wdl");
    });

    it(
      "the packages lint the example on their own, and take a packed rule pack",
      { timeout: SLOW },
      async () => {
        const pack = join(checkout, "examples/wdl-lint-plugin-acme");
        await run(pack, "npm", "test");
        await run(pack, "npm", "pack", "--pack-destination", scratch);
        const project = await installInto(
          "from-packages",
          ...packed(/^wdl-lint-(?!suite|engine).*tgz$/),
        );
        writeFileSync(
          join(project, ".wdllintrc"),
          "plugins: [wdl-lint-plugin-acme]\nextends: [essential, acme/recommended]",
        );
        writeFileSync(join(project, "a.wdl"), TASKS);
        const linting = run(
          project,
          join(project, "node_modules/.bin/wdl-lint"),
          "a.wdl",
          "--fix",
          "--unsafe-fixes",
          "-m",
          "one-line",
        );
        await expect(linting).rejects.toMatchObject({
          code: 1,
          stdout: expect.stringMatching(/^a.wdl:2:\d+: error\[acme\/ApprovedRegistry\].*\n$/),
        });
        expect(readFileSync(join(project, "a.wdl"), "utf8")).toBe(
          TASKS.replace("1.5", "ceil(1.5)"),
        );
      },
    );
  });
});
