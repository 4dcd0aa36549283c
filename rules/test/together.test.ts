import { Linter, parse } from "@wdl-lint/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SAMPLE } from "../../core/test/sample.js";
import plugin from "../src/index.js";
import { inTask } from "./tester.js";

const linterWith = (config = {}, options = {}) =>
  new Linter({
    builtIns: [plugin],
    skipConfigSearch: true,
    config: { ...config, rules: { ShellCheck: "off", ...config.rules } },
    ...options,
  });

async function idsAt(line: number, text: string, config = {}) {
  const { messages } = await linterWith(config).lintText(text);
  return messages.filter((message) => message.line === line).map(({ ruleId }) => ruleId);
}

describe("one cause", () => {
  const RUNTIME = inTask("1.2", "runtime {}");

  it.each([
    [RUNTIME, "DeprecatedRuntimeSection"],
    [inTask("1.1", "input { Int memory_gb }"), "IgnoredResourceInput"],
    [inTask("1.1", 'input { String name } command <<< echo "${name}" >>>'), "ShellVariable"],
    [inTask("1.1", 'runtime { container: "*" memory: "4 gigs" }'), "ResourceUnits"],
  ])("gives one finding (%#)", async (text, id) => expect(await idsAt(4, text)).toEqual([id]));

  it.each([
    ["Int mem_gb", 'memory: "{mem_gb} GB"'],
    ["Int disk_gb", 'disks: "local-disk $disk_gb HDD"'],
    ["String docker", 'docker: "{docker}"'],
  ])("is a mistyped placeholder for `%s`", async (input, attribute) => {
    const text = inTask("1.0", `input { ${input} }`, `runtime { ${attribute} }`);
    const { messages } = await linterWith({ extends: ["essential"] }).lintText(text);
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["MistypedPlaceholder"]);
  });

  it("is no rule's misspelling if a cluster defines the key", async () => {
    const text = inTask("1.0", 'runtime { docker: "a" memory: "1 GB" queue: "short"', "cpus: 4 }");
    expect(await idsAt(5, text)).not.toContain("ExpectedRuntimeKeys");
  });

  it("is excepted under either name", async () => {
    expect(await idsAt(5, `#@ except: RequirementsSection\n${RUNTIME}`)).toEqual([]);
  });

  it("is heard from each rule when all are asked for", async () => {
    const ids = await idsAt(4, RUNTIME, { check: { all_lint_rules: true } });
    expect(ids).toEqual(
      expect.arrayContaining(["DeprecatedRuntimeSection", "RequirementsSection"]),
    );
  });
});

it("no fix drops a placeholder's misspelt option", async () => {
  const text = inTask("1.1", "input { String name }", 'command <<< ~{defualt="x" name} >>>');
  const linter = linterWith({ extends: ["all"] }, { fix: "safe" });
  expect((await linter.lintText(text)).source.text).toContain('defualt="x"');
});

describe("aliases in config", () => {
  it("set only their part of a rule", async () => {
    const text = inTask("1.1", 'runtime { container: ["a:1"] }');
    const { messages } = await linterWith({
      rules: { MutableContainerTag: "off", RedundantContainerArray: "error" },
    }).lintText(text);
    expect(
      messages.filter(({ ruleId }) => ruleId === "ContainerUri").map(({ severity }) => severity),
    ).toEqual(["error"]);
  });

  it("give each of several rules its own options", async () => {
    const rules = { NamingConvention: ["on", { task: "pascal_case", type: "any" }] };
    const config = await linterWith({ rules }).configFor("a.wdl");
    expect([
      config.rules.get("SnakeCase").options.task,
      config.rules.get("PascalCase").options.type,
    ]).toEqual(["pascal_case", "any"]);
  });
});

describe("presets", () => {
  it.each(Object.keys(plugin.configs))(
    "%s names only rules and options that exist",
    async (name) => {
      const { rules } = await linterWith({ extends: [name] }).configFor("a.wdl");
      expect(
        [...rules.values()].filter(({ severity }) => severity !== "off").length,
      ).toBeGreaterThan(5);
    },
  );

  it("every rule that is yielded to exists", () => {
    const ids = Object.values(plugin.rules).flatMap(({ meta }) => meta.yieldsTo ?? []);
    expect(ids.filter((id) => !plugin.rules[id])).toEqual([]);
  });
});

describe.each(["all", "stjude", "wdltools"])(
  "the safe fixes of %s, on a file with any spacing and comments",
  (preset) => {
    const { tokens } = parse(SAMPLE);
    const gaps = tokens
      .slice(2)
      .filter(
        ({ start, kind }) =>
          kind !== "text" &&
          /\s/.test(SAMPLE[start - 1]) &&
          !/^(?:[~$]\{|>>>)/.test(SAMPLE.slice(start)),
      );
    const isCode = ({ start }) =>
      parse(`${SAMPLE.slice(0, start)}#\n${SAMPLE.slice(start)}`).comments.length === 3;
    const noise = fc.array(
      fc.tuple(
        fc.constantFrom(...gaps.filter(isCode)),
        fc.constantFrom("  ", "\n", "\n\n\n", "\t", " #remark\n", "\n# remark\n"),
      ),
      { maxLength: 8 },
    );
    const notesIn = (text: string) => text.split("remark\n").length;

    it("settle, bring no error and keep every comment", () =>
      fc.assert(
        fc.asyncProperty(noise, async (insertions) => {
          const sorted = insertions.toSorted(([a], [b]) => b.start - a.start);
          const text = sorted.reduce(
            (before, [{ start }, extra]) => before.slice(0, start) + extra + before.slice(start),
            SAMPLE,
          );
          fc.pre(parse(text).diagnostics.length === 0);
          const linter = linterWith({ extends: [preset] }, { fix: "safe" });
          const { source, notices, errorCount } = await linter.lintText(text);
          expect([notices, errorCount, notesIn(source.text)]).toEqual([[], 0, notesIn(text)]);
          expect((await linter.lintText(source.text)).fixed).toBeUndefined();
        }),
        { seed: 20261221, numRuns: 60 },
      ));
  },
);
