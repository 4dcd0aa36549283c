import { SetupError, type CommandContext } from "@wdl-lint/core";
import { listRuns, STATUSES } from "../provenance/history.js";
import { columns, spanText, timeText } from "./columns.js";
import { withOutputFolder } from "./setup.js";

interface ListFlags {
  readonly target?: string;
  readonly status?: string;
  readonly limit?: string;
  readonly json?: boolean;
}

export default async function list(context: CommandContext): Promise<void> {
  const { target, status, limit = "50", json }: ListFlags = context.options;
  if (!/^[1-9]\d{0,8}$/.test(limit)) throw new SetupError("`--limit` takes a whole number above 0");
  if (status !== undefined && !STATUSES.some((known) => known === status))
    throw new SetupError(`\`--status\` takes one of ${STATUSES.join(", ")}`);
  const found = await withOutputFolder(context, { create: false }, (folder) =>
    listRuns(folder, { target, status, limit: Number(limit) + 1 }),
  );
  const runs = found.slice(0, Number(limit));
  const rows = runs.map((run) => [
    run.uuid.slice(0, 8),
    run.target,
    run.status,
    timeText(run.created_at),
    spanText(run),
    run.created_by,
  ]);
  context.output.print(
    json
      ? `${JSON.stringify(runs, undefined, 2)}\n`
      : columns([["ID", "TARGET", "STATUS", "BEGAN", "TOOK", "BY"], ...rows]),
  );
  if (found.length > runs.length)
    context.output.log("there are older runs, which a higher `--limit` shows");
}
