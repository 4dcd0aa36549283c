import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findings, ROOT, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";
import { folderWith } from "../folder.js";

const WDL = "version 1.1\ntask align { input { Int n = 9007199254740993 } command <<< >>> }\n";
const FOUND = ["a.wdl:2:6 warning p/R"];

/** The text of a plugin with one rule, which reports each task. */
const plugin = ({ meta = "", own = "", more = "" } = {}) => `{
  meta: { name: "p", ${own} },
  rules: { R: {
    meta: { description: "Reports.", messages: { m: "hit {{extra}}" }, ${meta} },
    create: ({ report, settings }) => ({
      Task: ({ name }) => report({ at: name, messageId: "m", data: { extra: JSON.stringify(settings) }, ${more} }),
    }),
  } },
}`;

const filesWith = (code: string, name = "p.mjs", files = {}) => ({
  ".wdllintrc": `extends: essential\nplugins: [./${name}]\nrules: { p/R: on }\n`,
  [name]: code,
  "a.wdl": WDL,
  ...files,
});
const using = (...given) => folderWith(filesWith(...given));

describe("with nothing installed beside it", () => {
  describe.each(["wdl-lint", "@wdl-lint/core", "wdl-lint-suite"])("%s", (name) => {
    it("can be imported by a plugin", () => {
      const code = `import { definePlugin } from "${name}"; export default definePlugin(${plugin()});`;
      expect(findings(using(code), [])).toEqual(FOUND);
    });

    it("can be required by a plugin", () => {
      const code = `module.exports = require("${name}").definePlugin(${plugin()});`;
      expect(findings(using(code, "p.cjs"), [])).toEqual(FOUND);
    });
  });

  it("a config, a plugin's library and a command get the running host's API", () => {
    const cwd = folderWith({
      "wdl-lint.config.mjs": `import { isAtLeast } from "wdl-lint";
        export default { plugins: isAtLeast("1.1", "1.0") ? ["./p.mjs"] : [] };`,
      "p.mjs": `export default { meta: { name: "p" }, commands: { same: { description: "", load: () => import("./same.mjs") } } };`,
      "same.mjs": `import { api } from "helper";
        export default ({ linter, output }) => output.print(String([linter, api.createLinter()].map((each) => each instanceof api.Linter)));`,
      "node_modules/helper/index.js": 'export * as api from "wdl-lint";',
      "node_modules/helper/package.json": '{ "type": "module", "exports": "./index.js" }',
    });
    expect(wdlLint(cwd, ["same"])).toEqual({ status: 0, stdout: "true,true", stderr: "" });
  });

  it.each([
    ["p.cjs", 'module.exports = require("./rules/" + "all.cjs");'],
    ["p.mjs", 'export default (await import("./rules/" + "all.cjs")).default;'],
    ["p.cjs", 'exports.__esModule = true; exports.default = require("./rules/all.cjs");'],
  ])("%s can load its rules with %s, and the cache follows them", (name, code) => {
    const rules = (severity) =>
      `module.exports = require("wdl-lint").definePlugin(${plugin({ meta: `severity: "${severity}"` })});`;
    const cwd = using(code, name, { "rules/all.cjs": rules("warning") });
    const args = ["--cache", "--cache-location", folderWith()];
    expect(findings(cwd, args)).toEqual(FOUND);
    writeFileSync(
      join(cwd, "rules/all.cjs"),
      rules("warning").replace("at: name", "at: { start: 0, end: 1 }"),
    );
    expect(findings(cwd, args)).toEqual(["a.wdl:1:1 warning p/R"]);
  });

  it("the editor loads such a plugin", async () => {
    const editor = await editorWith(
      filesWith(
        `import { definePlugin } from "wdl-lint"; export default definePlugin(${plugin()});`,
      ),
    );
    await editor.open("a.wdl");
    await eventually(() => editor.findings("a.wdl")).toEqual(["p/R align"]);
  });

  it("a syntax error in one of the plugin's files is located", () => {
    const cwd = using('import "wdl-lint"; import "./rule.mjs";', "p.mjs", {
      "rule.mjs": "\nlet = = 1;",
    });
    expect(wdlLint(cwd, []).stderr).toContain(`(at ${join(cwd, "rule.mjs")}:2)`);
  });
});

