import { join } from "node:path";
import { analyze } from "@wdl-lint/core";
import { expect } from "vitest";
import { folderWith } from "../../test/folder.js";
import { chooseBackend } from "../src/backends/choose.js";
import { BACKENDS } from "../src/backends/types.js";
import { textOfError } from "../src/messages/errors.js";
import { readAssignments, textOfFault } from "../src/inputs/assignments.js";
import { bindInputs } from "../src/inputs/bind.js";
import { chooseTarget } from "../src/inputs/target.js";
import { programOf } from "../src/program/program.js";
import { OutputFolder } from "../src/provenance/output-folder.js";
import { Session } from "../src/provenance/sessions.js";
import { runAndRecord } from "../src/runs/run.js";
import { toJson } from "../src/values/json.js";

export { wdl } from "../../core/test/marked.js";

/** Checks `text` as main.wdl in a real folder, and binds the arguments to its target. */
export async function bind(
  text: string,
  { files = {}, args = [], cwd = folderWith(files), dialect = "wdl" } = {},
) {
  const root = await analyze({ path: join(cwd, "main.wdl"), text });
  expect(root.diagnostics.map(({ message }) => message)).toEqual([]);
  const program = programOf(root);
  const read = readAssignments(args, cwd);
  const keys = read.assignments.map(({ key }) => key.text);
  const target = chooseTarget(root, undefined, keys);
  const { inputs, faults, warnings } = bindInputs(program, target, read.assignments, {
    dialect,
    cwd,
  });
  const all = (read.faults.length > 0 ? read.faults : faults).map(textOfFault);
  return {
    cwd,
    program,
    target,
    inputs,
    warnings: warnings.map((warning) => textOfFault(warning).replaceAll(`${cwd}/`, "")),
    faults: all.map((fault) => fault.replaceAll(`${cwd}/`, "")),
  };
}

/** Runs it on a machine of four CPUs. The outputs come without the target's prefix. */
export async function run(text: string, { config = {}, ...options } = {}) {
  const dialect = config.dialect ?? "wdl";
  const { faults, ...invocation } = await bind(text, { ...options, dialect });
  expect(faults).toEqual([]);
  const backends = { default: { type: "local", cpu: 4, memory: "8 GiB" } };
  const backend = await chooseBackend({
    types: new Map(Object.entries(BACKENDS)),
    config: { backends, ...config },
    outputFolder: join(invocation.cwd, "out"),
    warn: expect.unreachable,
  });
  const folder = new OutputFolder(join(invocation.cwd, "out"), { create: true });
  const session = new Session(folder.database, "run");
  const events = [];
  const outcome = await runAndRecord({
    ...invocation,
    backend,
    storage: config.storage,
    urlPolicy: config.urlPolicy,
    dialect,
    fail: config.fail ?? "slow",
    folder,
    session,
    signal: new AbortController().signal,
    listener: (event) => events.push(event),
  });
  await backend.close();
  session.close();
  folder.close();
  const members = [...(outcome.outputs?.members ?? [])].map(([key, value]) => [
    key.replace(/^\w+\./, ""),
    toJson(value),
  ]);
  return {
    cwd: invocation.cwd,
    events,
    error: outcome.error && textOfError(outcome.error).replaceAll(`${invocation.cwd}/`, ""),
    json: Object.fromEntries(members),
    outputs: Object.fromEntries(members.map(([key, json]) => [key, JSON.parse(json)])),
  };
}

export async function outputsOf(text: string, options = {}) {
  const { error, outputs } = await run(text, options);
  expect(error).toBeUndefined();
  return outputs;
}

/** The JSON of `Type = expression`, or the error that it gives. */
export async function valueOf(
  declaration: string,
  { version = "1.3", before = "", files = {}, dialect = "wdl" } = {},
) {
  const head = version === "draft-2" ? "" : `version ${version}`;
  const [types, body = ""] = before.includes("|") ? before.split("|") : ["", before];
  const text = `${head}\n${types}\nworkflow w {\n${body}\noutput { ${declaration.replace(" = ", " it = ")} }\n}`;
  const { json, error } = await run(text, { files, config: { dialect } });
  return error?.replace(/^main\.wdl:\d+:\d+: /, "error: ") ?? json.it;
}
