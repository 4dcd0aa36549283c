import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isInstalled } from "./command.js";
import { makeRoot } from "./podman.js";

/**
 * The folder where conda-forge's `apptainer` is installed. It is kept off PATH, because the `auto`
 * back end of every other test would find it there and try to pull images.
 */
const PREFIX = process.env.TEST_APPTAINER_PREFIX;

export const hasApptainer =
  process.getuid?.() === 0 && PREFIX !== undefined && isInstalled(join(PREFIX, "bin/apptainer"));

/**
 * Puts Apptainer on this process's PATH until `stop`, and builds a small image. Slurm jobs inherit
 * that environment. Name `image` as a task's container, and add `settings` to the back end's table.
 */
export function startApptainer() {
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-apptainer-"));
  chmodSync(folder, 0o755);
  const config = readFileSync(join(PREFIX, "etc/apptainer/apptainer.conf"), "utf8");
  // Without systemd, Apptainer has to create the cgroups for limits itself.
  writeFileSync(
    join(folder, "apptainer.conf"),
    config.replace(/^systemd cgroups = .*/m, "systemd cgroups = no"),
  );
  mkdirSync(join(folder, "bin"));
  writeFileSync(
    join(folder, "bin/apptainer"),
    `#!/bin/sh
export APPTAINER_CONFIG_FILE='${folder}/apptainer.conf' APPTAINER_CACHEDIR='${folder}/cache'
PATH='${PREFIX}/bin':$PATH exec apptainer "$@"`,
    { mode: 0o755 },
  );
  const bin = `${folder}/bin:`;
  process.env.PATH = bin + process.env.PATH;

  const image = join(folder, "tools.sif");
  const root = makeRoot(folder);
  execFileSync("apptainer", ["build", image, root], { stdio: "pipe" });
  return {
    /** It has the same files as the image of `podman.ts`. */
    image,
    /** Builds it as a folder that this user owns, which can be run without access to /dev/fuse. */
    sandboxFor(uid: number) {
      const sandbox = join(folder, "sandbox");
      execFileSync("apptainer", ["build", "--sandbox", sandbox, root], { stdio: "pipe" });
      execFileSync("chown", ["-hR", `${uid}:${uid}`, sandbox]);
      return sandbox;
    },
    /** On a test machine that is itself a container, root may lack this capability. */
    settings: { extra_container_args: ["--drop-caps=CAP_SYS_RESOURCE"] },
    stop() {
      process.env.PATH = process.env.PATH.replace(bin, "");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
