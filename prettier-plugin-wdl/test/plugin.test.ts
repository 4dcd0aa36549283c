import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { ROOT } from "../../test/command.js";
import { folderWith } from "../../test/folder.js";
import plugin from "../src/index.js";

const UNTIDY = "version 1.1\nworkflow w{Int a=1}\n";
const tidy = (indentation = "    ") => `version 1.1\n\nworkflow w {\n${indentation}Int a = 1\n}\n`;
const formatAs = (filepath: string, text: string, options = {}) =>
  format(text, { filepath, plugins: [plugin], ...options });

describe("Prettier's API", () => {
  it("knows WDL by its extension", async () =>
    expect(await formatAs("a.wdl", UNTIDY)).toBe(tidy()));

  it("takes a value that is Prettier's own default for the user's", async () =>
    expect(await formatAs("a.wdl", UNTIDY, { tabWidth: 2 })).toBe(tidy("  ")));

  it("leaves other languages their defaults", async () =>
    expect(await formatAs("a.js", "if(a){b}")).toBe("if (a) {\n  b;\n}\n"));

  it("formats code blocks in Markdown, and passes over a fragment", async () => {
    const page = (code: string) => `\`\`\`wdl\n${code}\`\`\`\n\n\`\`\`wdl\nInt a=1\n\`\`\`\n`;
    expect(await formatAs("a.md", page(UNTIDY), { tabWidth: 4 })).toBe(page(tidy()));
  });

  it("keeps the script of a command in a Markdown list", async () => {
    const code = "version 1.1\n\ntask t {\n  command <<<\n    a\n      b\n  >>>\n}";
    const page = `- Item\n\n${`\`\`\`wdl\n${code}\n\`\`\``.replace(/^(?=.)/gm, "  ")}\n`;
    expect(await formatAs("a.md", page)).toBe(page);
  });

  it("honours pragmas", async () => {
    const pragma = "# @format\n\n";
    expect(await formatAs("a.wdl", UNTIDY, { requirePragma: true })).toBe(UNTIDY);
    expect(await formatAs("a.wdl", pragma + UNTIDY, { requirePragma: true })).toBe(pragma + tidy());
    expect(await formatAs("a.wdl", UNTIDY, { insertPragma: true })).toBe(pragma + tidy());
    expect(await formatAs("a.wdl", `#!/bin/wdl\n${UNTIDY}`, { insertPragma: true })).toBe(
      `#!/bin/wdl\n${pragma}${tidy()}`,
    );
    const ignored = `# @noformat\n${UNTIDY}`;
    expect(await formatAs("a.wdl", ignored, { checkIgnorePragma: true })).toBe(ignored);
  });

  it("formats a whole file for a range in it, or nothing", async () =>
    expect([UNTIDY, tidy()]).toContain(
      await formatAs("a.wdl", UNTIDY, { rangeStart: 23, rangeEnd: 30 }),
    ));
});

describe("the `prettier` command", () => {
  const prettier = (cwd: string, ...args: string[]) =>
    spawnSync(
      process.execPath,
      [
        join(ROOT, "node_modules/prettier/bin/prettier.cjs"),
        `--plugin=${join(ROOT, "prettier-plugin-wdl/dist/index.js")}`,
        "--no-color",
        ...args,
      ],
      { cwd, encoding: "utf8" },
    );

  it("checks and writes, by `.editorconfig`", () => {
    const cwd = folderWith({ "a.wdl": UNTIDY, ".editorconfig": "[*.wdl]\nindent_size = 3\n" });
    expect(prettier(cwd, "--check", ".").status).toBe(1);
    prettier(cwd, "--write", ".");
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toBe(tidy("   "));
    expect(prettier(cwd, "--check", ".").status).toBe(0);
  });

  it("passes its own `--debug-check`", () =>
    expect(
      prettier(folderWith({ "a.wdl": `#a\n${UNTIDY}` }), "--debug-check", "a.wdl"),
    ).toMatchObject({ status: 0, stderr: "" }));

  it("has flags for the options", () =>
    expect(prettier(folderWith({ "a.wdl": UNTIDY }), "--wdl-style=wdltools", "a.wdl").stdout).toBe(
      tidy("  "),
    ));

  it("shows a syntax error in its frame", () => {
    const { stderr, status } = prettier(folderWith({ "a.wdl": "workflow w { Int }" }), "a.wdl");
    expect(stderr).toMatch(/a\.wdl: SyntaxError: .*\(1:18\)\n.*> 1 \| workflow/);
    expect(status).toBe(2);
  });
});
