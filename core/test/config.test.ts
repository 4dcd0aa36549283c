import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { folderWith } from "../../test/folder.js";
import { toyLinter } from "./toy-plugin.js";

afterEach(() => void vi.unstubAllEnvs());

const configIn = (files, options = {}, path = "a.wdl") =>
  toyLinter(folderWith(files), options).configFor(path);

/** The rules that are on, as `Name:severity`. */
async function rulesIn(files, options = {}, path = "a.wdl") {
  const { rules } = await configIn(files, options, path);
  return [...rules]
    .flatMap(([id, { severity }]) => (severity === "off" ? [] : `${id}:${severity}`))
    .join(" ");
}

describe(".wdllintrc", () => {
  it("is not needed", async () => expect(await rulesIn({})).toBe("Checked:warning Usual:warning"));

  const JSON_TEXT = '{ "rules": { "Usual": "off" } }';
  it.each([
    [".wdllintrc", "rules:\n  Usual: off\ntags:\n"],
    [".wdllintrc", `// JSON\n${JSON_TEXT}`],
    [".wdllintrc", Buffer.from("\ufeff# é\r\nrules:\r\n  Usual: off\r\n", "utf16le")],
    [".wdllintrc.json", `\ufeff${JSON_TEXT}`],
    [".wdllintrc.yml", Buffer.from("# \x93é\x94\nrules: { Usual: off }", "latin1")],
    ["wdl-lint.config.mjs", `export default ${JSON_TEXT}`],
    ["wdl-lint.config.cjs", `module.exports = ${JSON_TEXT}`],
    ["package.json", `{ "wdl-lint": ${JSON_TEXT} }`],
  ])("may be a %s (%#)", async (name, content) => {
    expect(await rulesIn({ [name]: content }, {}, "deep/down/a.wdl")).toBe("Checked:warning");
  });

  it("is the nearest one alone", async () => {
    const files = {
      ".wdllintrc": "rules: { Usual: off }",
      "sub/.wdllintrc": "",
      "sub/in/package.json": "{}",
    };
    expect(await rulesIn(files, {}, "sub/in/a.wdl")).toBe("Checked:warning Usual:warning");
  });

  it("puts rules above tags, and those above presets and extended files", async () => {
    const files = {
      "base.yaml": "extends: [harsh]\nrules: { Checked: off, Rare: error }",
      ".wdllintrc": "extends: [./base.yaml]\nrules: { Rare: warning }\ntags: { Soft: off }",
    };
    expect(await rulesIn(files)).toBe("Usual:error Rare:warning");
  });

  it.each([
    ["legacy/deep/a.wdl", "Checked:warning"],
    ["new/a.test.wdl", "Usual:warning"],
    ["new/legacy/a.wdl", "Checked:warning Usual:warning"],
  ])("has overrides for %s", async (path, expected) => {
    const text = `overrides:
      - { files: ["legacy/**"], tags: { Loud: off } }
      - { files: ["*.test.wdl"], rules: { Checked: off } }`;
    expect(await rulesIn({ ".wdllintrc": text }, {}, path)).toBe(expected);
  });

  it.each([
    ["rulez: {}", ".wdllintrc:1:1: the config has no key `rulez`; did you mean `rules`?"],
    ["rules:\n  Usal: off", ".wdllintrc:2:3: there is no rule named `Usal`; did you mean `Usual`?"],
    [
      "rules:\n  Usual: eror",
      ".wdllintrc:2:10: `rules.Usual` must be `error`, `warning`, `note`, `on` or `off`, not `eror`; did you mean `error`?",
    ],
    [
      "rules:\n  Rare: [on, { maks: 1 }]",
      ".wdllintrc:2:16: `rules.Rare[1]` has no key `maks`; did you mean `max`?",
    ],
    [
      "rules:\n  Rare: [on, { max: a }]",
      ".wdllintrc:2:21: `rules.Rare[1].max` must be a whole number",
    ],
    ["tags: { Lowd: off }", ".wdllintrc:1:9: there is no tag named `Lowd`; did you mean `Loud`?"],
    ["extends: [hash]", ".wdllintrc:1:11: there is no preset named `hash`; did you mean `harsh`?"],
    ["extends: [./.wdllintrc]", "extends itself"],
    ["overrides:\n  - rules: {}", ".wdllintrc:2:5: `overrides[0]` needs the key `files`"],
    ["run: { foldr: a }", ".wdllintrc:1:8: `run` has no key `foldr`; did you mean `folder`?"],
    [
      '{\n  "check": { "strct": true }\n}',
      ".wdllintrc:2:14: `check` has no key `strct`; did you mean `strict`?",
    ],
    ['{ "rules": }', ".wdllintrc:1:12: this is not valid JSON"],
    ["rules: [", "this is not valid YAML"],
    ["ignores: [“a”]", ".wdllintrc:1:11: a curly quote"],
    ["- a", "the config must be a table"],
  ])("locates the fault in %j", async (text, message) => {
    await expect(configIn({ ".wdllintrc": text })).rejects.toThrow(message);
  });
});

