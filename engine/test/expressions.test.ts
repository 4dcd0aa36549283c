import { describe, expect, it } from "vitest";
import { run, valueOf, wdl } from "./running.js";

const failing = (words: string) => expect.stringMatching(new RegExp(`^error: .*${words}`));

describe("operators", () => {
  it.each([
    ["Int = 9223372036854775807 - 2 + 1", "9223372036854775806"],
    ["Int = -9223372036854775808", "-9223372036854775808"],
    ["Int = 9223372036854775807 + 1", failing("64 bits")],
    ["Int = 3 ** 9999999999", failing("64 bits")],
    ["Int = (-1) ** 9999999999", "-1"],
    ["Int = 2 ** -1", failing("negative powers")],
    ["Array[Int] = [-7 / 2, -7 % 2]", "[-3, -1]"],
    ["Float = 7 / 2.0 + 0.5", "4.0"],
    ["Int = 1 / 0", failing("divides by zero")],
    ["Float = 1e308 * 10", failing("finite")],
    ["Array[Boolean] = [false && 1 / 0 == 1, true || 1 / 0 == 1]", "[false, true]"],
    ["Int = if true then 1 else 1 / 0", "1"],
    ['Array[Boolean] = ["B" < "a", "\\uFFFD" < "\\U0001F9EC", false < true]', "[true, true, true]"],
    [
      "Array[Boolean] = [1 == 1.0, [1, 2] == [2, 1], (1, None) == (1.0, None)]",
      "[true, false, true]",
    ],
    ['Boolean = {"a": 1, "b": 2} == {"b": 2, "a": 1}', "false"],
    ["Boolean = object { a: 1, b: 2 } == object { b: 2, a: 1 }", "true"],
    ["Int = [1][1]", failing("no index 1 in an array of 1 element")],
    ["Int = [1][-1]", failing("no index -1")],
    ['Int = {"liver": 1}["livre"]', failing("did you mean `liver`")],
  ])("%s", async (declaration, value) => expect(await valueOf(declaration)).toEqual(value));
});

describe("strings", () => {
  it.each([
    [
      '"~{1.5} ~{1e21} ~{-0.0000001 * 0} ~{true} ~{None}"',
      "1.500000 1000000000000000000000.000000 0.000000 true ",
    ],
    ['"~{[1, 2.5][0]} ~{if true then 1 else 2.5}"', "1.000000 1.000000"],
    [String.raw`"\t\x41\u00e9\~{a}"`, "\tAé~{a}"],
    ['"[~{"-x " + none}~{select_first([none])}]"', "[]"],
    ['"~{sep="," [1, 2]} ~{true="y" false="n" false} ~{default="d" none}"', "1,2 n d"],
    ['<<<\n    a \\\n       b\n\n      ~{"  c\\n d"}\n    >>>', "a b\n\n    c\n d"],
  ])("%s", async (literal, text) =>
    expect(
      JSON.parse(await valueOf(`String = ${literal}`, { before: "String? none = None" })),
    ).toBe(text),
  );

  it("show a `Float` in full before 1.1", async () =>
    expect(await valueOf('String = "~{1.3} ~{1e-8} ~{2.0}"', { version: "1.0" })).toBe(
      '"1.3 1e-8 2.0"',
    ));

  it("do not hide a failed `select_first` before 1.2", async () =>
    expect(
      await valueOf('String = "~{select_first([none])}"', {
        version: "1.1",
        before: "Int? none = None",
      }),
    ).toEqual(failing("finds no value")));
});

describe("what the checker tolerates", () => {
  const before =
    'struct S { Int a  String? b }|input { Int? none  Int? one = 1  String word = "x" }';

  it.each([
    ['Int = "4" + "2"', "42"],
    ["Int = word", failing('needs `Int`, but has the string "x"')],
    ["String = 1 + 1", '"2"'],
    ["Int = one + 1", "2"],
    ["Int = none", failing("needs `Int`, but has `None`")],
    ['Array[String] = [1, "a", true]', '["1", "a", "true"]'],
    ['S = {"a": 1, "b": "x"}', '{"a": 1, "b": "x"}'],
    ["S = object { a: 1, extra: 2 }", '{"a": 1, "b": null}'],
    ['Array[Pair[String, Int]] = {"a": 1}', '[{"left": "a", "right": 1}]'],
    ['Map[String, Int] = [("a", 1)]', '{"a": 1}'],
    ['Boolean = 1 == "1"', "true"],
    ['String = "~{sep="," word} ~{none + 1} ~{[1]}"', '"x  [1]"'],
    ["Array[Int]+ = range(0)", failing("an empty array")],
  ])("%s", async (declaration, value) =>
    expect(await valueOf(declaration, { version: "1.0", before })).toEqual(value),
  );
});

describe("enums and objects", () => {
  const before =
    'enum Size[Float] { Small = 1, Large = 2.5 } enum Kind { Bam } struct S { Int a }|Object o = object { a: "Lage", n: 1 }';

  it.each([
    ["Float = value(Size.Small)", "1.0"],
    ['String = "~{Size.Large} ~{value(Kind.Bam)}"', '"Large Bam"'],
    ["Size = o.a", failing("did you mean `Large`")],
    ["Int = o.n + 1", "2"],
    ["Int = o.m", failing("no member `m`")],
    ["String = o.n", failing("needs `String`")],
    ["S = o", failing("`S` has no member `n`")],
  ])("%s", async (declaration, value) =>
    expect(await valueOf(declaration, { before })).toEqual(value),
  );
});

it("an error points at the innermost expression, and names its shard", async () => {
  const { error } = await run(wdl`version 1.1
workflow w { scatter (i in [1, 0]) { Int n = 1 + (2 / i) } }`);
  expect(error).toBe("main.wdl:2:51: this divides by zero\n  shard: 1");
});

describe("a path that is declared", () => {
  it.each([
    ["1.1", 'File f = "absent"', '"absent"'],
    ["1.2", 'File? f = "absent"', '""'],
    ["1.3", 'File f = "absent"', failing("absent does not exist")],
    ["1.3", 'File f = "data"', failing("is a folder")],
    ["1.3", 'Directory f = "data/./"', expect.stringMatching(/^"\/.*\/data"$/)],
  ])("in %s as %s", async (version, before, value) =>
    expect(await valueOf('String = "~{f}"', { version, before, files: { "data/a": "" } })).toEqual(
      value,
    ),
  );
});
