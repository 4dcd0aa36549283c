import { join } from "node:path";
import { didYouMean, SetupError, type Catalog } from "@wdl-lint/core";
import type { RunConfig } from "../config/sections.js";
import { asRunError, RunError, Stopped } from "../messages/errors.js";
import type { Backend, BackendFactory, Job } from "./backend.js";
import type { BuiltInContext } from "./settings.js";
import { withTmpdirScript } from "./tmpdir.js";

export interface BackendChoice {
  /** The types that the plugins in use have, ours included. */
  readonly types: Catalog["backends"];
  readonly config: RunConfig;
  /** That of a table under `backends`, or a type. */
  readonly name?: string;
  readonly outputFolder: string;
  readonly warn: (message: string) => void;
}

export async function chooseBackend(choice: BackendChoice): Promise<Backend> {
  const { types, config, outputFolder, warn } = choice;
  const tables = new Map(Object.entries(config.backends ?? {}));
  const name = choice.name ?? config.backend ?? "default";
  const settings = tables.get(name) ?? [...tables.values()].find(({ type }) => type === name) ?? {};
  const type = settings.type ?? (name === "default" ? "auto" : name);
  const entry = types.get(type);
  if (!entry) {
    const names = [...new Set([...types.keys(), ...(settings.type ? [] : tables.keys())])];
    throw new SetupError(
      `there is no back end \`${type}\`${didYouMean(type, names) || `; there are ${names.join(", ")}`}`,
    );
  }
  const { cpu_limit_behavior = "try_with_max", memory_limit_behavior = "try_with_max" } =
    config.task ?? {};
  const limits = { cpu: cpu_limit_behavior, memory: memory_limit_behavior };
  try {
    // The host does not know the type, and plain JavaScript would not keep to it anyway.
    const loaded = await entry.load();
    const create = loaded.default as BackendFactory;
    if (typeof create !== "function") throw new Error("its default export is not a function");
    const context = { settings, limits, cacheFolder: join(outputFolder, "cache"), warn };
    if (!("isBuiltIn" in loaded)) return guarded(await create(context), withTmpdirScript);
    const builtIn: BuiltInContext = { ...context, dialect: config.dialect };
    return guarded(await create(builtIn), (job) => job);
  } catch (error) {
    throw new SetupError(`the back end \`${name}\` cannot be used: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** Whatever a back end throws is the fault of a task, and no crash of the engine. */
function guarded(backend: Backend, prepare: (job: Job) => Job): Backend {
  if (typeof backend.reserve !== "function" || !(backend.width >= 1))
    throw new Error("it needs a function `reserve`, and a `width` of at least 1");
  const guard = async <Result>(
    signal: AbortSignal,
    work: () => Promise<Result>,
  ): Promise<Result> => {
    try {
      return await work();
    } catch (error) {
      throw signal.aborted ? new Stopped() : (asRunError(error) ?? new RunError(messageOf(error)));
    }
  };
  return {
    width: backend.width,
    reserve: (request, signal) =>
      guard(signal, async () => {
        const reservation = await backend.reserve(request, signal);
        const { cpu, memory, gpus, container } = reservation.allotment;
        return {
          allotment: { cpu, memory: Math.ceil(memory), gpus, container },
          run: (job, killing) => guard(killing, () => reservation.run(prepare(job), killing)),
          release: () => reservation.release?.(),
        };
      }),
    identify: (request, signal) =>
      guard(
        signal,
        async () => (await backend.identify?.(request, signal)) ?? request.containers.join(),
      ),
    close: async () => backend.close?.(),
  };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
