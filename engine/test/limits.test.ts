import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { outputsOf, run } from "./running.js";

describe("a chain of 2,000 that each depend on the next", () => {
  const chain = (link: (own: number, next: number) => string) =>
    Array.from({ length: 2000 }, (_, index) => link(index, index + 1)).join("\n");
  const DECLARATIONS = `${chain((own, next) => `Int v${own} = v${next} + 1`)} Int v2000 = 0`;
  const BLOCKS = chain((own, next) => `if (true) { Int v${own} = select_first([v${next}]) + 1 }`);

  it.each([
    ["a workflow", `workflow w { ${DECLARATIONS} output { Int it = v0 } }`],
    ["a workflow's outputs", `workflow w { output { Int it = v0 ${DECLARATIONS} } }`],
    ["conditionals", `workflow w { ${BLOCKS} Int? v2000 = 0 output { Int? it = v0 } }`],
    ["a task", `task t { ${DECLARATIONS} command {} output { Int it = v0 } }`],
    ["a task's outputs", `task t { command {} output { Int it = v0 ${DECLARATIONS} } }`],
    [
      "a workflow with a URL",
      `workflow w { String u = "gs://b" ${DECLARATIONS} output { Int it = v0 } }`,
    ],
  ])("runs in %s", async (_, text) => {
    expect((await outputsOf(`version 1.1 ${text}`)).it).toBe(2000);
  });
});

describe("a special file", () => {
  it.each([
    [
      "a default",
      'task t { input { File f = "pipe" } command { cat ~{f} } }',
      "pipe is a named pipe",
    ],
    ["an output", 'task t { command { mkfifo p } output { File f = "p" } }', "p is a named pipe"],
    ["a device", 'task t { File f = "/dev/zero" command {} }', "/dev/zero is a device"],
  ])("is refused as %s", async (_, text, message) => {
    const cwd = folderWith();
    execFileSync("mkfifo", ["pipe"], { cwd });
    expect((await run(`version 1.1 ${text}`, { cwd })).error).toContain(
      `${message}, not a regular file`,
    );
  });

  it("can be /dev/null", async () => {
    const text = 'version 1.1 workflow w { File f = "/dev/null" output { Float it = size(f) } }';
    expect(await outputsOf(text)).toEqual({ it: 0 });
  });
});
