import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { SetupError, type CommandContext } from "@wdl-lint/core";
import { codeOf, reasonOf } from "../messages/errors.js";
import { OutputFolder } from "../provenance/output-folder.js";
import { Allowlist } from "../server/allowlist.js";
import { BASE_PATH, createApp } from "../server/app.js";
import { exposureOf, inputExposureOf } from "../server/guards.js";
import { InputAllowlist, type InputLists } from "../server/input-allowlist.js";
import { Runner } from "../server/runner.js";
import { settingsOf, TOKEN_VARIABLE, type ServerSettings } from "../server/settings.js";
import { Interrupts } from "./interrupts.js";
import { engineFor } from "./setup.js";

/** How soon a run shows as failed when the process that had it has died. */
const SWEEP_MILLISECONDS = 1000;

export default async function serve(context: CommandContext): Promise<void> {
  const { cwd, linter } = context;
  const { log } = context.output;
  const settings = await settingsOf(context);
  const allowlist = new Allowlist(settings.paths, settings.urls, cwd);
  const allowedInputs = new InputAllowlist(settings, cwd);
  const token = takeToken();
  const { check, runsOn, importMap } = await linter.settings();
  const { offline, import_timeout: importTimeout } = check;
  const engine = await engineFor(context, settings.engine, settings.folder);
  const server = await listen(settings);
  let folder: OutputFolder | undefined;
  try {
    const {
      database,
      engine: { journal_mode: journal },
    } = settings;
    folder = new OutputFolder(settings.folder, { create: true, database, journal });
    const runner = new Runner(engine, folder, settings.mostRuns, log);
    const imports = { offline, importTimeout, runsOn, importMap, isAllowed: allowlist.has };
    const surroundings = { cwd, dialect: engine.dialect, folder, imports, allowedInputs };
    const app = createApp({ ...settings, token }, runner, surroundings, log);
    const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
    server.on("request", (request, response) => void answer(request, response));

    const interrupts = new Interrupts(() => log("canceling the runs; Ctrl-C again kills at once"));
    const sweeper = sweep(folder, log);
    announce(server, settings, token !== undefined, log);
    await once(interrupts.signal, "abort");
    await runner.close();
    clearInterval(sweeper);
    interrupts.close();
  } finally {
    server.close().closeAllConnections();
    await engine.backend.close?.();
    folder?.close();
  }
}

/** Tasks inherit the environment, and must not learn it. */
function takeToken(): string | undefined {
  const token = process.env[TOKEN_VARIABLE]?.trim();
  Reflect.deleteProperty(process.env, TOKEN_VARIABLE);
  if (token === "") throw new SetupError(`${TOKEN_VARIABLE} is set, but empty`);
  return token;
}

async function listen({ host, port }: ServerSettings): Promise<Server> {
  const server = createServer();
  try {
    if (host === "") throw new Error("the host is empty");
    await once(server.listen(port, host), "listening");
    return server;
  } catch (error) {
    const reason = codeOf(error) === "EADDRINUSE" ? "the port is in use" : reasonOf(error);
    throw new SetupError(`the server cannot listen on ${host}:${port}: ${reason}`);
  }
}

/** Logs a problem once, and not at every sweep. */
function sweep(folder: OutputFolder, log: (line: string) => void): NodeJS.Timeout {
  let previous: string | undefined;
  return setInterval(() => {
    const problem = folder.catchUp();
    if (problem === previous) return;
    previous = problem;
    log(
      problem === undefined
        ? "the database is up to date again"
        : `error: the database cannot be written: ${problem}`,
    );
  }, SWEEP_MILLISECONDS);
}

function announce(
  server: Server,
  lists: InputLists,
  hasToken: boolean,
  log: (line: string) => void,
): void {
  // Only a server on a Unix socket has another kind of address.
  const { address, family, port } = server.address() as AddressInfo;
  const base = `http://${family === "IPv6" ? `[${address}]` : address}:${port}${BASE_PATH}`;
  for (const warning of [
    exposureOf(address, hasToken) ?? [],
    inputExposureOf(address, lists),
  ].flat())
    log(`warning: ${warning}`);
  log(`listening at ${base}; ${base}/swagger-ui describes it`);
}
