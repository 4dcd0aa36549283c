import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { BIN, isInstalled } from "../command.js";
import { folderWith } from "../folder.js";
import {
  commitAll,
  copyCheckout,
  MANY_INPUTS,
  OFFLINE,
  packNewPlugin,
  SLOW,
  USING_NEW_PLUGIN,
} from "../npm.js";

const BROKEN = "version 1.0\nworkflow w { Int n = [] }\n";
const PYTHON = "version 1.0\ntask t { command <<< python3 -c 'print(' >>> }\n";

it.runIf(isInstalled("pre-commit") && isInstalled("git"))(
  "pre-commit runs the hooks from a clone, with a new pack",
  { timeout: SLOW },
  async () => {
    const clone = folderWith();
    copyCheckout(clone);
    const pack = await packNewPlugin(folderWith(), BIN);
    const hooks = {
      repos: [
        {
          repo: clone,
          rev: await commitAll(clone),
          hooks: ["wdl-lint", "wdl-lint-format"].map((id) => ({
            id,
            language_version: "system",
            additional_dependencies: [pack],
          })),
        },
      ],
    };
    const cwd = folderWith({
      ".pre-commit-config.yaml": JSON.stringify(hooks),
      ".wdllintrc": USING_NEW_PLUGIN,
      "many.wdl": MANY_INPUTS,
      ".wdllintignore": "vendor",
      "vendor/b.wdl": BROKEN,
      "a.wdl": BROKEN,
      "notes.txt": BROKEN,
      "python.wdl": PYTHON,
    });
    await commitAll(cwd);
    const env = { ...OFFLINE, PRE_COMMIT_HOME: folderWith() };
    const preCommit = () => promisify(execFile)("pre-commit", ["run", "--all-files"], { cwd, env });

    const failed = await preCommit().catch((error) => error);
    expect(failed.stdout.match(/(?<=error\[TypeMismatch\].*\n.*─ )\S+/g), failed.stdout).toEqual([
      "a.wdl:2:22",
    ]);
    expect(failed.stdout).toContain("Python syntax error");
    expect(failed.stdout).toContain("warning[lab/FewInputs]");
    expect(failed.code).toBe(1);
    const formatted = readFileSync(join(cwd, "a.wdl"), "utf8");
    expect(formatted).toBe("version 1.0\n\nworkflow w {\n    Int n = []\n}\n");
    expect(readFileSync(join(cwd, "vendor/b.wdl"), "utf8")).toBe(BROKEN);
    writeFileSync(join(cwd, "a.wdl"), formatted.replace("[]", "1"));
    writeFileSync(join(cwd, "python.wdl"), "version 1.0\n\nworkflow w {}\n");
    expect((await preCommit()).stdout.match(/Passed/g)).toHaveLength(2);
  },
);
