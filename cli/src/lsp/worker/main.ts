import { SetupError } from "@wdl-lint/core";
import { UsageError } from "../../exit.js";
import { Jobs } from "./jobs.js";
import type { Reply, Request, WorkerOptions } from "./messages.js";

const [options = "{}", command = ""] = process.argv.slice(2);
// One `sprocket.toml` is looked for beside the command.
process.argv = [process.execPath, command, "lsp"];

const jobs = new Jobs(JSON.parse(options) as WorkerOptions);
const told = new Set<string>();

function reply(message: Reply): void {
  const setupFiles = jobs.setupFiles.filter((path) => !told.has(path));
  for (const path of setupFiles) told.add(path);
  process.send?.({ ...message, setupFiles }, undefined, undefined, () => undefined);
}

function describe(error: unknown): string {
  if (error instanceof SetupError || error instanceof UsageError) return error.message;
  if (process.env.WDL_LINT_DEBUG) console.error(error);
  const reason = error instanceof Error ? error.message : String(error);
  return `wdl-lint or one of its plugins crashed: ${reason}`;
}

process.on("message", ({ id, method, changes, ...job }: Request) => {
  for (const [path, text] of changes) {
    if (text === null) jobs.openTexts.delete(path);
    else jobs.openTexts.set(path, text);
  }
  jobs[method](job).then(
    (result) => reply({ id, result }),
    (error: unknown) => reply({ id, fault: describe(error) }),
  );
});

// A plugin may throw from a timer or leave a promise rejected, where no caller can catch it.
process.on("uncaughtException", (error) => reply({ fault: describe(error) }));
process.on("disconnect", () => process.exit());
// If a plugin has ended the process, it is its mending that the server has to watch for.
process.on("exit", () => reply({}));
