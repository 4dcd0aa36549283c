import { resolve } from "node:path";
import type { CommandContext } from "@wdl-lint/core";
import type { RunConfig } from "../config.js";
import { OutputFolder } from "../provenance/output-folder.js";

/** The section `run` governs all the engine's commands. The host has checked it against its schema. */
export async function runConfigOf({ linter }: CommandContext): Promise<RunConfig> {
  return (await linter.settings()).sections.run ?? {};
}

/** Opens the output folder for the time of `work`. */
export async function withOutputFolder<Result>(
  context: CommandContext,
  { create }: { readonly create: boolean },
  work: (folder: OutputFolder) => Promise<Result> | Result,
): Promise<Result> {
  const { outputDir }: { readonly outputDir?: string } = context.options;
  const { output_dir: configured = "out", journal_mode: journal } = await runConfigOf(context);
  const folder = new OutputFolder(resolve(context.cwd, outputDir ?? configured), {
    create,
    journal,
  });
  try {
    return await work(folder);
  } finally {
    folder.close();
  }
}
