import { execFileSync, spawn } from "node:child_process";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { isInstalled } from "./command.js";
import { freePorts } from "./ports.js";

export const hasSlurm =
  process.getuid?.() === 0 && isInstalled("munged") && isInstalled("slurmctld", "-V");

const configOf = (folder: string, ports: number[]) => `
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${ports[0]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=${folder}/munge.sock
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/%n
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/%n.pid
SlurmctldLogFile=${folder}/controller.log
SlurmdLogFile=${folder}/%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherParams=OverMemoryKill
JobAcctGatherFrequency=1
MessageTimeout=5
ReturnToService=2
KillWait=10
NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port=${ports[1]} CPUs=8 RealMemory=8000
NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port=${ports[2]} CPUs=8 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
PartitionName=other Nodes=n2 MaxTime=60 State=UP
`;

/** Gives this process a cluster of two nodes on loopback, without accounting. */
export async function startSlurm() {
  // Slurm listens where the host's name leads, so it may need to be told another name.
  const { address } = await lookup(hostname(), { family: 4 }).catch(() => ({ address: "" }));
  const renamed =
    address === "127.0.0.1"
      ? []
      : ["unshare", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "-"];
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-slurm-"));
  chmodSync(folder, 0o755);
  for (const name of ["state", "n1", "n2"]) mkdirSync(join(folder, name));
  process.env.SLURM_CONF = join(folder, "slurm.conf");
  writeFileSync(process.env.SLURM_CONF, configOf(folder, await freePorts(3)));

  const ask = (program: string, ...args: string[]) =>
    execFileSync(program, args, { encoding: "utf8", stdio: "pipe" }).trim();
  const until = (isSo: () => boolean) => vi.waitUntil(isSo, { timeout: 60_000, interval: 200 });
  const daemon = (...words: string[]) => {
    const [program, ...args] = [...renamed, ...words];
    const child = spawn(program, args, { stdio: "ignore" });
    const ended = once(child, "exit");
    return () => (child.kill(), ended);
  };
  ask("mungekey", "-c", "-k", join(folder, "munge.key"));
  const stopMunge = daemon(
    "munged",
    ...["--foreground", "--origin=127.0.0.1", `--socket=${folder}/munge.sock`],
    ...["key", "pid", "seed"].map((name) => `--${name}-file=${folder}/munge.${name}`),
  );
  await until(() => existsSync(join(folder, "munge.sock")));
  let stopController = daemon("slurmctld", "-D", "-c");
  const nodes = ["n1", "n2"].map((name) => daemon("slurmd", "-D", "-N", name));
  const untilIdle = () => until(() => ask("sinfo", "-hNpmain", "-o%t") === "idle\nidle");
  const jobs = (...args: string[]) => ask("squeue", "-ho%i", ...args).match(/\d+/g) ?? [];
  await untilIdle();
  return {
    ask,
    jobs,
    untilIdle,
    stopController: () => stopController(),
    startController: () => void (stopController = daemon("slurmctld", "-D")),
    async stop() {
      ask("scancel", "--user=root");
      await until(() => jobs().length === 0);
      await Promise.all([stopController, ...nodes].map((stop) => stop()));
      await stopMunge();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
