import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { analyze, defineRule, Linter, RuleTester } from "../src/index.js";

const TASK = "task align { input { File? bam_index } command <<< >>> output { Int count = 1 } }";
const STRUCT = "struct Sample { String name }";

describe("an error that says `did you mean` has a suggestion that fixes it", () => {
  it.each([
    "workflow w { Int total = 1  Int b = totl }",
    "workflow w { Strng a = 'x' }",
    "workflow w { Int a = lenght([1]) }",
    `${TASK} workflow w { call aling }`,
    `${TASK} workflow w { call align { input: bam_idx = 'x' } }`,
    `${TASK} workflow w { File bam_idx = 'x'  call align { input: bam_idx } }`,
    `${TASK} workflow w { File bam_index = 'x'  call align { input: bam_idx } }`,
    `${TASK} workflow w { call align  Int n = align.cuont }`,
    `${TASK} workflow w { call align  call align as b after aling }`,
    `${STRUCT} workflow w { Sample s = Sample { nme: 'x' } }`,
    `${STRUCT} workflow w { Sample s = { "nme": 'x' } }`,
    "enum Mode { Fast } workflow w { Mode m = 'Fats' }",
    "task t { command <<< >>> requirements { memroy: '1 GB' } }",
    "task t { command <<< ~{sepp=',' ['a']} >>> }",
    "task t { command <<< >>> outptu { } }",
    "tsak t { command <<< >>> }",
    'import "tasks/lbi.wdl" as lib',
    'import "tsaks/lib.wdl"',
    'import "tasks/lib.wdl" alias Smaple as S',
    'import "tasks/lib.wdl" workflow w { call align }',
    'import "tasks/lib.wdl" workflow w { call lbi.align }',
    'import "tasks/lib.wdl" workflow w { call lib.aling }',
  ])("%s", async (code) => {
    const path = join(folderWith({ "tasks/lib.wdl": `version 1.3 ${STRUCT} ${TASK}` }), "a.wdl");
    const text = `version 1.3\n${code}\nstruct Other { Int n }`;
    const [error] = (await analyze({ path, text })).diagnostics;
    expect(error.message).toContain("did you mean");
    const [{ start, end, text: replacement }] = error.suggestions[0].edits;
    const fixed = text.slice(0, start) + replacement + text.slice(end);
    expect((await analyze({ path, text: fixed })).diagnostics).toEqual([]);
  });
});

const suggesting = (suggest, meta = { hasSuggestions: true }) =>
  defineRule({
    meta: { description: "", messages: { bad: "bad", rename: "Rename to {{name}}" }, ...meta },
    create: ({ report }) => ({
      Workflow: ({ name }) =>
        name.name === "w"
          ? report({ at: name, messageId: "bad", suggest: suggest(name) })
          : undefined,
    }),
  });
const renaming = (name: string) =>
  suggesting(({ start, end }) => [
    { messageId: "rename", data: { name }, fix: { start, end, text: name } },
  ]);
const code = "version 1.1 workflow w {}";
const lint = (Rule, options = {}) =>
  new Linter({
    builtIns: [{ meta: { name: "p" }, rules: { Rule } }],
    config: { rules: { Rule: "on" } },
    skipConfigSearch: true,
    ...options,
  }).lintText(code);

describe("a rule's suggestion", () => {
  it("is in the finding, and no kind of fixing applies it", async () => {
    const { messages, fixed } = await lint(renaming("main"), { fix: "unsafe" });
    expect(fixed).toBeUndefined();
    expect(messages[0].suggestions).toEqual([
      { message: "Rename to main", edits: [{ start: 21, end: 22, text: "main" }] },
    ]);
  });

  it.each([
    [suggesting(() => [{ desc: "x", fix: () => null }]), "its `fix` is a function"],
    [
      suggesting((at) => [{ desc: "x", fix: { ...at, text: "x" } }], {}),
      "no `meta.hasSuggestions`",
    ],
  ])("that is malformed is a notice, and the finding stays", async (rule, reason) => {
    const { messages, notices } = await lint(rule);
    expect(messages).toMatchObject([{ message: "bad" }]);
    expect(notices).toEqual([expect.stringContaining(reason)]);
  });
});

describe("the RuleTester", () => {
  const test = (rule, suggestions) =>
    new RuleTester().run("Rule", rule, {
      invalid: [{ code, findings: [{ messageId: "bad", suggestions }] }],
    });

  it("accepts the right suggestions", async () => {
    const suggestions = [{ message: "Rename to main", output: "version 1.1 workflow main {}" }];
    await expect(test(renaming("main"), suggestions)).resolves.toBeUndefined();
  });

  it.each([
    ["are not asserted", renaming("main"), undefined, "deep-equal"],
    ["give another output", renaming("main"), [{ output: code }], "deep-equal"],
    ["change nothing", renaming("w"), [{ output: code }], "changes nothing"],
    ["break the file", renaming("1"), [{ output: "version 1.1 workflow 1 {}" }], "causes an error"],
    ["are malformed", suggesting(() => [{ desc: "x" }]), undefined, "are ignored"],
  ])("rejects suggestions that %s", async (_, rule, suggestions, message) => {
    await expect(test(rule, suggestions)).rejects.toThrow(message);
  });
});
