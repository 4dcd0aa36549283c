import { join, resolve } from "node:path";
import type { CommandContext } from "@wdl-lint/core";
import { chooseBackend } from "../backends/choose.js";
import { dialectOf } from "../config/dialect.js";
import type { RunConfig } from "../config/sections.js";
import { OutputFolder } from "../provenance/output-folder.js";
import type { Engine } from "../runs/run.js";
import { storageOf } from "../server/settings.js";
import { resolveStorage } from "../storage/resolve-settings.js";
import { realPathOf } from "../system/file-system.js";

interface SetupFlags {
  readonly outputDir?: string;
  readonly backend?: string;
  readonly callCache?: boolean;
}

/** The section `run` governs all the engine's commands. The host has checked it against its schema. */
export async function runConfigOf({ linter }: CommandContext): Promise<RunConfig> {
  return (await linter.settings()).sections.run ?? {};
}

export async function outputPathOf(context: CommandContext): Promise<string> {
  const { outputDir }: SetupFlags = context.options;
  return resolve(context.cwd, outputDir ?? (await runConfigOf(context)).output_dir ?? "out");
}

/** How tasks are run, by the config and the flags. The caller closes the back end. */
export async function engineFor(
  { options, linter, cwd, output }: CommandContext,
  config: RunConfig,
  outputPath: string,
): Promise<Engine> {
  const flags: SetupFlags = options;
  const outputFolder = realPathOf(outputPath);
  const { catalog, runsOn } = await linter.settings();
  const dialect = dialectOf(config.dialect, runsOn);
  const warn = (message: string): void => output.log(`warning: ${message}`);
  const storage = resolveStorage(
    { cache_dir: join(outputFolder, "cache"), ...config.storage },
    cwd,
    warn,
  );
  const backend = await chooseBackend({
    types: catalog.backends,
    config: { ...config, dialect },
    name: flags.backend,
    outputFolder,
    warn,
  });
  const { container, cache = "off", cache_dir: folder, digests = "weak" } = config.task ?? {};
  const mode = (flags.callCache ?? cache !== "off") ? (cache === "off" ? "on" : cache) : undefined;
  return {
    backend,
    cwd,
    dialect,
    storage,
    fail: config.fail ?? "slow",
    container,
    cache: mode && {
      mode,
      strength: digests === "weak" ? digests : "strong",
      // Sprocket's word for its default.
      folder:
        folder === undefined || folder === "system"
          ? join(outputFolder, "cache")
          : realPathOf(resolve(cwd, folder)),
    },
  };
}

/** The images that a back end keeps are those of `run`. A result from its call cache would test nothing. */
export async function testEngineFor(context: CommandContext): Promise<Engine> {
  const engine = await engineFor(context, await runConfigOf(context), await outputPathOf(context));
  return { ...engine, cache: undefined };
}

/** Opens the output folder for the time of `work`. */
export async function withOutputFolder<Result>(
  context: CommandContext,
  { create }: { readonly create: boolean },
  work: (folder: OutputFolder) => Promise<Result> | Result,
): Promise<Result> {
  const { journal_mode: journal } = await runConfigOf(context);
  const path = await outputPathOf(context);
  // The server's folder has the server's database, wherever the config puts that.
  const served = storageOf((await context.linter.settings()).sections, context.cwd);
  const database = realPathOf(served.folder) === realPathOf(path) ? served.database : undefined;
  const folder = new OutputFolder(path, { create, journal, database });
  try {
    return await work(folder);
  } finally {
    folder.close();
  }
}
