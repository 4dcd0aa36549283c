import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findings, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const UNTIDY = `version 1.1
task hello { input { String name = "x" } command <<< echo '~{name}' >>> output { String said = read_string(stdout()) } }
workflow main { input { String name } call hello { input: name } output { String said = hello.said } }
`;
const FILES = {
  ".wdllintrc": 'plugins: ["@wdl-lint/engine"]\nrun: { backend: local }',
  "a.wdl": UNTIDY,
  "inputs.json": '{"main.name": "Ari"}',
  "slow.wdl": UNTIDY,
  "slow.yaml": "hello:\n  - name: long\n    tags: [slow]\n",
};
const sprocket = (line: string, files = FILES) => wdlLint(folderWith(files), line.split(" "));

it.each([
  "lint . -e TodoComment -e ContainerUri",
  "check -l --hide-warnings",
  "check --suppress-imports --deny-notes a.wdl",
  "dev doc -v .",
  "-vv dev doc .",
  "dev doc -q --prioritize-workflows-view .",
  "-q check a.wdl",
  "-c .wdllintrc -v format view a.wdl",
  "explain SnakeCase --verbose",
  "config resolve -v",
  "validate -v a.wdl @inputs.json",
  "inputs a.wdl --entrypoint hello",
  "run -v a.wdl inputs.json",
  "-v run a.wdl --entrypoint main name=World",
  "run --output-dir output --target main a.wdl inputs.json main.name=Ari",
])("`sprocket %s` works", (line) => {
  const { status, stderr } = sprocket(line);
  expect(status, stderr).toBe(0);
});

it("-v says what is in use, and changes no result", () => {
  const { stdout, stderr } = sprocket("check a.wdl -v -f json");
  expect(JSON.parse(stdout)).toHaveLength(1);
  expect(stderr).toMatch(/configs: .wdllintrc\n.*plugins: @wdl-lint\/engine\n.*finished in/);
});

it("the older flags of `run` work, and -q hides the note about them", () => {
  const cwd = folderWith(FILES);
  const args = "run --output there --overwrite -e hello a.wdl".split(" ");
  const { stdout, stderr } = wdlLint(cwd, args);
  expect(JSON.parse(stdout)).toEqual({ "hello.said": "x" });
  expect(stderr).toMatch(/`--overwrite` has no effect[^]*there\/runs\/hello/);
  expect(wdlLint(cwd, ["-q", ...args]).stderr).not.toContain("no effect");
});

it("--warn and --note set a rule's severity", () => {
  const found = findings(folderWith(FILES), [
    "a.wdl",
    "--only-rule",
    "MetaSections",
    "--warn",
    "MetaSections",
  ]);
  expect(found[0]).toBe("a.wdl:2:6 warning MetaSections");
});

describe("format", () => {
  it("check fails until overwrite has run", () => {
    const cwd = folderWith({ "a.wdl": UNTIDY });
    expect(wdlLint(cwd, ["format", "check", "a.wdl"]).status).toBe(1);
    const { stdout } = wdlLint(cwd, ["format", "view", "a.wdl"]);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toBe(UNTIDY);
    expect(wdlLint(cwd, ["format", "overwrite", "."]).status).toBe(0);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toBe(stdout);
    expect(wdlLint(cwd, ["format", "check"]).status).toBe(0);
  });

  it("still takes a folder named `check` as a path", () => {
    expect(sprocket("format check", { "check/a.wdl": UNTIDY })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^version/),
    });
  });

  it.each([
    ['"100"', "must be a whole number or `none`; a number or a Boolean goes without quotes"],
    ['"wide"', "must be a whole number or `none`, not `wide`"],
  ])("explains max_line_length = %s", (value, message) => {
    const files = { "a.wdl": UNTIDY, "sprocket.toml": `[format]\nmax_line_length = ${value}` };
    expect(sprocket("format", files).stderr).toContain(
      `sprocket.toml:2:19: \`format.max_line_length\` ${message}`,
    );
  });
});

it.each([
  ["dev test a.wdl", "note: there are no tests"],
  [
    "dev test --exclude-tag reference --exclude-tag slow slow.wdl",
    "note: the flags choose no test",
  ],
])("`sprocket %s` succeeds, and says that nothing ran", (line, message) => {
  expect(sprocket(line)).toMatchObject({ status: 0, stderr: expect.stringContaining(message) });
});

it("a command that has no equivalent says so", () => {
  expect(sprocket("dev module sign --key k")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no equivalent"),
  });
});
