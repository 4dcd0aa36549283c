// What the rules say about Cromwell, checked against real womtool and Cromwell.
import { execFile, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import rules from "@wdl-lint/rules";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { CASES, documentOf, fixedCode } from "../../rules/test/cromwell-cases.js";
import { ROOT, wdlLint } from "../command.js";
import { inVersion } from "../cromwell/cases.js";
import { IMPORTS, INPUTS_CASES } from "../cromwell/inputs-cases.js";
import { hasCromwell, jarOf, JAVA, Womtool } from "../cromwell/womtool.js";
import { folderWith } from "../folder.js";

describe.runIf(hasCromwell)("womtool", () => {
  let womtool;
  beforeAll(() => void (womtool = new Womtool()));
  afterAll(() => womtool.close());

  const refusalOf = ({ code, files }) => womtool.refusalOf(womtool.write(code, files));

  it.each(Object.keys(CASES))("agrees with the cases of %s", async (id) => {
    for (const given of CASES[id].accepted.map(documentOf))
      expect(await refusalOf(given), given.code).toBeUndefined();
    for (const [given, , change] of CASES[id].rejected) {
      const document = documentOf(given);
      expect(await refusalOf(document), document.code).toBeDefined();
      const code = change && fixedCode(document, change);
      if (code) expect(await refusalOf({ ...document, code }), code).toBeUndefined();
    }
  });

  it("rejects the same inputs files as `--runs-on cromwell`", async () => {
    for (const [code, inputs, rule] of INPUTS_CASES) {
      const path = womtool.write(code, IMPORTS);
      writeFileSync(`${path}.json`, inputs);
      const refusal = await womtool.refusalOf(path, `${path}.json`);
      expect(refusal !== undefined, `${code}\n${inputs}\n${refusal}`).toBe(rule !== undefined);
    }
  });

  const tagged = Object.keys(rules.rules).filter((id) =>
    rules.rules[id].meta.tags.includes("Cromwell"),
  );

  it.each(tagged)("agrees with the examples of %s", async (id) => {
    const { bad, good } = rules.rules[id].meta.examples;
    expect(await refusalOf(documentOf(good))).toBeUndefined();
    expect((await refusalOf(documentOf(bad))) !== undefined).toBe(id in CASES);
  });

  it(
    "agrees on mutated fixtures, and accepts them after fixing and formatting",
    { timeout: 300_000 },
    () => {
      const options = { cwd: ROOT, encoding: "utf8" };
      const { stdout, status } = spawnSync(
        process.execPath,
        ["test/cromwell/fuzz.js", "500"],
        options,
      );
      expect(stdout).toMatch(
        /^Of 500 cases from seed 0: \d{3} accepted by both; \d{3} rejected by both;/,
      );
      expect(status).toBe(0);
    },
  );
});

/** Runs `main.wdl` on the local back end, and returns its outputs, or the log if it fails. */
async function cromwellRun(files) {
  const cwd = folderWith(files);
  const settings = ["docker.hash-lookup.enabled=false", "system.job-rate-control.jobs=100"];
  const command = [
    ...settings.map((each) => `-D${each}`),
    "-XX:TieredStopAtLevel=1",
    "-jar",
    jarOf("cromwell"),
  ];
  try {
    await promisify(execFile)(JAVA, [...command, "run", "main.wdl", "-m", "run.json"], {
      cwd,
      maxBuffer: 1 << 26,
    });
  } catch (error) {
    return error.stdout;
  }
  return JSON.parse(readFileSync(join(cwd, "run.json"), "utf8")).outputs;
}

describe.runIf(hasCromwell)("Cromwell", { timeout: 300_000 }, () => {
  const PIPELINE = readFileSync(join(ROOT, "test/cromwell/pipeline.wdl"), "utf8");
  const SORTING = "format: { sort_inputs: true, reorder_sections: true }";

  it.each([
    ["WDL 1.0", "1.0"],
    ["draft-2", ""],
  ])("gives the same outputs after fixing and after formatting, in %s", async (_, version) => {
    const original = inVersion(PIPELINE, version);
    const names = ["original", "fixed", "formatted"];
    const cwd = folderWith({
      ...Object.fromEntries(names.map((name) => [`${name}.wdl`, original])),
      ".wdllintrc": SORTING,
      ".prettierrc": "{ singleQuote: true, useTabs: true, printWidth: 30, wdlStyle: wdltools }",
    });
    wdlLint(cwd, ["--fix", "--all-lint-rules", "-e", "ShellCheck", "fixed.wdl"]);
    wdlLint(cwd, ["format", "--write", "formatted.wdl"]);
    const texts = names.map((name) => readFileSync(join(cwd, `${name}.wdl`), "utf8"));
    expect(new Set(texts).size).toBe(3);

    const each = (line) => names.map(line).join("\n");
    const outputs = await cromwellRun({
      ...Object.fromEntries(names.map((name, index) => [`${name}.wdl`, texts[index]])),
      "main.wdl": inVersion(
        `version 1.0
        ${each((name) => `import "${name}.wdl" as ${name}`)}
        workflow main {
          ${each((name) => `call ${name}.count_reads as ${name}_run`)}
          output {
            ${each((name) => `Array[String] ${name}_lines = ${name}_run.lines  String? ${name}_more = ${name}_run.more`)}
          }
        }`,
        version,
      ),
    });
    const [expected, ...others] = names.map((name) => [
      outputs[`main.${name}_lines`],
      outputs[`main.${name}_more`],
    ]);
    expect(expected[0]?.[0], String(outputs)).toBe('sample "a_2.txt" -a -b 2\n  fast  68');
    expect(others).toEqual([expected, expected]);
  });

  it("gives the values that the warnings describe", async () => {
    const outputs = await cromwellRun({
      "main.wdl": String.raw`version 1.0
      task t {
        input { Int n = 1  Int m = 2 * n }
        String ignored = "~{m}"
        String repeated = "~{select_first([m, 2 * n])}"
        command { echo ~{true="y" false="n" repeated} }
        output { Array[String] values = [ignored, repeated, read_string(stdout())] }
      }
      workflow w {
        input { String? none  Array[Int] lanes = [1, 2] }
        call t
        output {
          Array[String] defaults = t.values
          Array[Int] integers = [8 * 1024 * 1024 * 1024, 010]
          Array[String] escapes = ["\x41", "\u0041", "a\|b", "\134"]
          String options = "~{sep=',' lanes}|~{default='x' none}|~{true='y' false='n' true}"
          String opened = "\~{length(lanes)}"
          String joined = "a~{'_' + none}"
          Array[String] subs = [sub("a", "(a)", "\\1"), sub("a", "(a)", "$1\\$"), sub("1", "[[:digit:]]", "")]
        }
      }`,
    });
    expect(outputs).toEqual({
      "w.defaults": ["", "2", "2"],
      "w.integers": [0, 10],
      "w.escapes": ["x41", "A", "a|b", "\\"],
      "w.options": "[1, 2]||true",
      "w.opened": expect.stringMatching(/2$/),
      "w.joined": "a",
      "w.subs": ["1", "a$", "1"],
    });
  });

  it("fails where the warnings say that it fails", async () => {
    const log = await cromwellRun({
      "main.wdl": `version 1.0
      task t {
        input { String label = label }
        command {}
      }
      task u {
        input { String? none }
        String joined = "~{none + '_'}"
        Float bytes = size(write_lines([]), "gb")
        Boolean compared = none == "a"
        String price = sub("a", "a", "$")
        command {}
      }
      workflow w { call t  call u }`,
    });
    for (const name of ["__label", "joined", "compared", "bytes", "price"])
      expect(log).toContain(`Failed to evaluate input '${name}'`);
  });
});
