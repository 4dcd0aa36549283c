import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { isInstalled } from "../command.js";
import { folderWith } from "../folder.js";
import { commitAll, copyCheckout, OFFLINE, SLOW } from "../npm.js";

const BROKEN = "version 1.0\nworkflow w { Int n = [] }\n";

it.runIf(isInstalled("pre-commit") && isInstalled("git"))(
  "pre-commit runs the hook from a clone",
  { timeout: SLOW },
  async () => {
    const clone = folderWith();
    copyCheckout(clone);
    const hooks = {
      repos: [
        {
          repo: clone,
          rev: await commitAll(clone),
          hooks: [{ id: "wdl-lint", language_version: "system" }],
        },
      ],
    };
    const cwd = folderWith({
      ".pre-commit-config.yaml": JSON.stringify(hooks),
      ".wdllintignore": "vendor",
      "vendor/b.wdl": BROKEN,
      "a.wdl": BROKEN,
      "notes.txt": BROKEN,
    });
    await commitAll(cwd);
    const env = { ...OFFLINE, PRE_COMMIT_HOME: folderWith() };
    const preCommit = () =>
      spawnSync("pre-commit", ["run", "--all-files"], { cwd, env, encoding: "utf8" });

    const failed = preCommit();
    expect(failed.stdout.match(/(?<=error\[TypeMismatch\].*\n.*─ )\S+/g), failed.stdout).toEqual([
      "a.wdl:2:22",
    ]);
    expect(failed.status).toBe(1);
    writeFileSync(join(cwd, "a.wdl"), BROKEN.replace("[]", "1"));
    expect(preCommit().status).toBe(0);
  },
);
