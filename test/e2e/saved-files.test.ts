import { describe, expect, it } from "vitest";
import { findings, ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const FAULTY = "version 1.1\nworkflow w { Int unused = 1 }\n";
const conflicted = (line: string) => `<<<<<<< HEAD\n${line}\n=======\n>>>>>>> other\n`;

describe("a merge conflict", () => {
  it("is the one error of a WDL file", () => {
    const cwd = folderWith({ "a.wdl": `version 1.1\n${conflicted("workflow w {}")}` });
    expect(wdlLint(cwd, ["-m", "one-line"]).stdout).toMatch(/^a\.wdl:2:1: .*merge conflict.*\n$/);
  });

  it.each([".wdllintrc", "sprocket.toml", ".wdllint-baseline.json"])("is named in %s", (name) =>
    expect(wdlLint(folderWith({ "a.wdl": FAULTY, [name]: conflicted("") }), [])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("merge conflict"),
    }),
  );

  it("may be printed by a command", () => {
    const text = `version 1.1\ntask t { command {\n${conflicted("a")}} }`;
    expect(wdlLint(folderWith({ "a.wdl": text }), ["check"]).status).toBe(0);
  });
});

describe("a name", () => {
  const stored = `${"données".normalize("NFD")}/a.wdl`;

  it.each([
    [".wdllintignore", "données/"],
    [".wdllintrc", "overrides: [{ files: [données], rules: { UnusedDeclaration: off } }]"],
  ])("matches in %s, however its accents are stored", (name, text) => {
    const cwd = folderWith({ [stored]: FAULTY, "b.wdl": FAULTY, [name]: text });
    expect(findings(cwd, ["check"])).toEqual(["b.wdl:2:18 warning UnusedDeclaration"]);
  });

  it.each([
    ["données/a.wdl", "another Unicode form"],
    ["tasks/Align.wdl", "did you mean `align.wdl`?"],
    ["Tasks/align.wdl", "did you mean `tasks`?"],
  ])("that only a Mac would find, as in %s, gets its cause", (uri, cause) => {
    const main = `version 1.1\nimport "${uri}"\nworkflow m {}`;
    const cwd = folderWith({ [stored]: FAULTY, "tasks/align.wdl": FAULTY, "m.wdl": main });
    expect(wdlLint(cwd, ["check", "m.wdl"]).stdout).toContain(cause);
  });
});

describe("a config or plugin", () => {
  const BROKEN = "// Ours.\nexport default { a: 1 b: 2 };";

  it.each([
    [{ "wdl-lint.config.mjs": BROKEN }, /failed to load: .*wdl-lint\.config\.mjs:2\)/],
    [{ "wdl-lint.config.cjs": "\nmodule.exports = { a b };" }, /wdl-lint\.config\.cjs:2\)/],
    [{ "wdl-lint.config.mjs": "export default nothing;" }, /nothing is not defined.*mjs:1:16/],
    [
      { ".wdllintrc": "plugins: [./p.mjs]", "p.mjs": "import './r.mjs';", "r.mjs": BROKEN },
      /r\.mjs:2\)/,
    ],
    [{ "sprocket.toml": '[format]\nindent = "4"' }, /goes without quotes/],
  ])("that is broken is located: %j", (files, message) => {
    const { status, stderr } = wdlLint(folderWith({ "a.wdl": FAULTY, ...files }), []);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(stderr).not.toContain(ROOT);
  });
});

describe("Prettier's files", () => {
  it.each([
    [".prettierignore", Buffer.from("\uFEFFa.wdl\n", "utf16le"), "UTF-16"],
    [".editorconfig", "[*]\rindent_size = 2\r", "CR line ends"],
  ])("are refused where it would misread %s", (name, content, cause) =>
    expect(wdlLint(folderWith({ "a.wdl": FAULTY, [name]: content }), ["format"])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    }),
  );

  it.each([
    [".prettierrc", '\uFEFF{ "tabWidth": 2 }\r\n'],
    [".editorconfig", "\uFEFF[*]\r\nindent_style = space\r\nindent_size = 2\r\n"],
  ])("are read as Notepad saves %s", (name, content) =>
    expect(wdlLint(folderWith({ "a.wdl": FAULTY, [name]: content }), ["format"]).stdout).toContain(
      "\n  Int",
    ),
  );
});
