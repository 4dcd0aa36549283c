import { resolve } from "node:path";
import { SetupError, type CommandContext } from "@wdl-lint/core";
import type { RunConfig, ServerConfig } from "../config/sections.js";
import type { InputLists } from "./input-allowlist.js";

export const TOKEN_VARIABLE = "WDL_LINT_SERVER_TOKEN";

interface ServerFlags {
  readonly host?: string;
  readonly port?: string;
  readonly outputDirectory?: string;
  readonly databaseUrl?: string;
  readonly allowedFilePaths?: readonly string[];
  readonly allowedUrls?: readonly string[];
  readonly allowedInputPaths?: readonly string[];
  readonly allowedInputUrls?: readonly string[];
  readonly allowedOrigins?: readonly string[];
}

/** The host has checked them against their schemas. */
interface Sections {
  readonly run?: RunConfig;
  readonly server?: ServerConfig;
}

export interface Storage {
  readonly folder: string;
  /** Without it, the database lies in the folder. */
  readonly database?: string;
}

export interface ServerSettings extends Storage, InputLists {
  readonly host: string;
  readonly port: number;
  readonly paths: readonly string[];
  readonly urls: readonly string[];
  readonly origins: readonly string[];
  readonly mostRuns: number;
  readonly engine: RunConfig;
}

export async function settingsOf({
  options,
  linter,
  cwd,
}: CommandContext): Promise<ServerSettings> {
  const flags: ServerFlags = options;
  const sections: Sections = (await linter.settings()).sections;
  const { run = {}, server = {} } = sections;
  const { engine = {}, max_concurrent_runs: most } = server;
  const port = flags.port ?? String(server.port ?? 8080);
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new SetupError("`--port` takes a whole number up to 65535");
  return {
    ...storageOf(sections, cwd, flags),
    host: flags.host ?? server.host ?? "127.0.0.1",
    port: Number(port),
    paths: [server.allowed_file_paths ?? [], flags.allowedFilePaths ?? []].flat(),
    urls: [server.allowed_urls ?? [], flags.allowedUrls ?? []].flat(),
    inputPaths: joined(server.allowed_input_paths, flags.allowedInputPaths),
    inputUrls: joined(server.allowed_input_urls, flags.allowedInputUrls),
    origins: [server.allowed_origins ?? [], flags.allowedOrigins ?? []].flat().map(originOf),
    mostRuns: typeof most === "number" ? most : Infinity,
    engine: {
      ...run,
      ...engine,
      backends: { ...run.backends, ...engine.backends },
      task: { ...run.task, ...engine.task },
    },
  };
}

export function storageOf(
  { run, server = {} }: Sections,
  cwd: string,
  flags: ServerFlags = {},
): Storage {
  const folder = flags.outputDirectory ?? server.output_directory ?? server.output_dir;
  // That is Sprocket's word for no setting.
  const url = flags.databaseUrl ?? server.database?.url ?? "default";
  const path = url.replace(/^sqlite:(?:\/\/)?/, "");
  if (path.includes("://") || path === ":memory:")
    throw new SetupError(
      "the server's database has to be an SQLite file, such as sqlite://runs.db",
    );
  return {
    folder: resolve(cwd, folder ?? server.engine?.output_dir ?? run?.output_dir ?? "out"),
    database: url === "default" ? undefined : resolve(cwd, path),
  };
}

/** Keeps the difference between a list that is empty and a list that is not set. */
function joined(...lists: (readonly string[] | undefined)[]): string[] | undefined {
  return lists.some((list) => list !== undefined) ? lists.flatMap((list) => list ?? []) : undefined;
}

function originOf(text: string): string {
  const url = URL.parse(text);
  if (url?.href === `${url?.origin}/`) return url.origin;
  throw new SetupError(
    `an allowed origin is written like http://localhost:3000, unlike \`${text}\``,
  );
}
