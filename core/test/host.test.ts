import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { defineRule, Linter, RuleTester } from "../src/index.js";
import { toy, toyLinter } from "./toy-plugin.js";

const TASK = "version 1.0\ntask a { command {} }";

function lintWith(rule, text = TASK) {
  const builtIns = [
    {
      meta: { name: "own" },
      rules: { Own: { meta: { description: "", messages: { m: "{{x}}" } }, ...rule } },
    },
  ];
  return new Linter({
    builtIns,
    config: { rules: { Own: "on" } },
    skipConfigSearch: true,
  }).lintText(text, "/a.wdl");
}

describe("rules", () => {
  it("share one walk, in the order of the source", async () => {
    const seen: string[] = [];
    const note = (label) => (_, ancestors) => seen.push(`${label} in ${ancestors.at(-1).kind}`);
    await lintWith({
      create: () => ({
        Task: note("task"),
        CommandSection: note("command"),
        "Task:exit": note("left"),
      }),
    });
    expect(seen).toEqual(["task in Document", "command in Task", "left in Document"]);
  });

  it("may finish later, over all files at once", async () => {
    const rule = defineRule({
      meta: { description: "", messages: { count: "one of {{files}}" } },
      async finish(contexts) {
        await new Promise((resolve) => setImmediate(resolve));
        for (const { source, report } of contexts)
          report({ at: source.tree, messageId: "count", data: { files: contexts.length } });
      },
    });
    const builtIns = [{ meta: { name: "own" }, rules: { Own: rule } }];
    const cwd = folderWith({ "a.wdl": TASK, "b.wdl": TASK, "broken.wdl": "task {" });
    const { results } = await new Linter({
      cwd,
      builtIns,
      config: { rules: { Own: "note" } },
    }).lintFiles(["."]);
    expect(results.map(({ messages }) => messages[0].message)).toEqual([
      "one of 2",
      "one of 2",
      expect.stringContaining("expected"),
    ]);
  });

  it("may give each message its own severity, and mark some as likely bugs", async () => {
    const meta = {
      description: "",
      severity: "note",
      severities: { bug: "error" },
      likelyBug: ["bug"],
      aliases: { OwnBug: ["bug"] },
      messages: { bug: "bug", style: "style" },
    };
    const create = ({ source, report }) =>
      ["bug", "style"].forEach((messageId) => report({ at: source.tree, messageId }));
    const builtIns = [{ meta: { name: "own" }, rules: { Own: { meta, create } } }];
    const lint = async (rules) => {
      const linter = new Linter({ builtIns, config: { rules }, skipConfigSearch: true });
      const { messages } = await linter.lintText(TASK);
      return messages.map(({ message, severity, likelyBug }) => [message, severity, likelyBug]);
    };
    const bug = ["bug", "error", true];
    expect(await lint({ Own: "on" })).toEqual([bug, ["style", "note", undefined]]);
    expect(await lint({ OwnBug: "on" })).toEqual([bug]);
    expect(await lint({ Own: "warning" })).toEqual([
      ["bug", "warning", true],
      ["style", "warning", undefined],
    ]);
  });

  it("run in `check` only if they say so", async () => {
    const { messages } = await toyLinter(folderWith(), { mode: "check" }).lintText(TASK);
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["Checked"]);
  });

  it.each([
    [{ create: () => ({ Task: () => [].at(0).name }) }, "Cannot read"],
    [{ finish: () => Promise.reject(new Error("late")) }, "late"],
    [
      { create: () => ({ Task: () => Promise.reject(new Error("late")) }) },
      "must not be asynchronous",
    ],
    [{ create: () => ({ Tsak() {} }) }, "did you mean `Task`?"],
    [{ create: async () => ({}) }, "must not be asynchronous"],
    [{ create: ({ report }) => report({ messageId: "m", data: { x: 1 } }) }, "`at`"],
    [
      { create: ({ report, source }) => report({ at: source.tree, messageId: "other" }) },
      "`meta.messages`",
    ],
    [{ create: ({ report, source }) => report({ at: source.tree, messageId: "m" }) }, "`data.x`"],
  ])("are named, with plugin and file, when they fail (%#)", async (rule, words) => {
    const failure = lintWith(rule);
    await expect(failure).rejects.toThrow("the rule `Own` of the plugin `own` failed on /a.wdl");
    await expect(failure).rejects.toThrow(words);
  });
});

describe("directives", () => {
  it.each([
    ["#@ except: Usual\nversion 1.0\ntask a { command {} }\ntask b { command {} }", ""],
    [
      "version 1.0\n#@ except: Rare, Usual -- why\n# note\ntask a { command {} }\ntask b { command {} }",
      "b",
    ],
    ["version 1.0\ntask a { command {} }  #@ except: Usual\ntask b { command {} }", "b"],
    ["version 1.0\ntask a { command {}\n#@ except: Usual\n}\ntask b { command {} }", "ab"],
    ["version 1.0\n#@ other: Usual\ntask a { command {} }", "a"],
    ["#@ except: Usual\n\ntask a { command {} }\ntask b { command {} }", ""],
    ["#@ except: Usual\r\ntask a { command {} }\r\ntask b { command {} }", "b"],
  ])("cover what they stand before or behind: %j", async (text, left) => {
    const { messages } = await toyLinter(folderWith()).lintText(text);
    expect(
      messages
        .filter(({ ruleId }) => ruleId === "Usual")
        .map(({ message }) => message)
        .join(""),
    ).toBe(left);
  });

  it("never hide an error", async () => {
    const text = "#@ except: TypeMismatch\nversion 1.0 workflow w { Int a = [] }";
    expect((await toyLinter(folderWith()).lintText(text)).errorCount).toBe(1);
  });
});

describe("RuleTester", () => {
  const run = (cases, rule = toy.rules.Usual) => new RuleTester().run("Usual", rule, cases);

  it("passes what is as the cases say", async () => {
    const invalid = [{ code: TASK, findings: [{ messageId: "task", line: 2, text: "a" }] }];
    await expect(run({ valid: ["workflow w {}"], invalid })).resolves.toBeUndefined();
  });

  it.each([
    ["a finding in a valid case", { valid: [TASK] }],
    ["a case that does not parse", { valid: ["workflow {"] }],
    ["a finding on another line", { invalid: [{ code: TASK, findings: [{ line: 1 }] }] }],
    ["a finding too few", { invalid: [{ code: TASK, findings: [{ line: 2 }, { line: 2 }] }] }],
    ["a case that asserts nothing", { invalid: [{ code: TASK, findings: [{}] }] }],
    ["an unknown option", { valid: [{ code: "workflow w {}", options: { max: 1 } }] }],
  ])("fails %s", (_, cases) => expect(run(cases)).rejects.toThrow());

  it("fails a bad example that is not reported", async () => {
    const examples = { bad: "workflow w {}", good: "workflow w {}" };
    const rule = { ...toy.rules.Usual, meta: { ...toy.rules.Usual.meta, examples } };
    await expect(run({}, rule)).rejects.toThrow("reports nothing");
  });
});
