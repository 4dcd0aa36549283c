import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { ROOT } from "./command.js";
import { startRegistry } from "./registry.js";

/** How many milliseconds a test that installs the project may take. */
export const SLOW = 300_000;

const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/.test(name),
);
/** The environment in which npm asks nothing of the network. */
export const OFFLINE = {
  ...Object.fromEntries(inherited),
  npm_config_registry: await startRegistry(),
  npm_config_noproxy: "127.0.0.1",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

export function run(cwd: string, program: string, ...args: string[]) {
  return promisify(execFile)(program, args, { cwd, env: OFFLINE });
}

/** Copies the project as it stands, without what is installed or built. */
export function copyCheckout(target: string) {
  cpSync(ROOT, target, {
    recursive: true,
    filter: (path) => !["node_modules", "dist", "out", ".git"].includes(basename(path)),
  });
}

export async function commitAll(cwd: string) {
  await run(cwd, "git", "init", "--quiet");
  await run(cwd, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"];
  await run(
    cwd,
    "git",
    ...settings.flatMap((setting) => ["-c", setting]),
    "commit",
    "--quiet",
    "--message",
    "Snapshot",
  );
  return (await run(cwd, "git", "rev-parse", "HEAD")).stdout.trim();
}

/** A task with too many inputs for the rule of a new pack. */
export const MANY_INPUTS = `version 1.1
task t { input { ${Array.from({ length: 21 }, (_, index) => `Int n${index} = 1`).join(" ")} } command <<< >>> }
`;

/** The config that uses the pack of `packNewPlugin`. */
export const USING_NEW_PLUGIN = "plugins: [wdl-lint-plugin-lab]\nextends: [lab/recommended]\n";

/** Creates a pack with the command at `bin`, runs its tests, and returns the path of its tarball. */
export async function packNewPlugin(cwd: string, bin: string) {
  await run(cwd, process.execPath, bin, "new-plugin", "lab");
  const pack = join(cwd, "wdl-lint-plugin-lab");
  expect((await run(pack, "npm", "test")).stdout).toMatch(/pass 2\b/);
  await run(pack, "npm", "install");
  await run(pack, "npm", "test");
  await run(pack, "npm", "pack");
  return join(pack, "wdl-lint-plugin-lab-0.1.0.tgz");
}
