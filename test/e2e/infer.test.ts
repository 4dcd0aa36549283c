import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { findings, isInstalled, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";
import { numbered } from "../marked-rules.js";

const RUNTIME = 'container: "ubuntu:24.04"';

function task(name: string, { runtime = RUNTIME, command = "<<< wc -l ~{readFile} >>>" } = {}) {
  return `task ${name} {
  input { File readFile }
  command ${command}
  runtime { ${runtime} }
  output { File lineCount = stdout() }
}
`;
}

const tasks = (count: number, options = {}, prefix = "Count") =>
  numbered(prefix, count)
    .map((name) => task(name, options))
    .join("");

const wdl = (...parts: string[]) => `version 1.1\n${parts.join("")}`;

function infer(cwd: string, options = {}) {
  const result = wdlLint(cwd, ["config", "init", "--infer", "--offline"], options);
  const path = join(cwd, ".wdllintrc");
  const text = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  return { ...result, text, rules: text && parse(text).rules };
}

const rulesIn = (found: string[]) => found.map((finding) => finding.split(" ").at(-1));

describe("config init --infer", () => {
  it("adopts the conventions, gives its evidence, and keeps the exceptions to them", () => {
    const odd = task("odd_one", { command: '{ wc -l "~{readFile}" }' });
    const cwd = folderWith({ "a.wdl": wdl(tasks(9), odd) });
    const before = findings(cwd, []).length;
    const { status, stderr, text, rules } = infer(cwd);
    expect([status, rules]).toEqual([
      0,
      {
        SnakeCase: ["on", { task: "pascal_case", variable: "camel_case" }],
        MetaSections: "off",
        MutableContainerTag: "off",
        ShellSplitting: "off",
      },
    ]);
    expect(text).toContain("  # 9 of 10 task names are PascalCase.\n");
    expect(text).toContain("# HereDocCommands: 1 of 10 commands are in braces.\n");
    expect(rulesIn(findings(cwd, []))).toEqual(["SnakeCase", "HereDocCommands"]);
    expect(stderr).toContain(`it leaves 2 of ${before} findings`);
  });

  it("stops checking only the kind of name that has no convention", () => {
    const { rules } = infer(folderWith({ "a.wdl": wdl(tasks(4), tasks(4, {}, "count_")) }));
    expect(rules.SnakeCase).toEqual(["on", { task: "any", variable: "camel_case" }]);
  });

  it("allows an exception that is declared all over the repository", () => {
    const inputs = numbered("Int some_input_", 9).join(" ");
    const text = wdl(tasks(10)).replaceAll("input {", `input { ${inputs}`);
    expect(infer(folderWith({ "a.wdl": text })).rules.SnakeCase[1]).toEqual({
      task: "pascal_case",
      allowed_names: ["readFile", "lineCount"],
    });
  });

  it("recognizes single quotes that are used only inside placeholders", () => {
    const quoting = (count: number) => {
      const plain = numbered("plain", 20).map((name) => [`${name}.wdl`, wdl(task(name))]);
      const command = `<<< echo "~{basename(readFile, '.bam')}" >>>`;
      const files = { ...Object.fromEntries(plain), "a.wdl": wdl(tasks(count, { command })) };
      return infer(folderWith(files)).rules.DoubleQuotes;
    };
    expect([quoting(2), quoting(3)]).toEqual([undefined, "off"]);
  });

  it("takes many findings in one place for a habit, and a few for an oversight", () => {
    const coercing = (count: number) => {
      const files = numbered("f", count).map((name) => `File ${name} = "${name}.txt"\n`);
      const text = wdl(`workflow w {\n${files.join("")}}\n`);
      return infer(folderWith({ "a.wdl": text })).rules?.FileCoercion;
    };
    expect([coercing(9), coercing(10)]).toEqual([undefined, "off"]);
  });

  it("allows the repository's own runtime keys, and no misspelled one", () => {
    const typos = "disk: 1 maxRetry: 1 preemptable: 1 cpus: 1 mem: 1 max_retries: 1";
    const runtime = `${RUNTIME} time_minutes: 5 memory_gb: 1 null: 1 ${typos}`;
    const rare = task("Rare", { runtime: `${RUNTIME} partition: 1` });
    const rareTypos = tasks(2, { runtime: `${RUNTIME} time_minute: 5` }, "Typo");
    const cwd = folderWith({ "a.wdl": wdl(tasks(8, { runtime }), rare, rareTypos) });
    const { rules, text } = infer(cwd);
    expect(rules.ExpectedRuntimeKeys).toEqual([
      "on",
      { allowed_runtime_keys: ["time_minutes", "memory_gb", "null"] },
    ]);
    expect(text).toContain("# 8 of 11 runtime sections set `time_minutes`.\n");
    expect(wdlLint(cwd, []).stdout).toContain("did you mean `time_minutes`?");
  });

  it("allows `cpus` next to a cluster's keys, and lists each rejected key", () => {
    const slurm = `${RUNTIME} cpus: 4 runtime_minutes: 60 queue: "short"`;
    const { rules } = infer(folderWith({ "a.wdl": wdl(tasks(3, { runtime: slurm })) }));
    expect(rules.ExpectedRuntimeKeys[1]).toEqual({
      allowed_runtime_keys: ["cpus", "runtime_minutes", "queue"],
    });
    const typos = `${RUNTIME} cpus: 4 preemptible_tries: 1`;
    const { text } = infer(folderWith({ "a.wdl": wdl(tasks(3, { runtime: typos })) }));
    expect(text).toContain(
      "# - `cpus` (3 tasks) is not allowed; did you mean `cpu`?\n" +
        "# - `preemptible_tries` (3 tasks) is not allowed; did you mean `preemptible`?\n",
    );
  });

  it("does not allow a key at which any rule reports a likely bug", () => {
    const meta = '{ description: "", likelyBug: true, messages: { m: "m" } }';
    const visitor =
      'Attribute: ({ key }) => key.name === "site" && report({ at: key, messageId: "m" })';
    const cwd = folderWith({
      "x.mjs": `export default { meta: { name: "x" }, rules: { Key: { meta: ${meta}, create: ({ report }) => ({ ${visitor} }) } } };`,
      ".wdllintrc": "plugins: [./x.mjs]\nrules: { x/Key: on }",
      "sub/a.wdl": wdl(tasks(3, { runtime: `${RUNTIME} site: 1 partition: 1` })),
    });
    expect(infer(join(cwd, "sub")).rules.ExpectedRuntimeKeys[1]).toEqual({
      allowed_runtime_keys: ["partition"],
    });
  });

  it("leaves every likely bug as it is, however common", () => {
    const options = { command: "{ cd $dir; cat $1 | b }", runtime: 'docker: "a:1" memory: 4' };
    const cwd = folderWith({ "a.wdl": wdl(tasks(12, options)) });
    const state = () => ({
      found: findings(cwd, ["--only-bugs"]),
      settings: JSON.parse(wdlLint(cwd, ["rules", "--json"]).stdout).flatMap(({ messages }) =>
        messages.filter(({ likelyBug }) => likelyBug),
      ),
    });
    const before = state();
    expect(infer(cwd).rules).toMatchObject({ DeprecatedRuntimeKey: "off", HereDocCommands: "off" });
    expect(before.found.length).toBeGreaterThanOrEqual(12);
    expect(state()).toEqual(before);
  });

  const SLOPPY = wdl(tasks(4, { command: '<<< n=`wc -l "~{readFile}"`; echo "$n"; cd a >>>' }));

  it.runIf(isInstalled("shellcheck"))("excludes only ShellCheck's recurring style codes", () => {
    const cwd = folderWith({ "a.wdl": SLOPPY });
    expect(infer(cwd).rules.ShellCheck).toEqual(["on", { exclude_codes: [2006] }]);
    expect(wdlLint(cwd, []).stdout).toContain("SC2164");
  });

  it("says so when ShellCheck is missing", () => {
    const { status, stderr, text, rules } = infer(folderWith({ "a.wdl": SLOPPY }), {
      env: { PATH: "" },
    });
    expect([status, rules.ShellCheck]).toEqual([0, undefined]);
    expect(stderr).toContain("`shellcheck` is not on PATH");
    expect(text).toContain("# ShellCheck: It could not run");
  });

  it("learns from the other files when one is broken or has an unread import", () => {
    const cwd = folderWith({
      "a.wdl": wdl('import "https://example.org/b.wdl"\n', tasks(3)),
      "b.wdl": "version 1.1 task {",
    });
    const { status, stderr, rules } = infer(cwd);
    expect([status, rules.MetaSections]).toEqual([0, "off"]);
    expect(stderr).toContain("ignored 1 file that could not be parsed");
    expect(rulesIn(findings(cwd, ["--offline"]))).toEqual(
      expect.arrayContaining(["UnreadImport", "SyntaxError"]),
    );
  });

  it("writes a valid config when there is nothing to change", () => {
    const cwd = folderWith({ "a.wdl": "version 1.1\n\nstruct Sample {\n  File bam\n}\n" });
    expect(infer(cwd)).toMatchObject({ status: 0, rules: null });
    expect(findings(cwd, [])).toEqual([]);
  });

  it.each([
    [{}, "has no WDL files"],
    [{ "a.wdl": "task {" }, "has a syntax error"],
    [{ "sub/a.wdl": wdl(tasks(3)), "sub/.wdllintrc": "rules: {}" }, "has its own config"],
  ])("writes nothing for %j", (files, words) => {
    expect(infer(folderWith(files))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
      text: undefined,
    });
  });

  it.each(["rules: {}", ""])("never replaces the config %j", (text) => {
    const cwd = folderWith({ "a.wdl": wdl(tasks(3)), ".wdllintrc": text });
    expect(infer(cwd)).toMatchObject({ status: 2, text });
  });

  it("does not override sprocket.toml", () => {
    const cwd = folderWith({
      "a.wdl": wdl(tasks(3)),
      "sprocket.toml":
        '[check]\nexcept = ["SnakeCase"]\n[check.rules.MetaSections]\nseverity = "error"',
    });
    const { rules, text } = infer(cwd);
    expect(Object.keys(rules)).toEqual(["MutableContainerTag", "ShellSplitting"]);
    expect(text).toContain("sprocket.toml");
  });

  it("extends the config of a parent folder, which it would hide", () => {
    const root = folderWith({
      ".wdllintrc": 'rules: { MetaSections: error }\nignores: ["sub/vendor"]',
      "sub/a.wdl": wdl(tasks(3)),
      "sub/vendor/b.wdl": wdl(tasks(30, {}, "count_")),
    });
    const cwd = join(root, "sub");
    expect(infer(cwd).text).toContain("extends: [../.wdllintrc]\n");
    expect(rulesIn(findings(cwd, []))).toEqual(Array(3).fill("MetaSections"));
  });

  it("refuses --offline without it", () => {
    expect(wdlLint(folderWith(), ["config", "init", "--offline"]).status).toBe(2);
  });
});