describe("sprocket.toml", () => {
  it.each([
    ['[check]\nexcept = ["Usual", "NotOurs"]\nnovel = 1\n[run.task]\na = 1', "Checked:warning"],
    ['[check]\ndisable = ["usual"]', "Checked:warning"],
    ['[check]\nall_lint_rules = true\nfilter_lint_tags = ["Loud"]', "Checked:warning Rare:note"],
    ['[check]\nonly_lint_tags = ["Soft"]', "Checked:warning Rare:note"],
    [
      '[check.rules.Usual]\nseverity = "note"\nnovel = 1\n[check.rules.NotOurs]',
      "Checked:warning Usual:note",
    ],
  ])("is honoured: %j", async (text, expected) => {
    expect(await rulesIn({ "sprocket.toml": text })).toBe(expected);
  });

  it.each([
    ["[check]\nexcept = 1", "sprocket.toml:2:10: `check.except` must be a list"],
    ['[check.lint]\nmax = "a"', "sprocket.toml:2:7: `check.lint.max` must be a whole number"],
    ["[check\n", "sprocket.toml:1:"],
  ])("has the fault in %j located", async (text, message) => {
    await expect(configIn({ "sprocket.toml": text })).rejects.toThrow(message);
  });
});

describe("all sources together", () => {
  function everySource() {
    const toml = (name, max) =>
      `[check.lint]\nmax = ${max}\nkeys = ["${name}"]\n[run]\nfolder = "${name}"`;
    const yaml = (name, max) => `rules: { Rare: [on, { max: ${max}, keys: [${name}] }] }`;
    const cwd = folderWith({
      "home/sprocket/sprocket.toml": toml("user", 1),
      "sprocket.toml": toml("cwd", 2),
      "env.toml": toml("sprocket-env", 3),
      ".wdllintrc": yaml("rc", 4),
      "env.yaml": yaml("env", 5),
      "flag.toml": toml("flag", 6),
    });
    vi.stubEnv("XDG_CONFIG_HOME", join(cwd, "home"));
    vi.stubEnv("SPROCKET_CONFIG", "env.toml");
    vi.stubEnv("WDL_LINT_CONFIG", "env.yaml");
    return cwd;
  }

  it("override single values and append lists, in their order", async () => {
    const { rules, sections } = await toyLinter(everySource(), {
      configFile: "flag.toml",
    }).configFor("a.wdl");
    const keys = ["user", "cwd", "sprocket-env", "rc", "env", "flag"];
    expect(rules.get("Rare").options).toEqual({ max: 6, keys });
    expect(sections.run).toEqual({ folder: "flag" });
  });

  it("are passed over with `skipConfigSearch`, but for the file that is named", async () => {
    const linter = toyLinter(everySource(), { configFile: "flag.toml", skipConfigSearch: true });
    expect((await linter.configFor("a.wdl")).sources).toEqual(["flag.toml"]);
  });

  it("keep a rule off that a lower one turns off by name, when all rules are asked for", async () => {
    const config = { check: { all_lint_rules: true } };
    expect(await rulesIn({ ".wdllintrc": "rules: { Usual: off }" }, { config })).toBe(
      "Checked:warning Rare:note",
    );
  });
});
