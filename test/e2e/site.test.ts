import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { faultsOf, filesIn } from "../../doc/test/site.js";
import { ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const WDL = "version 1.1\n## Commented.\ntask t { command {} }";
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

describe("wdl-lint doc", () => {
  it.each([[["doc"]], [["dev", "doc"]]])("documents the example, called as %j", (command) => {
    const cwd = folderWith();
    cpSync(join(ROOT, "examples/read-stats"), join(cwd, "stats"), { recursive: true });
    expect(wdlLint(cwd, [...command, "stats"])).toEqual({
      status: 0,
      stdout: "Documented 3 files: stats/docs/index.html\n",
      stderr: "",
    });
    expect(faultsOf(join(cwd, "stats/docs"))).toEqual([]);
  });

  it("makes the same site each time, wherever the workspace lies", () => {
    const [first, second] = [1, 2].map(() => {
      const cwd = folderWith();
      cpSync(join(ROOT, "examples/read-stats"), cwd, { recursive: true });
      wdlLint(cwd, ["doc", "--title", "Stats"]);
      return filesIn(join(cwd, "docs")).map((name) => [name, read(cwd, "docs", name)]);
    });
    expect(first).toEqual(second);
  });

  it("reads sprocket.toml, where `none` is unset", () => {
    const cwd = folderWith({
      "sprocket.toml": '[doc]\nindex_page = "assets/DOCS.md"\nlogo = "none"\nlight_mode = true',
      "assets/DOCS.md": "Welcome. ![](./assets/a.png)",
      "assets/a.png": "",
      "README.md": "Unused.",
      "a.wdl": WDL,
    });
    expect(wdlLint(cwd, ["doc"])).toMatchObject({ status: 0, stderr: "" });
    expect(read(cwd, "docs/index.html")).toContain('Welcome. <img src="./static/images/a.png"');
  });

  it("takes its settings from the workspace's config, and flags before them", () => {
    const cwd = folderWith({
      "lab/.wdllintrc": `doc: { title: Config, output_dir: site, index_page: a.md, logo: a.png,
        stylesheet: a.css, with_doc_comments: true }`,
      "lab/wdl/a.wdl": WDL,
      ...{ "lab/a.md": "Page A", "lab/a.png": "", "lab/a.css": "css a" },
      ...{ "b.md": "Page B", "b.png": "", "b.css": "css b" },
    });
    wdlLint(cwd, ["doc", "lab/wdl"]);
    expect(read(cwd, "lab/site/index.html")).toMatch(/<title>Config<.*custom\.css.*a\.png.*Page A/);
    expect(read(cwd, "lab/site/static/custom.css")).toBe("css a");
    expect(read(cwd, "lab/site/a/task.t.html")).toContain("Commented.");
    const flags = "--title Flag -o out --homepage b.md --logo b.png --stylesheet b.css";
    wdlLint(cwd, ["doc", "lab/wdl", ...flags.split(" ")]);
    expect(read(cwd, "out/index.html")).toMatch(/<title>Flag<.*b\.png.*Page B/);
    expect(read(cwd, "out/static/custom.css")).toBe("css b");
  });

  it("reports a file that does not parse, builds the rest, and fails", () => {
    const cwd = folderWith({ "a.wdl": WDL, "b.wdl": "version 1.1\ntask {}", "c.wdl": "\0\0\0" });
    const { status, stderr } = wdlLint(cwd, ["doc", "-m", "one-line"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^b\.wdl:2:6: error.*\nc\.wdl:1:1: error.*\nerror: .* 2 files /);
    expect(existsSync(join(cwd, "docs/a/task.t.html"))).toBe(true);
  });

  it.each([
    [["gone"], {}, "`gone` does not exist"],
    [["a.wdl"], {}, "`a.wdl` is not a folder"],
    [["empty"], { "empty/notes.txt": "" }, "there is no WDL file in `empty`"],
    [["--homepage", "gone.md"], {}, "the home page `gone.md` does not exist"],
    [["--logo", "gone.png"], {}, "the logo `gone.png` does not exist"],
    [["-o", "."], {}, "`.` is not empty"],
    [["-o", "a.wdl/site"], {}, "`a.wdl/site` cannot be written: not a directory"],
    [[], { "docs/guide.md": "" }, "`docs` is not empty"],
    [[], { ".wdllintrc": "doc: { titel: x }" }, "did you mean `title`"],
    [[], { ".wdllintrc": "doc: { github_url: 'javascript:x' }" }, "`doc.github_url` must be"],
  ])("refuses %j with %j, and writes nothing", (args, files, message) => {
    const cwd = folderWith({ "a.wdl": WDL, ...files });
    const before = filesIn(cwd);
    const { status, stderr } = wdlLint(cwd, ["doc", ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(filesIn(cwd)).toEqual(before);
  });

  it("does without diagrams where there is no WebAssembly", () => {
    const cwd = folderWith({ "a.wdl": `${WDL} workflow w { call t }` });
    const { status, stderr } = wdlLint(cwd, ["doc"], { env: { NODE_OPTIONS: "--jitless" } });
    expect([status, stderr]).toEqual([0, expect.stringContaining("no diagram is drawn")]);
    expect(read(cwd, "docs/a/workflow.w.html")).toContain('id="calls"');
  });

  it("is not in the script that every run loads", () => {
    const program = read(ROOT, "cli/dist/program.js");
    expect(program).toContain("// doc/src/index.ts");
    expect(program).not.toMatch(/\/\/ doc\/src\/(?!index|config)/);
  });
});
