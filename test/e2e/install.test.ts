import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { isInstalled, ROOT } from "../command.js";

const SLOW = 300_000;
const scratch = mkdtempSync(join(tmpdir(), "wdl-lint-install-"));
const checkout = join(scratch, "checkout");

// Installing this checkout has put every package in npm's cache, so nothing here needs a registry.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  npm_config_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};
const run = (cwd: string, program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd, env });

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
  return project;
}

const PROGRAM = `
import { createLinter, defineRule, parse } from "wdl-lint-suite";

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
  }),
});

const { errorCount } = await createLinter().lintText("workflow w { Int a = [] }");
console.log(parse("version 1.2").version, errorCount);
`;

describe("installed outside the checkout", () => {
  beforeAll(() => {
    const isSource = (path: string) => !["node_modules", "dist", ".git"].includes(basename(path));
    cpSync(ROOT, checkout, { recursive: true, filter: isSource });
  });
  afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

  it.skipIf(!isInstalled("git"))(
    "from a git URL, it lints the example",
    { timeout: SLOW },
    async () => {
      await run(checkout, "git", "init", "--quiet");
      await run(checkout, "git", "add", ".");
      const settings = [
        "user.name=test",
        "user.email=test@example.org",
        "commit.gpgsign=false",
      ].flatMap((setting) => ["-c", setting]);
      await run(checkout, "git", ...settings, "commit", "--quiet", "--message", "Snapshot");
      await installInto("from-git", `git+${pathToFileURL(checkout).href}`);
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
      await run(
        checkout,
        "npm",
        "pack",
        "--pack-destination",
        scratch,
        "-w",
        "core",
        "-w",
        "rules",
        "-w",
        "cli",
      );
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
    });

    it("the packages lint the example on their own", { timeout: SLOW }, async () => {
      await installInto("from-packages", ...packed(/^wdl-lint-(?!suite).*tgz$/));
    });
  });
});
