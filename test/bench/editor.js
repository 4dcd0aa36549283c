// Times the language server as an editor meets it: npm run bench:editor -- FOLDER [FILE]
// Without a file, it takes the folder's largest.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { env, MACHINE, quantile, wdlLint } from "./timing.js";

const EDITS = 101;
const REQUESTS = 21;
const MILLISECONDS_BETWEEN_KEYS = 100;

if (!process.argv[2]) throw new Error("name a folder of WDL");
const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2]);
const path = process.argv[3] ? resolve(folder, process.argv[3]) : largestIn(folder);
const uri = pathToFileURL(path).href;
const text = readFileSync(path, "utf8");

// The typing goes into the name of the last output, so that the file parses and every rule runs.
const [output] = [...text.matchAll(/^\s*output\s*\{\s*\w\S*\s+\w+/gm)].slice(-1);
if (!output) throw new Error(`${path} has no output to edit`);
const position = TextDocument.create(uri, "wdl", 0, text).positionAt(
  output.index + output[0].length,
);

function largestIn(root) {
  const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".wdl"));
  const paths = names.map((name) => join(root, name));
  return paths.sort((a, b) => statSync(b).size - statSync(a).size)[0];
}

async function measure(label, count, work) {
  const times = [];
  for (let round = 0; round < count; round++) {
    const start = performance.now();
    await work(round);
    times.push(performance.now() - start);
    await pause(MILLISECONDS_BETWEEN_KEYS);
  }
  const at = (share) => `${quantile(times, share).toFixed(0)} ms`;
  console.log(`${label}: ${at(0.5)}${count > 1 ? `, nine in ten within ${at(0.9)}` : ""}`);
}

const [node, ...args] = wdlLint("lsp", "--offline", "--off", "ShellCheck");
const server = spawn(node, args, { env, stdio: ["pipe", "pipe", "inherit"] });
const connection = createProtocolConnection(server.stdout, server.stdin);
connection.listen();

const ask = (method, params) =>
  connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...params });

/** Sends a version of the file, and waits for the findings of that version. */
function findingsAfter(method, params) {
  return new Promise((done, fail) => {
    connection.onNotification("textDocument/publishDiagnostics", ({ version, diagnostics }) => {
      const fault = diagnostics.find(({ code }) => code === "SetupError" || code === "SyntaxError");
      if (fault) fail(new Error(`no rule has run: ${fault.message}`));
      else if (version === params.textDocument.version) done(diagnostics);
    });
    connection.sendNotification(`textDocument/${method}`, params);
  });
}

console.log(MACHINE);
console.log(`${relative(folder, path)}, ${text.split("\n").length} lines; medians`);
let findings;
await measure("from the start to the first findings", 1, async () => {
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});
  findings = await findingsAfter("didOpen", {
    textDocument: { uri, languageId: "wdl", version: 0, text },
  });
});
await measure(`from an edit to its findings, ${findings.length} of them`, EDITS, (round) => {
  const isTyped = round % 2 === 0;
  const end = { ...position, character: position.character + (isTyped ? 0 : 1) };
  const contentChanges = [{ range: { start: position, end }, text: isTyped ? "x" : "" }];
  return findingsAfter("didChange", { textDocument: { uri, version: round + 1 }, contentChanges });
});
const value = TextDocument.create(uri, "wdl", 0, text).positionAt(
  text.indexOf("=", output.index) + 3,
);
await measure("hover", REQUESTS, () => ask("hover"));
await measure("completion", REQUESTS, () => ask("completion", { position: value }));
await measure("references", REQUESTS, () => ask("references", { context: {} }));
await measure("rename", REQUESTS, () => ask("rename", { newName: "another_name" }));
await measure("formatting", REQUESTS, () => ask("formatting", { options: {} }));
await connection.sendRequest("shutdown");
await connection.sendNotification("exit");
