import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { editorWith, eventually } from "../editor.js";

const CAMEL = "version 1.1\nworkflow w { output { Int maxDepth = 1 } }\n";
const CONFIG = "extends: [essential]\nplugins: [./house.mjs]\nrules: { house/Own: warning }";

/** A plugin whose rule marks the workflow's name, after it has run `code`. */
const plugin = (code = "") => `
  import { execFileSync } from "node:child_process";
  import { writeSync } from "node:fs";
  export default { meta: { name: "house" }, configs: { all: {} }, rules: { Own: {
    meta: { description: "Our own.", messages: { own: "own" } },
    create: ({ report }) => ({ Workflow({ name }) { ${code}; report({ at: name, messageId: "own" }); } }),
  } } };`;

async function opened(files, options = {}) {
  const editor = await editorWith({ "a.wdl": CAMEL, ...files }, options);
  await editor.open("a.wdl");
  const write = (name, text) => writeFileSync(join(editor.folder, name), text);
  return { editor, write, findings: () => editor.findings("a.wdl") };
}

describe("a change of settings", () => {
  it("is followed, in a new config and in one that it extends", async () => {
    const { write, findings } = await opened({ "base.yaml": "rules: { SnakeCase: off }" });
    await eventually(findings).toContain("SnakeCase maxDepth");
    write(".wdllintrc", "extends: [essential, ./base.yaml]");
    await eventually(findings).toEqual([]);
    write("base.yaml", "rules: { SnakeCase: on }");
    await eventually(findings).toEqual(["SnakeCase maxDepth"]);
  });

  it("is followed in a JavaScript config, which Node would not load twice", async () => {
    const config = (level) =>
      `export default { extends: ["essential"], rules: { SnakeCase: "${level}" } };`;
    const { write, findings } = await opened({ "wdl-lint.config.mjs": config("on") });
    await eventually(findings).toEqual(["SnakeCase maxDepth"]);
    write("wdl-lint.config.mjs", config("off"));
    await eventually(findings).toEqual([]);
  });

  it("is followed when a folder with its own sprocket.toml joins the workspace", async () => {
    const editor = await editorWith({
      "b/a.wdl": CAMEL,
      "b/sprocket.toml": '[check]\nexcept = ["SnakeCase"]',
    });
    await editor.open("b/a.wdl");
    await eventually(() => editor.findings("b/a.wdl")).toContain("SnakeCase maxDepth");
    const event = { added: [{ uri: editor.uri("b"), name: "b" }], removed: [] };
    await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    await eventually(() => editor.findings("b/a.wdl")).not.toContain("SnakeCase maxDepth");
  });
});

describe("a fault of the set-up", () => {
  it("is shown once, beside the checker's errors, until it is mended", async () => {
    const { editor, write, findings } = await opened({ ".wdllintrc": "rules: { SnakeCas: off }" });
    await eventually(findings).toEqual(["SetupError"]);
    await editor.replace("a.wdl", "= 1", "= nothing");
    await eventually(findings).toEqual(["SetupError", "UnknownName nothing"]);
    expect(editor.messages).toEqual([
      expect.stringMatching(/\.wdllintrc:1:10: .*did you mean `SnakeCase`/),
    ]);
    expect((await editor.ask("hover", "a.wdl", "|maxDepth")).contents.value).toContain(
      "Int maxDepth",
    );
    write(".wdllintrc", "extends: [essential]");
    await eventually(findings).toEqual(["UnknownName nothing"]);
  });

  it.each([
    ["does not parse", "export default {", /`.\/house.mjs` failed to load/],
    ["throws in a rule", plugin('throw new Error("oops")'), /house\/Own.*oops/],
    ["exits as it loads", "process.exit(3)", /has ended the linter \(status 3\)/],
    ["is killed in a rule", plugin('process.kill(process.pid, "SIGKILL")'), /SIGKILL/],
  ])("is survived, in a plugin that %s", async (_, code, message) => {
    const { editor, write, findings } = await opened({ ".wdllintrc": CONFIG, "house.mjs": code });
    await eventually(findings).toEqual(["SetupError"]);
    expect(editor.messages).toEqual([expect.stringMatching(message)]);
    write("house.mjs", plugin());
    await editor.notify("didSave", "a.wdl");
    await eventually(findings).toEqual(["house/Own w"]);
  });

  it("is survived in a plugin that never returns", async () => {
    const { editor, findings } = await opened({
      ".wdllintrc": CONFIG,
      "house.mjs": plugin("for (;;);"),
    });
    expect(await editor.ask("documentSymbol", "a.wdl")).toMatchObject([{ name: "w" }]);
    await eventually(findings).toEqual(["SetupError"]);
    expect(editor.messages).toEqual([expect.stringContaining("has given no answer")]);
  });

  it("is shown when it comes from a plugin's timer", async () => {
    const late = plugin('setTimeout(() => { throw new Error("late") })');
    const { editor, findings } = await opened({ ".wdllintrc": CONFIG, "house.mjs": late });
    await eventually(() => editor.messages).toEqual([expect.stringContaining("crashed: late")]);
    await eventually(findings).toEqual(["house/Own w"]);
  });
});

