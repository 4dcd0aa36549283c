import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

const WORKFLOW = `version 1.2
struct Sample { File reads }
workflow w {
  input { File? f  Directory? d  Array[Sample] samples = []  Map[File, Int] counts = {}  String s = "" }
}`;

async function serve(files = {}, ...args: string[]) {
  const cwd = folderWith({
    "wdl/w.wdl": WORKFLOW,
    "data/a.txt": "",
    "data/clean/b.txt": "",
    "data/leaky/deep/c.txt": "",
    "data-private/present.txt": "",
    ...files,
  });
  const server = await startServer(cwd, "--allowed-file-paths=wdl", ...args);
  const submitInputs = (inputs) => server.submit({ source: "wdl/w.wdl", inputs });
  return { cwd, ...server, submitInputs };
}

it("files and folders must be in the allowed input paths, wherever their links lead", async () => {
  const { cwd, submitInputs, get } = await serve({}, "--allowed-input-paths=data");
  symlinkSync("../a.txt", join(cwd, "data/clean/inner"));
  symlinkSync(".", join(cwd, "data/clean/self"));
  symlinkSync("../data-private", join(cwd, "data/folder"));
  symlinkSync("folder/../data-private/present.txt", join(cwd, "data/winding"));
  symlinkSync(join(cwd, "data-private/present.txt"), join(cwd, "data/leaky/deep/link"));
  const outside = "data-private/present.txt";
  for (const inputs of [
    ...[outside, `data/../${outside}`, `file://${cwd}/data/%2e%2e/${outside}`].map((f) => ({ f })),
    ...["data/folder/present.txt", "data/winding", "wdl/w.wdl"].map((f) => ({ f })),
    ...["data/folder", "data/leaky", "."].map((d) => ({ d })),
    { f: { location: outside } },
    { samples: [{ reads: "data/a.txt" }, { reads: outside }] },
    { counts: { [outside]: 1 } },
  ])
    expect([inputs, (await submitInputs(inputs)).code]).toEqual([inputs, 403]);
  expect((await get("/runs")).total).toBe(0);
  expect((await submitInputs({ f: "data/absent.txt" })).code).toBe(400);
  expect((await submitInputs({ f: "data/clean/inner", d: "data/clean", s: outside })).code).toBe(
    200,
  );
});

it("a refusal is the same whether or not the file exists", async () => {
  const { cwd, submitInputs } = await serve({}, "--allowed-input-paths=data");
  for (const name of ["present", "missing"])
    symlinkSync(`../data-private/${name}.txt`, join(cwd, `data/${name}.txt`));
  for (const folder of ["data-private", "data"]) {
    const present = await submitInputs({ f: `${folder}/present.txt` });
    const missing = await submitInputs({ f: `${folder}/missing.txt` });
    expect(present.body).toMatchObject({
      kind: "Forbidden",
      findings: [{ file: "body", line: 1, key: "f" }],
    });
    expect(missing.raw.replace("missing", "present")).toBe(present.raw);
  }
});

it("URLs must have an allowed prefix, from the config or a flag", async () => {
  const { submitInputs } = await serve(
    { "sprocket.toml": '[server]\nallowed_input_urls = ["gs://lab/public/"]' },
    "--allowed-input-urls=s3://reads",
  );
  // The server checks the lists first, so the unknown input keeps an allowed URL from being read.
  const codeOf = async (f: string) => (await submitInputs({ f, unknown: 1 })).code;
  for (const url of ["gs://lab/public/a", "s3://reads/a", "data-private/present.txt"])
    expect([url, await codeOf(url)]).toEqual([url, 400]);
  for (const url of ["gs://lab/private/a", "gs://lab/public/../a", "s3://reads-2/a"])
    expect([url, await codeOf(url)]).toEqual([url, 403]);
});

it("without the lists, any file can be an input", async () => {
  const { submitInputs, output } = await serve();
  const { code, body } = await submitInputs({ f: "data-private/present.txt" });
  expect([code, Object.keys(body)]).toEqual([200, ["uuid", "name"]]);
  expect(output.stderr).not.toContain("--allowed-input");
});

it("unknown keys get a warning in the response and in the log", async () => {
  const { submit, output } = await serve();
  const warning = "unknown key `input` in the submission is ignored; did you mean `inputs`?";
  const { code, body } = await submit({ source: "wdl/w.wdl", input: {}, "a\nforged line": 1 });
  expect([code, body.warnings]).toEqual([200, [warning, expect.stringContaining("forged")]]);
  await expect.poll(() => output.stderr).toMatch(/forged/);
  expect(output.stderr).toContain(`warning: ${warning}\n`);
  expect(output.stderr).not.toContain("\nforged");
  expect(await submit({ source: "wdl/absent.wdl", input: {} })).toMatchObject({
    code: 400,
    body: { warnings: [warning] },
  });
});

it("the Cromwell dialect accepts an extra member, with a warning", async () => {
  const { submitInputs } = await serve({
    ".wdllintrc": "run: { dialect: cromwell }",
    "wdl/w.wdl":
      "version 1.0\nstruct Sample { File reads }\nworkflow w { input { Array[Sample] samples } }",
  });
  expect(await submitInputs({ samples: [{ reads: "data/a.txt", lane: 1 }] })).toMatchObject({
    code: 200,
    body: { warnings: [expect.stringContaining("has no member `lane`")] },
  });
});
