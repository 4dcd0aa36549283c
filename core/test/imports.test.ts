import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { folderWith } from "../../test/folder.js";
import { analyze } from "../src/index.js";
import { expectMarks, modelOf } from "./marked.js";

const LIB =
  "version 1.0\nstruct S { Int a }\ntask t { input { S s } command {} output { Int o = 1 } }";

describe("imports", () => {
  it("bring tasks, and structs under their aliases", () =>
    expectMarks(
      `version 1.1
       import "sub/lib.wdl" as l alias S as T
       struct S { String other }
       workflow w {
         call l.t { input: s = T { a: 1 } }
         call l.u                #! UnknownName
         call t as v             #! UnknownName: did you mean \`l.t\`
       }`,
      { "sub/lib.wdl": LIB },
    ));

  it("check the foot of a diamond once", async () => {
    const side = 'version 1.0 import "lib.wdl" workflow side {}';
    const files = { "a.wdl": side, "b.wdl": side, "lib.wdl": LIB };
    const { imports, diagnostics } = await modelOf(
      'version 1.0 import "a.wdl" import "b.wdl" workflow w {}',
      files,
    );
    expect(diagnostics).toEqual([]);
    expect(imports[0].model.imports[0].model).toBe(imports[1].model.imports[0].model);
  });

  it("let a local struct hide a different imported one only up to 1.1", async () => {
    const text = (version, mark) =>
      `version ${version} import "lib.wdl"\nstruct S { File b } ${mark}`;
    await expectMarks(text("1.0", "#~ StructShadowing"), { "lib.wdl": LIB });
    await expectMarks(text("1.2", "#! DuplicateName"), { "lib.wdl": LIB });
    await expectMarks('version 1.2 import "lib.wdl" struct S { Int a }', { "lib.wdl": LIB });
  });

  it("record mixed versions", () =>
    expectMarks(
      `version 1.0
       import "new.wdl"          #~ ImportNewerWDL
       import "old.wdl"          #~ ImportDraft2
       workflow w {}`,
      { "new.wdl": "version 1.1 workflow n {}", "old.wdl": "workflow o {}" },
    ));

  it("give one error for a broken one, whatever is used from it", () =>
    expectMarks(
      `version 1.0
       import "gone.wdl"         #! BrokenImport: does not exist
       import "outer.wdl"        #! BrokenImport: inner.wdl:2: expected
       import "main.wdl" as me   #! BrokenImport: itself
       import "back.wdl"         #! BrokenImport: \`main.wdl\` → \`back.wdl\` → \`main.wdl\`
       import "s3://b/a.wdl"     #! BrokenImport: cannot be read
       workflow w { input { Unknown u } call gone.t { input: a = u }  Int x = t.o  call back.b }`,
      {
        "outer.wdl": 'version 1.0 import "inner.wdl" workflow o {}',
        "inner.wdl": "version 1.0\ntask {",
        "back.wdl": 'version 1.0 import "main.wdl" workflow b {}',
      },
    ));

  it("refuse a chain deeper than the limit", async () => {
    const link = (index) => [
      `f${index}.wdl`,
      `version 1.0 ${index < 600 ? `import "f${index + 1}.wdl"` : ""} workflow w {}`,
    ];
    const files = Object.fromEntries(Array.from({ length: 601 }, (_, index) => link(index)));
    await expectMarks(
      'version 1.0 import "f0.wdl" #! BrokenImport: the limit\nworkflow w {}',
      files,
    );
    await expectMarks('version 1.0 import "f200.wdl" workflow w {}', files);
  });
});

describe("imports by URL", () => {
  /** A server on loopback, and a way to check a file that imports `/a/top.wdl` from it. */
  async function serve(handle) {
    const requests: string[] = [];
    const server = createServer((request, response) => {
      requests.push(request.url);
      handle(request, response);
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const folder = folderWith();
    const text = `version 1.0 import "http://127.0.0.1:${server.address().port}/a/top.wdl"
      workflow w { input { S s } call top.u }`;
    const check = (options = {}) =>
      analyze({ path: join(folder, "w.wdl"), text }, { cacheDirectory: folder, ...options });
    return { requests, check };
  }

  const TOP = 'version 1.0 import "../lib.wdl" task u { command {} }';
  const library = (request, response) => response.end(request.url === "/lib.wdl" ? LIB : TOP);

  function afterADay() {
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 86_400_000 });
    onTestFinished(() => void vi.useRealTimers());
  }

  it("follow relative imports, and are cached for later runs, offline ones too", async () => {
    const { requests, check } = await serve(library);
    for (const options of [{}, {}, { offline: true }]) {
      const { diagnostics, types } = await check(options);
      expect([diagnostics, [...types.keys()]]).toEqual([[], ["S"]]);
    }
    expect(requests).toEqual(["/a/top.wdl", "/lib.wdl"]);
  });

  it("are not fetched offline, and what comes from them is taken on trust", async () => {
    const { requests, check } = await serve(library);
    const { diagnostics, imports } = await check({ offline: true });
    expect([requests, diagnostics]).toEqual([[], []]);
    expect(imports[0].unread).toContain("offline");
  });

  it.each([
    [304, 0],
    [503, 0],
    [404, 1],
  ])("once stale, take the answer %i with %i errors", async (status, errors) => {
    const { requests, check } = await serve((request, response) => {
      if (request.headers["if-none-match"] === '"1"') response.writeHead(status).end();
      else library(request, response.setHeader("etag", '"1"'));
    });
    await check();
    afterADay();
    expect((await check()).diagnostics).toHaveLength(errors);
    expect(requests.length).toBeGreaterThan(2);
  });

  it.each([
    ["no answer in 0.05 s", () => undefined],
    ["answers 404", (_, response) => response.writeHead(404).end()],
    ["is a web page", (_, response) => response.end("<!DOCTYPE html>")],
    [
      "cannot import a local one",
      (_, response) => response.end('version 1.0 import "file:///a.wdl" task u { command {} }'),
    ],
  ])("give one error that says: %s", async (words, handle) => {
    const { check } = await serve(handle);
    const { diagnostics } = await check({
      importTimeout: words.startsWith("no answer") ? 0.05 : 30,
    });
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });
});
