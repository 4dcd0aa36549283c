import { describe, expect, it } from "vitest";
import { findings, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const ACME = `export default {
  meta: { name: "wdl-lint-plugin-acme" },
  tags: { Cost: "What costs money." },
  rules: {
    FewTasks: {
      meta: {
        description: "A file has few tasks.",
        tags: ["Cost"],
        options: { max: { type: "integer", default: 5 } },
        messages: { many: "more than {{max}} tasks" },
      },
      create({ model, options: { max }, report }) {
        for (const task of [...model.tasks.values()].slice(max)) report({ at: task.nameRange, messageId: "many", data: { max } });
      },
    },
  },
  directives: {
    approved: { description: "", handle: ({ range }, { suppress }) => suppress("acme/FewTasks", range) },
  },
  configs: { frugal: { rules: { "acme/FewTasks": ["error", { max: 0 }] } } },
  reporters: { count: (results) => results.length + " files\\n" },
  commands: {
    site: {
      description: "write the site",
      arguments: { "<folder>": "where" },
      options: { "--title <text>": "the title", "-t, --tag <name...>": "a tag" },
      config: { properties: { logo: { type: "string" } } },
      load: () => import("./site.js"),
    },
  },
};`;

const TASKS = `version 1.0
task a { command <<< >>> }
#@ approved
task b { command <<< >>> }
#@ except: acme/FewTasks
task c { command <<< >>> }
`;

function project(config: string, files = {}) {
  return folderWith({
    "node_modules/wdl-lint-plugin-acme/package.json":
      '{ "type": "module", "exports": { "import": "./index.js" } }',
    "node_modules/wdl-lint-plugin-acme/index.js": ACME,
    "node_modules/wdl-lint-plugin-acme/site.js": `console.error("loaded");
      export default ({ arguments: given, options, config }) => { console.log(JSON.stringify([given, options, config])); return 7; };`,
    ".wdllintrc": config,
    "a.wdl": TASKS,
    ...files,
  });
}

const USING = "plugins: [wdl-lint-plugin-acme]\nextends: [acme/frugal]\nsite: { logo: a.png }";

describe("a third party's plugin", () => {
  it("brings rules, tags, directives and presets", () => {
    expect(findings(project(USING), ["--only-lint-tag", "Cost"])).toEqual([
      "a.wdl:2:6 error acme/FewTasks",
    ]);
    expect(wdlLint(project(USING), ["explain", "Cost"]).stdout).toContain("acme/FewTasks");
  });

  it("brings a reporter, and its command stays unloaded", () => {
    expect(wdlLint(project(""), ["--plugin", "wdl-lint-plugin-acme", "-f", "count"])).toMatchObject(
      { stdout: "1 files\n", stderr: "" },
    );
  });

  it.each([[["site"]], [["dev", "site"]]])("brings a command, called as %j", (command) => {
    expect(wdlLint(project(USING), [...command, "site", "--title", "T"])).toEqual({
      status: 7,
      stdout: '[["site"],{"title":"T"},{"logo":"a.png"}]\n',
      stderr: "loaded\n",
    });
    expect(wdlLint(project(USING), ["--help"]).stdout).toContain("write the site");
  });

  it("has options that may be repeated, and leave the arguments after them alone", () => {
    expect(wdlLint(project(USING), ["site", "-t", "a", "--tag=b", "-t", "c", "site"]).stdout).toBe(
      '[["site"],{"tag":["a","b","c"]},{"logo":"a.png"}]\n',
    );
  });

  it("is found from the config that names it", () => {
    const cwd = project("", {
      "sub/.wdllintrc": "plugins: [./own.mjs]\nextends: [acme/frugal]",
      "sub/own.mjs": ACME,
      "sub/b.wdl": TASKS,
    });
    expect(findings(cwd, ["--quiet"])).toEqual(["sub/b.wdl:2:6 error acme/FewTasks"]);
  });

  const withRule = (body: string) =>
    `export default { meta: { name: "own" }, rules: { R: { meta: { description: "", messages: {} }, ${body} } } }`;
  it.each([
    ["missing", undefined, /\.wdllintrc:1:11: the plugin `\.\/own\.mjs` is not found/],
    ["no JavaScript", "export default {", /`\.\/own\.mjs` failed to load/],
    ["nameless", "export default {}", /`\.\/own\.mjs` is malformed: it has no `meta.name`/],
    ["misspelt", 'export default { meta: { name: "own" }, rule: {} }', /did you mean `rules`/],
    ["without `create`", withRule(""), /`rules\.R` has no function `create`/],
    [
      "throwing",
      withRule('create() { throw new Error("boom") }'),
      /rule `own\/R` of the plugin `own` failed on .*a\.wdl: boom \(at .*own\.mjs:1/,
    ],
    [
      "throwing from a timer",
      withRule('create() { setTimeout(() => { throw new Error("late") }) }'),
      /crashed: late/,
    ],
    ["never finishing", withRule("finish: () => new Promise(() => {})"), /never happens/],
  ])("that is %s ends the run with 2, and no stack trace", (_, source, message) => {
    const cwd = project(
      "plugins: [./own.mjs]\nrules: { own/R: on }",
      source ? { "own.mjs": source } : {},
    );
    const { status, stderr } = wdlLint(cwd, []);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
