import { basename, extname } from "node:path";
import { readText, SetupError, type Linter } from "@wdl-lint/core";
import { clearConfigCache, resolveConfigFile } from "prettier";
import { parse } from "yaml";
import { FormatConfigs, isPrettierIgnored } from "../../commands/format/configs.js";
import { formatFile } from "../../commands/format/format-file.js";
import { markOf } from "../text.js";
import type { Job } from "./messages.js";

export async function formatText(
  linter: Linter,
  { path, text }: Job,
  isTrusted: boolean,
): Promise<string> {
  if ((await linter.isIgnored(path)) || (await isPrettierIgnored(path))) return text;
  await clearConfigCache();
  const config = isTrusted || !linter.searchesConfigs ? null : await resolveConfigFile(path);
  if (config !== null && !isPlainData(config)) {
    throw new SetupError(
      `nothing is formatted, since ${config} may run code and the workspace is not trusted`,
    );
  }
  const outcome = await formatFile(new FormatConfigs(linter), path, Buffer.from(text));
  if ("fault" in outcome) throw new SetupError(path + outcome.fault);
  return markOf(text) + outcome.after;
}

/** Prettier takes a config that is a single string for the name of a module, and imports that. */
function isPlainData(config: string): boolean {
  const extension = extname(config);
  if (extension === ".toml") return true;
  if (!["", ".json", ".yaml", ".yml"].includes(extension)) return false;
  try {
    const data = parse(readText(config).text ?? "") as { prettier?: unknown } | null;
    return typeof (basename(config, extension) === "package" ? data?.prettier : data) === "object";
  } catch {
    return false;
  }
}
