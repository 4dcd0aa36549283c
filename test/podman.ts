import { execFileSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isInstalled } from "./command.js";

export const hasPodman = process.getuid?.() === 0 && isInstalled("podman") && isInstalled("runc");

/** The example's image. It is made here, and has a file `/inside` that the host has not. */
export const IMAGE = "ubuntu:24.04";

const PROGRAMS = "bash cat chown cut head id ln mkdir paste sh sleep sort tail touch tr wc".split(
  " ",
);

const CONTAINERS = `
[containers]
default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
netns = "none"
[engine]
runtime = "runc"
cgroup_manager = "cgroupfs"
events_logger = "none"`;

/** Gives this process a Podman with storage of its own, which may pull from loopback alone. */
export function startPodman() {
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-podman-"));
  const configure = (variable: string, text: string) =>
    writeFileSync((process.env[variable] = join(folder, variable)), text);
  configure("CONTAINERS_CONF", `${CONTAINERS}\ntmp_dir = "${folder}/tmp"`);
  configure(
    "CONTAINERS_STORAGE_CONF",
    `[storage]\ndriver = "vfs"\ngraphroot = "${folder}/root"\nrunroot = "${folder}/run"`,
  );
  const reach = (...registries: string[]) =>
    configure(
      "CONTAINERS_REGISTRIES_CONF",
      [
        ...["docker.io", "localhost"].map((name) => `location = "${name}"\nblocked = true`),
        ...registries.map((name) => `location = "${name}"\ninsecure = true`),
      ]
        .map((table) => `[[registry]]\n${table}\n`)
        .join(""),
    );
  reach();
  delete process.env.CONTAINER_HOST;

  const podman = (...args: string[]) =>
    execFileSync("podman", args, { encoding: "utf8", stdio: "pipe" }).trim();
  const layer = makeLayer(folder);
  const addImage = (name: string, ...changes: string[]) =>
    podman("import", ...changes.map((change) => `--change=${change}`), layer, name);
  addImage(`docker.io/library/${IMAGE}`, 'ENTRYPOINT ["/absent"]');
  return {
    podman,
    addImage,
    reach,
    layer: () => readFileSync(layer),
    containers: () => podman("ps", "--all", "--quiet").split("\n").filter(Boolean),
    stop() {
      podman("rm", "--all", "--force", "--time=0");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** An archive of Bash, a few tools and their libraries. */
export function makeLayer(folder: string) {
  const root = makeRoot(folder);
  execFileSync("tar", ["-C", root, "-cf", `${root}.tar`, "."]);
  return `${root}.tar`;
}

/** The same files as a folder. */
export function makeRoot(folder: string) {
  const root = join(folder, "image");
  const shell = (script: string, ...args: string[]) =>
    execFileSync("bash", ["-c", script, "-", ...args], { encoding: "utf8" }).match(/\/\S+/g);
  const programs = shell('type -P "$@"', ...PROGRAMS);
  for (const path of new Set([...programs, ...shell("ldd \"$@\" | grep -v ':$'", ...programs)]))
    cpSync(path, join(root, path), { dereference: true });
  mkdirSync(join(root, "tmp"));
  chmodSync(join(root, "tmp"), 0o1777);
  writeFileSync(join(root, "inside"), "");
  return root;
}