describe("a plugin for a newer host", () => {
  it.each([
    [
      `export default { meta: { name: "p", apiVersion: 99 }, rules: 1 };`,
      "needs version 99 of the plugin API",
    ],
    [`import { future } from "wdl-lint"; export default future;`, "it may need a newer wdl-lint"],
    [`import { defineRul } from "wdl-lint";`, "did you mean `defineRule`?"],
    [`import api from "wdl-lint";`, "import by name"],
  ])("gets a clear error", (code, message) => {
    expect(wdlLint(using(code), [])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("a rule's metadata", () => {
  const OLD = `docs: { url: "https://example.org/r" }, deprecated: "too noisy", replacedBy: ["q/S"]`;

  it("has a notice for each key and value that has no effect, and still loads", () => {
    const meta = `fixable: "code", severty: "error", schema: [], docs: { url: "command:x" }, examples: {}, yieldsTo: ["SnakCase"]`;
    const cwd = using(
      `export default ${plugin({ meta, own: "verison: 1", more: 'fix: { ...name, text: "b" }' })}`,
    );
    const { status, stderr } = wdlLint(cwd, ["--fix"]);
    expect(status).toBe(0);
    expect(stderr.trim().split("\n")).toEqual([
      "note: in the plugin `p`, `meta.verison` is not a known key, and is ignored; did you mean `meta.version`?",
      'note: in the rule `p/R`, `meta.fixable` must be `safe` or `unsafe`, not "code"; its fixes are treated as `unsafe`',
      "note: in the rule `p/R`, `meta.severty` is not a known key, and is ignored; did you mean `meta.severity`?",
      "note: in the rule `p/R`, `meta.schema` is not a known key, and is ignored; did you mean `meta.options`?",
      "note: in the rule `p/R`, `meta.examples` must be an object with `bad` and `good`",
      'note: in the rule `p/R`, `meta.docs.url` must be an `http` or `https` URL, not "command:x"',
      "note: in the rule `p/R`, `meta.yieldsTo` has `SnakCase`, which is not a rule; did you mean `SnakeCase`?",
    ]);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toBe(WDL);
    expect(wdlLint(cwd, ["explain", "p/R"])).toMatchObject({ status: 0, stderr });
    expect(wdlLint(cwd, ["-f", "sarif"]).stdout).not.toContain("command:x");
  });

  it("gives its page and its deprecation to `explain`, SARIF and the run", () => {
    const cwd = using(`export default ${plugin({ meta: OLD })}`);
    const { stdout } = wdlLint(cwd, ["explain", "p/R"]);
    expect(stdout).toContain("This rule is deprecated: too noisy. Use `q/S` instead.");
    expect(stdout).toMatch(/Documentation +https:\/\/example.org\/r/);
    const sarif = wdlLint(cwd, ["-f", "sarif"]);
    expect(JSON.parse(sarif.stdout).runs[0].tool.driver.rules).toMatchObject([
      { helpUri: "https://example.org/r", properties: { deprecated: true, replacedBy: ["q/S"] } },
    ]);
    expect(sarif.stderr).toBe(
      "note: the rule `p/R` is deprecated (too noisy); use `q/S` instead\n",
    );
    expect(wdlLint(cwd, ["--off", "p/R"]).stderr).toBe("");
  });

  it("gives them to the editor", async () => {
    const editor = await editorWith(filesWith(`export default ${plugin({ meta: OLD })}`));
    await editor.open("a.wdl");
    await eventually(() => editor.diagnostics("a.wdl")).toMatchObject([
      { codeDescription: { href: "https://example.org/r" } },
    ]);
    expect(editor.messages).toEqual([expect.stringContaining("use `q/S` instead")]);
  });
});

it("`settings` are merged over presets, files and overrides", () => {
  const cwd = using(
    `export default { ...${plugin()}, configs: { base: { settings: { a: 1, b: 1, c: 1 } } } }`,
    "p.mjs",
    {
      "more.yaml":
        "extends: p/base\nsettings: { b: 2 }\noverrides: [{ files: [a.wdl], settings: { c: 3 } }]",
    },
  );
  expect(wdlLint(cwd, ["-c", "more.yaml", "-m", "one-line"]).stdout).toContain(
    'hit {"a":1,"b":2,"c":3}',
  );
});

it("the cache follows `settings`, even those that are not JSON", () => {
  const cwd = using(
    `export default ${plugin().replace("JSON.stringify(settings)", "`${settings.a}`")}`,
  );
  const args = ["--cache", "--cache-location", folderWith(), "-c", "more.mjs"];
  for (const value of ["/one/", "/two/", "3n"]) {
    writeFileSync(join(cwd, "more.mjs"), `export default { settings: { a: ${value} } };`);
    expect(wdlLint(cwd, args).stdout).toContain(`hit ${value.replace("3n", "3")}`);
  }
});

it("suggestions are in the JSON report and in the editor's menu", async () => {
  const text =
    "version 1.1\nworkflow w {\n  String total = '🧬'\n  output { String b = totl }\n}\n";
  const editor = await editorWith({ "a.wdl": text });
  const [{ messages }] = JSON.parse(wdlLint(editor.folder, ["check", "-q", "-f", "json"]).stdout);
  expect(messages[0].suggestions).toEqual([
    {
      message: "Replace with `total`",
      edits: [{ line: 4, column: 23, endLine: 4, endColumn: 27, text: "total" }],
    },
  ]);
  await editor.open("a.wdl", `\uFEFF${text}`);
  const actions = await editor.actions("a.wdl", "to|tl");
  await editor.apply(actions.find(({ title }) => title === "Replace with `total`").edit);
  expect(editor.text("a.wdl")).toBe(`\uFEFF${text.replace("totl", "total")}`);
});

it("the time of each rule is printed on request, apart from the report", () => {
  const cwd = using(`export default ${plugin()}`);
  const plain = wdlLint(cwd, []);
  const timed = wdlLint(cwd, ["--timing"]);
  expect(timed.stdout).toBe(plain.stdout);
  expect(timed.stderr).toMatch(/^p\/R +\d+\.\d +\d+\.\d%$/m);
  expect(
    wdlLint(cwd, [], { env: { TIMING: "1" } })
      .stderr.trim()
      .split("\n"),
  ).toHaveLength(11);
});

describe("ast", () => {
  it("prints the tree, with types on request", () => {
    const cwd = folderWith({ "a.wdl": WDL });
    const declarationWith = (...flags) =>
      JSON.parse(wdlLint(cwd, ["ast", "a.wdl", ...flags]).stdout).items[0].items[0].items[0];
    expect(declarationWith().value).toEqual({
      kind: "IntLiteral",
      start: 41,
      end: 57,
      raw: "9007199254740993",
      value: "9007199254740993",
    });
    expect(declarationWith("--types")).toMatchObject({
      type: { resolvedType: "Int" },
      value: { resolvedType: "Int" },
    });
  });

  it("tries a selector", () => {
    const select = (selector) =>
      wdlLint(folderWith(), ["ast", "-", "--selector", selector], { input: WDL });
    expect(JSON.parse(select("Task > .name").stdout)).toEqual([
      { kind: "Identifier", start: 17, end: 22, name: "align" },
    ]);
    expect(select("Task > Call")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("can never match"),
    });
  });

  it("shows syntax errors, and prints what could be parsed", () => {
    const cwd = folderWith({ "a.wdl": `${WDL}task {` });
    const { status, stdout, stderr } = wdlLint(cwd, ["ast", "a.wdl"]);
    expect([status, JSON.parse(stdout).items.length]).toEqual([1, 1]);
    expect(stderr).toContain("a.wdl:3:");
    expect(wdlLint(cwd, ["ast", "none.wdl"])).toMatchObject({ status: 2, stdout: "" });
  });

  it("gives way to a folder and to a plugin's command of that name, as before it existed", () => {
    expect(findings(folderWith({ "ast/a.wdl": "version 1.1 task {" }), ["ast"])[0]).toMatch(
      /^ast\/a.wdl/,
    );
    const commands = `commands: { ast: { description: "", load: async () => ({ default: () => 7 }) } }`;
    expect(wdlLint(using(`export default { ...${plugin()}, ${commands} }`), ["ast"]).status).toBe(
      7,
    );
  });
});

describe("new-plugin", () => {
  const typeCheck = (cwd) =>
    execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], {
      cwd,
      stdio: "pipe",
    });

  it("creates a pack that works as the message says, and whose types are checked", () => {
    const inputs = Array.from({ length: 21 }, (_, index) => `Int n${index}`).join(" ");
    const cwd = folderWith({
      "a.wdl": `version 1.1\ntask t { input { ${inputs} } command <<< >>> }`,
    });
    const { stderr } = wdlLint(cwd, ["new-plugin", "@lab/qc"]);
    writeFileSync(join(cwd, ".wdllintrc"), stderr.split(".wdllintrc:")[1]);
    expect(findings(cwd, [])).toContain("a.wdl:2:6 warning @lab/qc/FewInputs");
    expect(wdlLint(cwd, []).stderr).toBe("");

    const pack = join(cwd, "wdl-lint-plugin-qc");
    expect(existsSync(join(pack, ".gitignore"))).toBe(true);
    typeCheck(pack);
    const rule = join(pack, "rules/few-inputs.js");
    writeFileSync(
      rule,
      readFileSync(rule, "utf8").replace('messageId: "many"', 'messageId: "few"'),
    );
    expect(() => typeCheck(pack)).toThrow();
  });

  it.each(["../up", "Acme", "a b", "taken"])("refuses the name %s, and writes nothing", (name) => {
    const cwd = folderWith({ "wdl-lint-plugin-taken/keep": "" });
    expect(wdlLint(cwd, ["new-plugin", name]).status).toBe(2);
    expect(readdirSync(cwd, { recursive: true })).toHaveLength(2);
  });
});
