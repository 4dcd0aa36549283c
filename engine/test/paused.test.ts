import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { folderWith } from "../../test/folder.js";
import { writeEntryScript } from "../src/backends/containers/container-job.js";
import { Launcher } from "../src/backends/local/launcher.js";
import { writeBatchScript } from "../src/backends/slurm/batch-script.js";

const PAUSE = "(sleep 0.4; kill -CONT $$) & kill -STOP $$";

/** A job whose shells dawdle before they leave job control, as they may on a busy machine. */
function jobOf(command: string) {
  const dawdle = `set() { [[ $1 == +m ]] && sleep 0.2; builtin set "$@"; }`;
  const directory = folderWith({ command, dawdle, "work/.keep": "" });
  vi.stubEnv("BASH_ENV", join(directory, "dawdle"));
  return { directory, environment: {} };
}

afterEach(() => vi.unstubAllEnvs());

describe.each([
  [`${PAUSE}; exit 3`, 3],
  [`${PAUSE}; kill -9 $$`, 137],
  ["exit 147", 147],
])("`%s` ends with %i", (command, code) => {
  it("on the host", async () => {
    const job = jobOf(command);
    const launcher = new Launcher();
    await launcher.start(job, "command");
    launcher.close();
    expect(await launcher.wait()).toBe(code);
  });

  it("in a batch script", () =>
    expect(spawnSync("bash", [writeBatchScript(jobOf(command), undefined, 0)]).status).toBe(code));

  it("in a container's first process", () => {
    // Its standard input has to stay open.
    const args = ["-c", 'bash "$0" <> <(:)', writeEntryScript(jobOf(command))];
    expect(spawnSync("bash", args, { stdio: "ignore" }).status).toBe(code);
  });
});
