import { describe, expect, it } from "vitest";
import { FAILS, probeFiles, PROBES } from "../../test/cromwell/dialect-probes.js";
import { toJson } from "../src/values/json.js";
import { bind, run, valueOf } from "./running.js";

describe("the default dialect", () => {
  it.each(PROBES.filter(({ length }) => length > 3))("keeps its own %s = %s", async (...probe) => {
    const files = probeFiles([probe]);
    const { error, outputs } = await run(files["main.wdl"], { files, args: ["data=data"] });
    expect(error === undefined ? outputs.p0 : FAILS).toEqual(probe[3]);
  });

  it.each([
    ["Array[Int] = range(-1)", ""],
    ['Map[String, String] = read_map("f")', "a\t1\na\t2\n"],
  ])("names the setting when %s fails", async (declaration, f) => {
    expect(await valueOf(declaration, { files: { f } })).toContain("`run.dialect: cromwell`");
  });
});

describe("Cromwell's dialect", () => {
  const dialect = "cromwell";

  it.each([
    ["1.1", 'String = "~{1.5}"', '"1.5"'],
    ["1.1", String.raw`String = "\x41"`, '"A"'],
    ["1.1", 'String = sub("a1:", "[[:digit:]]", "x")', '"ax:"'],
    ["draft-2", 'String = read_string(write_json({"a": [1]}))', JSON.stringify('{"a":[1]}')],
  ])("in %s evaluates %s", async (version, declaration, json) => {
    expect(await valueOf(declaration, { version, dialect })).toBe(json);
  });

  it("still reads a map with an empty value, which Cromwell rejects", async () => {
    const options = { dialect, files: { f: "a\t1\nb\t\n" } };
    expect(await valueOf('Map[String, String] = read_map("f")', options)).toBe(
      '{"a": "1", "b": ""}',
    );
  });

  it("prefers the working directory for a path, and then looks beside the inputs file", async () => {
    const files = {
      "in/i.json": '{"w.paths": ["a", "b", "c"]}',
      a: "",
      "in/b": "",
      c: "",
      "in/c": "",
    };
    const text = "version 1.0\nworkflow w { input { Array[File] paths } }";
    const { cwd, inputs, warnings } = await bind(text, { files, args: ["in/i.json"], dialect });
    expect(toJson(inputs.values.get("paths")).replaceAll(`${cwd}/`, "")).toBe('["a", "in/b", "c"]');
    expect(warnings).toEqual([
      "in/i.json:1:24: `w.paths`: c is used, as in Cromwell, and not in/c",
    ]);
  });
});

describe("the notes for a failed run", () => {
  const PIPELINE = String.raw`version 1.0
task list {
  command <<< printf 'a\n\n' >>>
  output { Array[String] names = read_lines(stdout())  Float kb = size(stdout(), "KB") }
}
task use {
  input { String name  Int? count = 1 }
  command <<< COMMAND >>>
}
workflow w {
  input { Int? none }
  call list
  scatter (name in list.names) { call use { input: name = name, count = none } }
  output { Int it = OUTPUT }
}`;

  async function notesFor(command: string, output = "1", dialect = "wdl") {
    const text = PIPELINE.replace("COMMAND", command).replace("OUTPUT", output);
    const { error } = await run(text, { config: { dialect } });
    return error.match(/(?<=^ {2}).*Cromwell.*/gm) ?? [];
  }

  const ADVICE = expect.stringContaining("`run.dialect: cromwell`");

  it("follow a value through outputs, scatters and inputs to a command", async () => {
    expect(await notesFor('test -n "~{name}"')).toEqual([
      "note: at main.wdl:4:34, Cromwell drops blank lines at the end of the file",
      ADVICE,
    ]);
  });

  it("name a default that Cromwell would use", async () => {
    expect(await notesFor('test -n "~{count}"')).toEqual([
      expect.stringContaining("Cromwell uses this default"),
      ADVICE,
    ]);
  });

  it("explain a failed expression", async () => {
    expect(await notesFor("true", "1 / floor(list.kb)")).toEqual([
      expect.stringContaining("in powers of 1024"),
      ADVICE,
    ]);
  });

  it("explain a pattern that only Cromwell reads", async () => {
    expect(await notesFor("true", String.raw`length([sub("a", "\\h", "")])`)).toEqual([
      expect.stringContaining("Cromwell matches and replaces"),
      ADVICE,
    ]);
  });

  it("are absent if the failure does not depend on a difference", async () => {
    expect(await notesFor("false")).toEqual([]);
    expect(await notesFor('test -z "~{name}"', "1", "cromwell")).toEqual([]);
  });
});
