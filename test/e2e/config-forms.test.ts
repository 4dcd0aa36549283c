import { describe, expect, it } from "vitest";
import { findings, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";
import { folderWith } from "../folder.js";

const WDL = "version 1.1\nworkflow BadName {}\n";
const at = (severity: string, path = "a.wdl") => [`${path}:2:10 ${severity} SnakeCase`];
const CONFIG = '{ extends: "essential", rules: { SnakeCase: 2 } }';

it.each([
  ["warn", at("warning")],
  ["0", []],
  ["1", at("warning")],
  ["2", at("error")],
])("ESLint's level %s works for rules, tags and flags", (level, expected) => {
  const using = (text, ...flags) =>
    findings(folderWith({ "a.wdl": WDL, ".wdllintrc": `extends: essential\n${text}` }), flags);
  expect(using(`rules: { SnakeCase: ${level} }`)).toEqual(expected);
  expect(using(`rules: { SnakeCase: [${level}, { task: snake_case }] }`)).toEqual(expected);
  expect(using(`tags: { Naming: ${level} }\nrules: { FileName: 0 }`)).toEqual(expected);
  expect(using("", "--rule", `SnakeCase=${level}`)).toEqual(expected);
});

describe("a config file", () => {
  it.each([
    [".wdllintrc.js", `module.exports = ${CONFIG};`],
    [".wdllintrc.js", `export default ${CONFIG};`],
    [".wdllintrc.cjs", `module.exports = ${CONFIG};`],
    [".wdllintrc.mjs", `export default ${CONFIG};`],
    [".wdllintrc.toml", 'extends = "essential"\n[rules]\nSnakeCase = 2\n'],
  ])("can be %s, found or named", (name, text) => {
    const cwd = folderWith({ "a.wdl": WDL, [name]: text });
    expect(findings(cwd, [])).toEqual(at("error"));
    expect(findings(cwd, ["-s", "-c", name])).toEqual(at("error"));
    expect(wdlLint(cwd, ["config", "init"]).stderr).toContain("already has a config");
  });

  it("in TOML has its unknown names located, unlike sprocket.toml", () => {
    const cwd = folderWith({ "a.wdl": WDL, ".wdllintrc.toml": "[rules]\nSnakeCse = 2\n" });
    expect(wdlLint(cwd, []).stderr).toContain(
      ".wdllintrc.toml:2:1: there is no rule named `SnakeCse`",
    );
  });

  it("that is ignored or exports nothing has a notice", () => {
    const files = { "a.wdl": WDL, ".wdllintrc": CONFIG, ".wdllintrc.toml": "" };
    expect(wdlLint(folderWith(files), []).stderr).toBe(
      "note: the config .wdllintrc.toml is ignored, because its folder also has .wdllintrc\n",
    );
    expect(
      wdlLint(folderWith({ ...files, ".wdllintrc": "extends: ./.wdllintrc.toml" }), []).stderr,
    ).toBe("");
    const cwd = folderWith({ "a.wdl": WDL, ".wdllintrc.mjs": "export const rules = {};" });
    expect(wdlLint(cwd, []).stderr).toContain("has no default export");
  });

  it("in TOML can have any name, and a function is not a config", () => {
    const cwd = folderWith({
      "a.wdl": WDL,
      ".wdllintrc": "extends: [essential, ./x.toml]",
      "x.toml": "[rules]\nSnakeCase = 2",
      "f.mjs": "export default () => ({});",
    });
    expect(findings(cwd, [])).toEqual(at("error"));
    expect(wdlLint(cwd, ["-c", "f.mjs"]).stderr).toContain("f.mjs: the config must be a table");
  });

  it("can be named several times, and the last wins", () => {
    const cwd = folderWith({
      "a.wdl": WDL,
      "one.yaml": CONFIG,
      "two.yaml": "rules: { SnakeCase: note }",
    });
    expect(findings(cwd, ["-c", "one.yaml", "-c", "two.yaml"])).toEqual(at("note"));
    expect(findings(cwd, ["-c", "two.yaml", "check", "--lint", "-c", "one.yaml"])).toEqual(
      at("error"),
    );
  });
});

describe("a shareable config", () => {
  const PACKAGE = "node_modules/@lab/wdl-lint-config";
  const FILES = {
    "a.wdl": WDL,
    "old/a.wdl": WDL,
    "vendor/a.wdl": WDL,
    ".wdllintrc": 'extends: ["@lab/wdl-lint-config", p/quiet]',
    [`${PACKAGE}/package.json`]: '{ "type": "module", "exports": "./index.js" }',
    [`${PACKAGE}/index.js`]: `export default { extends: "./base.yaml", plugins: ["p"], ignores: ["/vendor"] };`,
    [`${PACKAGE}/base.yaml`]:
      "rules: { SnakeCase: 2 }\noverrides: [{ files: [old/**], rules: { SnakeCase: note } }]",
    [`${PACKAGE}/node_modules/p/index.js`]:
      'module.exports = { meta: { name: "p" }, configs: { quiet: { extends: "essential" } } };',
  };

  it("brings its own files and plugins, and its globs are relative to the user's config", () => {
    expect(findings(folderWith(FILES), [])).toEqual([...at("error"), ...at("note", "old/a.wdl")]);
  });

  it("is overridden by the config that extends it", () => {
    const cwd = folderWith({
      ...FILES,
      ".wdllintrc": `${FILES[".wdllintrc"]}\nrules: { SnakeCase: 1 }`,
    });
    expect(findings(cwd, ["a.wdl"])).toEqual(at("warning"));
  });

  it.each([
    ["wdl-lint-config-none", "no package of that name is installed"],
    ['"@lab/none"', "no package of that name is installed"],
    ["lab/recommended", "is its plugin in `plugins`?"],
    ["./none.yaml", ".wdllintrc:1:10: the config `./none.yaml` does not exist"],
    ["p", "is a plugin, not a config"],
  ])("named %s is an error", (name, message) => {
    const cwd = folderWith({
      "a.wdl": WDL,
      ".wdllintrc": `extends: ${name}`,
      "node_modules/p/index.js": 'module.exports = { meta: { name: "p" } };',
    });
    expect(wdlLint(cwd, [])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it("is not run in a workspace that is not trusted", async () => {
    const files = { ...FILES, [`${PACKAGE}/index.js`]: "process.exit(3);" };
    const editor = await editorWith(files, { initializationOptions: { trusted: false } });
    await editor.open("a.wdl");
    await eventually(() => editor.messages).toEqual([
      expect.stringContaining("index.js` is not loaded"),
    ]);
  });
});
