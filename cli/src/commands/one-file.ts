import type { FileContent, Linter, Model } from "@wdl-lint/core";
import { UsageError } from "../exit.js";

/** The model of the one file that a command takes. It throws if the file cannot be read. */
export async function modelOfFile(
  linter: Linter,
  file: string | FileContent,
  offline: boolean,
): Promise<Model> {
  const [model] = await linter.analyzeFiles([file], { offline });
  const unreadable = model?.diagnostics.find(({ code }) => code === "UnreadableFile");
  if (model && !unreadable) return model;
  const name = typeof file === "string" ? `\`${file}\`` : "the input";
  throw new UsageError(unreadable?.message.replace(/^this file/, name));
}
