import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { isInstalled } from "./command.js";
import { IMAGE, makeLayer } from "./podman.js";

/** The user and group id of `nobody`. */
export const NOBODY = 65534;

export const hasDocker =
  process.getuid?.() === 0 && isInstalled("dockerd") && isInstalled("docker");

/**
 * Gives this process a Docker daemon of its own, with the image of `podman.ts`. The daemon has no
 * network, so it cannot pull. The group of the user `nobody` may use it too.
 */
export async function startDocker() {
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-docker-"));
  chmodSync(folder, 0o755);
  const previous = process.env.DOCKER_HOST;
  process.env.DOCKER_HOST = `unix://${folder}/docker.sock`;
  writeFileSync(join(folder, "daemon.json"), "{}");
  const { stdout: version } = spawnSync("dockerd", ["--version"], { encoding: "utf8" });
  // Docker 20 would otherwise write its key to /etc/docker.
  if (version.includes("version 20."))
    writeFileSync(join(folder, "daemon.json"), `{"deprecated-key-path": "${folder}/key.json"}`);
  // It would otherwise use the machine's containerd, if one is running.
  const hideContainerd =
    '[ ! -d /run/containerd ] || mount -t tmpfs tmpfs /run/containerd; exec "$@"';
  const daemon = spawn(
    "unshare",
    [
      ...["--net", "--mount", "sh", "-c", hideContainerd, "-", "dockerd"],
      ...[`--config-file=${folder}/daemon.json`, `--host=${process.env.DOCKER_HOST}`],
      ...[`--data-root=${folder}/data`, `--exec-root=${folder}/x`, `--pidfile=${folder}/pid`],
      ...["iptables", "ip6tables", "ip-forward", "ip-masq"].map((name) => `--${name}=false`),
      ...["--bridge=none", `--group=${NOBODY}`],
    ],
    { stdio: ["ignore", "ignore", "pipe"] },
  );
  const ended = once(daemon, "exit");
  let log = "";
  daemon.stderr.on("data", (chunk) => (log += chunk));
  const isUp = () => {
    if (daemon.exitCode !== null) throw new Error(`dockerd has ended:\n${log}`);
    return spawnSync("docker", ["version"]).status === 0;
  };
  await vi.waitUntil(isUp, { timeout: 60_000, interval: 200 });

  const docker = (...args: string[]) =>
    execFileSync("docker", args, { encoding: "utf8", stdio: "pipe" }).trim();
  docker("import", '--change=ENTRYPOINT ["/absent"]', makeLayer(folder), IMAGE);
  return {
    docker,
    containers: () => docker("ps", "--all", "--quiet").split("\n").filter(Boolean),
    async stop() {
      daemon.kill();
      await ended;
      process.env.DOCKER_HOST = previous;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
