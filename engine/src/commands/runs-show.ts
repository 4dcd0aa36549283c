import { printable, type CommandContext } from "@wdl-lint/core";
import { parseJson, valueOfDatum } from "@wdl-lint/core/inputs";
import { describeRun, type RunDetails, type TaskSummary } from "../provenance/history.js";
import { toJson } from "../values/json.js";
import { objectOf, type Value } from "../values/value.js";
import { columns, spanText, timeText } from "./columns.js";
import { withOutputFolder } from "./setup.js";

export default async function show(context: CommandContext): Promise<void> {
  const details = await withOutputFolder(context, { create: false }, (folder) =>
    describeRun(folder, context.arguments[0]),
  );
  context.output.print(context.options.json ? asJson(details) : printable(asText(details), true));
}

/** The inputs and outputs may hold integers that a JavaScript number cannot. */
function asJson({ run, sources, inputs, outputs, tasks }: RunDetails): string {
  const plain = (data: unknown): Value => valueOfDatum(parseJson(JSON.stringify(data), "strict"));
  const members = Object.entries({
    ...run,
    sources: plain(sources),
    inputs,
    outputs,
    tasks: plain(tasks),
  });
  return `${toJson(objectOf(members), { indent: "  " })}\n`;
}

function asText({ run, sources, inputs, outputs, tasks }: RunDetails): string {
  const facts = [
    ["run", run.uuid],
    ["target", run.target],
    ["status", run.status],
    ["began", `${timeText(run.created_at)}, by ${run.created_by} on ${run.host}`],
    ["took", spanText(run)],
    ["folder", run.directory],
    ["index", run.index_directory ?? ""],
  ];
  const parts = {
    error: run.error ?? "",
    sources: columns(sources.map(({ path, sha256 }) => [`sha256:${sha256}`, path])),
    inputs: toJson(inputs, { indent: "  " }),
    calls: tasks.map(taskText).join("\n"),
    outputs: outputs === null ? "" : toJson(outputs, { indent: "  " }),
  };
  const sections = Object.entries(parts).flatMap(([title, text]) =>
    text === "" ? [] : `\n${title}\n${indented(text, "  ")}`,
  );
  return columns(facts.filter(([, text]) => text !== "")) + sections.join("");
}

function taskText(task: TaskSummary): string {
  const { name, attempt, status, exit_code: code, directory, command } = task;
  const facts = [
    task.cached_from === null ? `attempt ${attempt}` : `reused from run ${task.cached_from}`,
    status,
    code === null ? "" : `exit code ${code}`,
    task.cached_from === null ? spanText(task) : "",
    task.container === null ? "" : `in ${task.container}`,
  ];
  return `${name}: ${facts.filter((fact) => fact !== "").join(", ")}\n  ${directory}\n${indented(command ?? "(its command is gone)", "  │ ")}`;
}

function indented(text: string, margin: string): string {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => `${(margin + line).trimEnd()}\n`)
    .join("");
}
