import { SetupError, type CommandContext, type CommandOutput } from "@wdl-lint/core";
import { chooseBackend } from "../backends/choose.js";
import { withCall, type RunError } from "../errors.js";
import { indexDirectory, obstacleTo } from "../provenance/index-links.js";
import { Session } from "../provenance/sessions.js";
import { runAndRecord } from "../run.js";
import { toJson } from "../values/json.js";
import { Interrupts } from "./interrupts.js";
import { loadInvocation } from "./load.js";
import { progressFor } from "./progress.js";
import { runConfigOf, withOutputFolder } from "./setup.js";

interface RunFlags {
  readonly backend?: string;
  readonly indexOn?: string;
}

export default async function run(context: CommandContext): Promise<number> {
  const { cwd, output } = context;
  const flags: RunFlags = context.options;
  const config = await runConfigOf(context);
  const index = flags.indexOn === undefined ? undefined : indexDirectory(flags.indexOn);
  const backend = chooseBackend(config, flags.backend);
  const invocation = await loadInvocation(context);
  if (!invocation) return 1;

  return withOutputFolder(context, { create: true }, async (folder) => {
    const obstacle = index === undefined ? undefined : obstacleTo(folder, index);
    if (obstacle !== undefined) throw new SetupError(obstacle);
    const session = new Session(folder.database, "run");
    const progress = progressFor(output);
    const interrupts = new Interrupts(() => progress.say("stopping; Ctrl-C again kills at once"));
    const outcome = await runAndRecord({
      ...invocation,
      backend,
      cwd,
      fail: config.fail ?? "slow",
      folder,
      session,
      indexDirectory: index,
      signal: interrupts.signal,
      listener: progress.listener,
    }).finally(async () => {
      await backend.close();
      for (const part of [interrupts, progress, session]) part.close();
    });
    switch (outcome.status) {
      case "completed":
        output.print(`${toJson(outcome.outputs, { indent: "  " })}\n`);
        return 0;
      case "failed":
        await showFailure(output, outcome.error);
        return 1;
      case "canceled":
        output.log("the run is canceled");
        return interrupts.status;
    }
  });
}

async function showFailure(
  output: CommandOutput,
  { message, call, place, details }: RunError,
): Promise<void> {
  const text = withCall(message, call);
  if (place)
    await output.showErrors(place.model, [{ ...place.range, code: "RunFailed", message: text }]);
  else output.log(`error: ${text}`);
  if (details.length > 0) output.log(details.join("\n"));
}
