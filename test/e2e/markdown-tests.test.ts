import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { wdlLint } from "../command.js";
import { ENGINE, engine } from "../engine.js";
import { folderWith } from "../folder.js";

const TITLES = { input: "Example input", output: "Example output", config: "Test config" };

function example(name: string, wdl: string, blocks = {}) {
  const fence = (language, text) => `  \`\`\`${language}\n  ${text}\n  \`\`\`\n`;
  const sections = Object.entries(blocks).map(
    ([key, data]) =>
      `  ${TITLES[key]}:\n${fence("json", typeof data === "string" ? data : JSON.stringify(data))}`,
  );
  return `<details>\n  <summary>\n  Example: ${name}.wdl\n\n${fence("wdl", `version 1.1 ${wdl}`)}  </summary>\n  <p>\n${sections.join("\n")}  </p>\n</details>\n\n`;
}

const COPY =
  'task copy { input { File f } command { cp ~{f} copied } output { File out = "copied"  Int n = 1 } }';
const EXIT = "task exit { command { exit 3 } }";

const GOOD = [
  "Prose about `<details>`, and an Example: nothing.wdl\n\n",
  example("lib_resource", COPY),
  example(
    "main",
    'import "lib_resource.wdl" as lib workflow main { input { File f } call lib.copy { input: f } output { File out = copy.out  Int n = 2  String s = read_string("in.txt") } }',
    {
      input: { "main.f": "in.txt" },
      output: { "main.out": "in.txt", "main.n": 0, "main.s": "text" },
      config: { exclude_output: "n" },
    },
  ),
  example("exit_fail_task", `${EXIT} workflow other {}`, { config: { return_code: [2, 3] } }),
  example("maybe", EXIT, { config: { type: "task", target: "exit", priority: "optional" } }),
  example("never", EXIT, { config: { priority: "ignore" } }),
].join("");

function test(markdown: string, ...args: string[]) {
  const cwd = folderWith({ "spec.md": markdown, "files/in.txt": "text\n" });
  return {
    cwd,
    ...wdlLint(cwd, [...ENGINE, "test", "spec.md", "--data", "files", ...args], {
      env: { TMPDIR: cwd },
    }),
  };
}

it.each(["\n", "\r\n"])("examples run by their names and configs, with %j", (lineEnd) => {
  const { cwd, status, stdout } = test(GOOD.replaceAll("\n", lineEnd));
  expect(stdout.match(/^\w+ +\w+/gm)).toEqual([
    "skipped lib_resource",
    "passed  main",
    "passed  exit_fail_task",
    "warned  maybe",
    "skipped never",
    "2 passed",
  ]);
  expect([status, readdirSync(cwd)]).toEqual([0, ["files", "spec.md"]]);
});

it.each([
  [
    example("w", "workflow w { output { Int n = 1 } }", { output: { "w.n": 2 } }),
    "(spec.md:3)\n        `w.n` is 1, and not 2",
  ],
  [example("w_fail", "workflow w {}"), "it should fail, but succeeds"],
  [
    example("exit_fail_task", EXIT, { config: { return_code: 4 } }),
    "the exit code is 3, and not 4",
  ],
  [example("w", "workflow w { Int n = x }"), "line 1 of its WDL: nothing named `x`"],
  [
    example("w", "workflow w {}", { input: "{ w.n = 1 }" }),
    "(spec.md:12)\n        its input is not valid JSON",
  ],
  [
    example("w", 'import "http://127.0.0.1/x.wdl" workflow w { call x.t }'),
    "line 1 of its WDL: this import is needed",
  ],
  [example("w", "workflow w {}", { config: { priority: "high" } }), "`priority` has to be one of"],
])("an example fails (%#)", (markdown, words) =>
  expect(test(markdown, "--offline")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(words),
  }),
);

it.each([
  ["# Nothing", 1, "has no examples"],
  [example("a", "") + example("a", ""), 2, "has an example named `a` already"],
  [example("../a", ""), 2, "cannot be the name"],
])("a file is refused (%#)", (markdown, status, words) =>
  expect(test(markdown)).toMatchObject({ status, stderr: expect.stringContaining(words) }),
);

it.each([
  ["--backend=locl", "there is no back end"],
  ["--extract=spec.md", "the suite cannot be written"],
  ["--extract=files/suite", "since it lies in that"],
])("`%s` is refused, and leaves nothing behind", (flag, words) => {
  const { cwd, status, stderr } = test(GOOD, flag);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual([
    "files",
    "files/in.txt",
    "spec.md",
  ]);
});

it("a temporary folder that is missing is named", () => {
  const cwd = folderWith({ "spec.md": GOOD });
  const env = { TMPDIR: join(cwd, "absent") };
  expect(wdlLint(cwd, [...ENGINE, "test", "spec.md", "--backend=local"], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("absent: it does not exist; TMPDIR names another"),
  });
});

it("an example gets the image that the config gives", () => {
  const wdl = "task t { command {} output { String? image = task.container } }";
  const cwd = folderWith({
    "spec.md": example("t_task", wdl, { output: { "t.image": "given" } }).replace("1.1", "1.2"),
    ".wdllintrc": "{ plugins: [./plugin.mjs], run: { backend: echo, task: { container: given } } }",
    "plugin.mjs": `const reserve = async ({ containers: [container] }) => ({
      allotment: { cpu: 1, memory: 1, gpus: [], container },
      run: async () => ({ code: 0 }),
    });
    const load = async () => ({ default: () => ({ width: 1, reserve }) });
    export default { meta: { name: "echo" }, backends: { echo: { description: "", load } } };`,
  });
  const { stdout, stderr } = wdlLint(cwd, [...ENGINE, "test", "spec.md"], { env: { TMPDIR: cwd } });
  expect(stdout, stderr).toContain("1 passed");
});

it("`--extract` writes a suite that runs", () => {
  const { cwd } = test(GOOD, "--extract", "suite");
  const configs = JSON.parse(readFileSync(join(cwd, "suite/test_config.json"), "utf8"));
  expect(configs[2]).toMatchObject({
    path: "exit_fail_task.wdl",
    target: "exit",
    type: "task",
    fail: true,
    return_code: [2, 3],
  });
  expect(configs[1].input).toEqual({ "main.f": "in.txt" });
  expect(engine(join(cwd, "suite/data"), "run", "../main.wdl", "f=in.txt").status).toBe(0);
  expect(test(GOOD, "--extract", "files").stderr).toContain("is no test suite");
});
