import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { RunError } from "../../messages/errors.js";
import { digestOf } from "../../system/digest.js";
import { ask } from "../programs.js";
import {
  commonArguments,
  HOST_CGROUPS,
  type Container,
  type Image,
  type RootCheck,
  type Runtime,
} from "./runtime.js";

const ISOLATION = ["--containall", "--no-home", "--writable-tmpfs"];

const PROBE_MILLISECONDS = 120_000;

/** Apptainer, or Singularity, which has its command line. Its images are files. */
export class Apptainer implements Runtime {
  /** Anyone but root needs cgroups v2, and a session of systemd to ask. */
  readonly canLimit =
    process.getuid?.() === 0 ||
    (existsSync("/sys/fs/cgroup/cgroup.controllers") && "DBUS_SESSION_BUS_ADDRESS" in process.env);

  /** With `--fakeroot`, the user is root in the container. */
  readonly owner = "0:0";

  constructor(
    private readonly program: string,
    /** Where the images are kept. */
    private readonly folder: string,
  ) {}

  static async find(folder: string): Promise<Apptainer> {
    for (const program of ["apptainer", "singularity"])
      if ((await ask(program, ["--version"])).isSuccess) return new Apptainer(program, folder);
    throw new RunError("neither `apptainer` nor `singularity` is on PATH");
  }

  async obtain(name: string, onPull: () => void, signal: AbortSignal): Promise<Image> {
    if (/^(?:file:\/\/|\.{0,2}\/)|^[^:]*\.sif$/.test(name))
      return imageAt(name, resolve(name.replace(/^file:\/\//, "")));
    // It refuses a name that has both a tag and a digest.
    const uri = (/^[a-z][a-z-]*:\/\//.test(name) ? name : `docker://${name}`).replace(
      /:[^:/@]+@/,
      "@",
    );
    const stem = uri
      .replace(/^.*\/\//, "")
      .replace(/[^\w.-]/g, "_")
      .slice(-100);
    const path = join(this.folder, `${stem}-${digestOf(uri).slice(0, 12)}.sif`);
    if (existsSync(path)) return imageAt(name, path);
    onPull();
    mkdirSync(this.folder, { recursive: true });
    const draft = join(this.folder, `.${randomUUID()}.sif`);
    try {
      const { isSuccess, complaint } = await ask(this.program, ["pull", draft, uri], { signal });
      if (!isSuccess) throw new RunError(complaint);
      // Another run may have been quicker, and be using its own by now.
      if (!existsSync(path)) renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
    return imageAt(name, path);
  }

  /** Whether `--fakeroot` works depends on how the site has set up user namespaces. */
  async checkRoot(
    image: Image,
    { hasLimits, extraArguments, signal }: RootCheck,
  ): Promise<string | undefined> {
    const root = this.#rootArguments();
    if (root.length === 0) return undefined;
    const options = [...ISOLATION, ...root, ...(hasLimits ? ["--cpus=1"] : []), ...extraArguments];
    const { isSuccess, complaint } = await ask(
      this.program,
      ["exec", ...options, image.reference, "bash", "-c", "true"],
      { signal, timeout: PROBE_MILLISECONDS },
    );
    return isSuccess ? undefined : complaint;
  }

  start(container: Container): string[] {
    const { image, script, scratch, cpu, memory, isRoot, hasGpus, extraArguments } = container;
    // Only limits give it a cgroup of its own. Kills in a shared one may be those of other tasks.
    const hasCgroup = cpu !== undefined || memory !== undefined;
    return [
      // Without a `--workdir`, /tmp is a few megabytes of memory.
      ...[this.program, "exec", ...ISOLATION, `--workdir=${scratch}`],
      ...(isRoot ? this.#rootArguments() : []),
      ...(hasCgroup ? [`--mount=type=bind,src=/sys/fs/cgroup,dst=${HOST_CGROUPS},ro`] : []),
      ...commonArguments(container),
      ...(hasGpus ? ["--nv"] : []),
      ...extraArguments,
      ...[image.reference, "bash", script],
    ];
  }

  /** Its containers are plain children, and leave nothing. */
  remove(): string[] {
    return ["true"];
  }

  #rootArguments(): string[] {
    if (process.getuid?.() === 0) return [];
    // The host's `fakeroot` command would be run with the image's C library, which may not match.
    return this.program === "singularity"
      ? ["--fakeroot"]
      : ["--fakeroot", "--ignore-fakeroot-command"];
  }
}

function imageAt(name: string, path: string): Image {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new RunError(`${path} does not exist`);
  return { name, reference: path, id: `${name} ${stats.size} ${Math.floor(stats.mtimeMs)}` };
}
