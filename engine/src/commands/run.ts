import { setFlagsFromString } from "node:v8";
import { SetupError, type CommandContext, type CommandOutput } from "@wdl-lint/core";
import { withCall, type RunError } from "../messages/errors.js";
import { indexDirectory, obstacleTo } from "../provenance/index-links.js";
import { Session } from "../provenance/sessions.js";
import { runAndRecord } from "../runs/run.js";
import { toJson } from "../values/json.js";
import { Interrupts, STOPPING } from "./interrupts.js";
import { loadInvocation } from "./load.js";
import { progressFor } from "./progress.js";
import { redacted } from "./redacted-output.js";
import { engineFor, outputPathOf, runConfigOf, withOutputFolder } from "./setup.js";

interface RunFlags {
  readonly indexOn?: string;
  readonly verbose?: boolean;
}

export default async function run(context: CommandContext): Promise<number> {
  const output = redacted(context.output);
  const flags: RunFlags = context.options;
  const index = flags.indexOn === undefined ? undefined : indexDirectory(flags.indexOn);
  const invocation = await loadInvocation({ ...context, output });
  if (!invocation) return 1;
  const engine = await engineFor(context, await runConfigOf(context), await outputPathOf(context));

  // V8 would let a wide scatter's garbage grow to four times what is alive, in memory that the tasks need.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--heap-growing-percent=50");

  return withOutputFolder(context, { create: true }, async (folder) => {
    const obstacle = index === undefined ? undefined : obstacleTo(folder, index);
    if (obstacle !== undefined) throw new SetupError(obstacle);
    const session = new Session(folder.database, "run");
    const progress = progressFor(output, flags.verbose ?? false);
    const interrupts = new Interrupts(() => progress.say(STOPPING));
    const outcome = await runAndRecord({
      ...invocation,
      ...engine,
      folder,
      session,
      indexDirectory: index,
      signal: interrupts.signal,
      listener: progress.listener,
    }).finally(async () => {
      await engine.backend.close?.();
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