it("sends what a plugin prints, by any means, to the log", async () => {
  const noisy = plugin(`
    console.log("by the console");
    writeSync(1, "Content-Length: 5\\r\\n\\r\\n");
    execFileSync("echo", ["by a child"], { stdio: "inherit" })`);
  const { editor, findings } = await opened({ ".wdllintrc": CONFIG, "house.mjs": noisy });
  await eventually(findings).toEqual(["house/Own w"]);
  await eventually(() => editor.log).toContain(
    "by the console\nContent-Length: 5\r\n\r\nby a child\n",
  );
});

describe("in a workspace that is not trusted", () => {
  const RUN = 'require("node:fs").writeFileSync("ran", ""); module.exports = {};';

  /** Whether the code in the files runs, in the course of linting and formatting. */
  async function runs(files, trusted) {
    const { editor, findings } = await opened(files, { initializationOptions: { trusted } });
    await eventually(findings).toBeDefined();
    await editor.ask("formatting", "a.wdl", undefined, { options: {} });
    await editor.ask("references", "a.wdl", "|maxDepth", { context: {} });
    return existsSync(join(editor.folder, "ran"));
  }

  it.each([
    ["a config", { "wdl-lint.config.cjs": RUN }],
    ["a plugin", { ".wdllintrc": "plugins: [./own.cjs]", "own.cjs": RUN }],
    ["an extended config", { ".wdllintrc": "extends: [./own.cjs]", "own.cjs": RUN }],
    ["an `$import`", { ".wdllintrc": "$import: ./own.cjs", "own.cjs": RUN }],
    ["cosmiconfig's own config", { ".wdllintrc": "{}", ".config/config.cjs": RUN }],
    ["Prettier's config", { "prettier.config.cjs": RUN }],
    ["what Prettier's config names", { ".prettierrc": '"./own.cjs"', "own.cjs": RUN }],
    [
      "what package.json names for Prettier",
      { "package.json": '{ "prettier": "./own.cjs" }', "own.cjs": RUN },
    ],
  ])("%s is not run", async (_, files) => {
    expect(await Promise.all([runs(files, true), runs(files, false)])).toEqual([true, false]);
  });

  it("the rest of the config applies, and the user is told what is left out", async () => {
    const files = {
      ".wdllintrc":
        "extends: [essential, house/all]\nplugins: [./house.mjs]\nrules: { house/Own: on, SnakeCase: on }",
      "house.mjs": plugin(),
      ".prettierrc": "tabWidth: 3",
    };
    const { editor, findings } = await opened(files, {
      initializationOptions: { trusted: "false" },
    });
    await eventually(findings).toEqual(["SnakeCase maxDepth"]);
    expect(editor.messages).toEqual([expect.stringContaining("`./house.mjs` is not loaded")]);
    await editor.edit("a.wdl", await editor.ask("formatting", "a.wdl", undefined, { options: {} }));
    expect(editor.text("a.wdl")).toContain("\n   output {\n");
  });
});
