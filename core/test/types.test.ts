import { describe, expect, it } from "vitest";
import { typeName } from "../src/index.js";
import { expectMarks, inTask, inWorkflow, modelOf, wdl } from "./marked.js";

const INPUTS = `input { Int i  Int? mi  Float f  String s  File p  Boolean b  Array[Int] is
  Array[Int?] mis  Map[String, Int] m  Object o  S st }`;
const documentWith = (version: string, line: string) =>
  `${inWorkflow(version, `${INPUTS}\n${line}`)}\nstruct S { Int a  String? b }`;

describe("types", () => {
  it.each([
    ["i + f", "Float"],
    ["i / 2", "Int"],
    ["s + i", "String"],
    ["p + s", "File"],
    ["mi == 1", "Boolean"],
    ["if b then 1 else None", "Int?"],
    ['if b then p else ""', "String"],
    ["[1, 2.0, mi]", "Array[Float?]+"],
    ["{ s: [i] }", "Map[String, Array[Int]+]"],
    ["(s, st).right.b", "String?"],
    ["m[s]", "Int"],
    ["o.anything", "Any"],
    ["select_first([mi, 1])", "Int"],
    ["select_all(mis)", "Array[Int]"],
    ["zip(mis, [s])", "Array[Pair[Int?, String]]"],
    ["unzip(as_pairs(m))", "Pair[Array[String], Array[Int]]"],
    ["collect_by_key([(s, f)])", "Map[String, Array[Float]]"],
    ["flatten([is, []])", "Array[Int]"],
    ["max(i, 1)", "Int"],
    ["max(i, f)", "Float"],
    ["size({ s: [p] })", "Float"],
    ["keys(st)", "Array[String]"],
    ["read_tsv(p, true)", "Array[Object]"],
    ["find(s, s)", "String?"],
  ])("%s is %s", async (expression, type) => {
    const model = await modelOf(documentWith("1.2", `Boolean x = defined(${expression})`));
    expect(model.diagnostics).toEqual([]);
    const { value } = model.definitions.find(({ name }) => name === "x").node;
    expect(typeName(model.typeOf(value.arguments[0]))).toBe(type);
  });

  it.each([
    "Float x = i",
    "File? x = s",
    "Array[Float]+ x = is",
    "Object x = st",
    "S x = o",
    "S x = object { a: 1 }",
    "Map[String, Int] x = read_json(p)",
    "Array[Boolean] x = read_lines(p)",
    `String x = "~{'-n ' + mi}"`,
    "Int x = -9223372036854775808",
  ])("let `%s` pass", (line) => expectMarks(documentWith("1.2", line)));

  it.each([
    ['Int x = "abc"', "cannot be read"],
    ["Int x = 1.5", "ceil"],
    ["Int x = None", "None"],
    ["Int x = 9223372036854775808", "64 bits"],
    ["Boolean x = i", "needs `Boolean`"],
    ["Array[Int] x = i", "put it in"],
    ["Array[Int]+ x = []", "empty"],
    ["Array[Int] x = [1, [2]]", "an element of `x`"],
    ["S x = S { b: s }", "lacks the required member `a`"],
    ["Int x = s * 2", "does not apply"],
    ["Int x = s[0]", "indexed"],
    ["Int x = (1, 2).first", "`left` and `right`"],
    ["Int x = length(i)", "`length` needs"],
    ["String x = sub(s, s)", "takes 3 arguments"],
    ['Array[String] x = prefix("-", [is])', "primitive"],
    [`String x = "~{true='a' false='b' i}"`, "Boolean"],
    ["scatter (x in i) {}", "needs an array"],
  ])("refuse `%s` in every version", (line, words) =>
    expectMarks(documentWith("1.1", `${line} #! TypeMismatch: ${words}`)),
  );

  it("report a fault once, however its value is used", () =>
    expectMarks(documentWith("1.1", "Int x = length([nope.a[0] + 1]) * 2 #! UnknownName: nope")));

  it("refuse an array without `sep` in a command", () =>
    expectMarks(inTask("1.0", "command <<< ~{[1]} >>> #! TypeMismatch: sep")));

  it("check enums' choices and values", () =>
    expectMarks(`version 1.3
      enum Size[Float] { Small = 1, Large = 2.5 }
      enum Plain { A, B }
      enum Mixed { A = 1, B = "b" }     #! TypeMismatch
      enum Computed { A = 1 + 1 }       #! InvalidStructure
      enum Twice { A, A }               #! DuplicateName
      workflow w {
        Float a = value((Size).Small)
        String b = value(Plain.A) + "~{Plain.B}"
        Plain c = "A"
        Plain d = "C"                   #! TypeMismatch: none of its choices
        Size e = Size.Smal              #! UnknownName: did you mean
        Size f = Plain.A                #! TypeMismatch
      }`));

  it("check requirements and hints", () =>
    expectMarks(
      inTask(
        "1.2",
        `input { File bam }
        requirements {
          cpu: true                     #! TypeMismatch
          memroy: "1 GiB"               #! UnknownName: did you mean
          container: "a"  docker: "a"   #! DuplicateKey
        }
        hints {
          inputs: input { bam: hints { localization_optional: true }, sam: hints {} } #! UnknownName
          anything: [1]
        }`,
      ),
    ));
});

describe("tolerance", () => {
  const CASES = [
    ["Int x = mi", "OptionalCoercion"],
    ["Int x = mi * 2", "OptionalCoercion"],
    ["Array[Int] x = mis", "OptionalCoercion"],
    ["String x = i", "StringCoercion"],
    ["String x = b", "StringCoercion"],
    ["Array[String] x = is", "StringCoercion"],
    ["File x = write_lines(is)", "StringCoercion"],
    ["File x = write_tsv([is])", "StringCoercion"],
    ['Int x = "5"', "NumberCoercion"],
    ["Map[String, Float] x = read_map(p)", "NumberCoercion"],
    ['String x = "~{if b then 1 else s}"', "MixedTypes"],
    ["Int x = length([1, s])", "MixedTypes"],
    ['S x = { "a": 1, "b": s }', "MapAsStruct"],
    ["Array[Pair[String, Int]] x = m", "CollectionCoercion"],
    ["S x = object { a: 1, extra: 2 }", "CollectionCoercion"],
    ["File x = write_json((1, 2))", "JsonCoercion"],
    [wdl`String x = "\."`, "UnknownEscape"],
    ['String x = sub(s, "(", s)', "MalformedPattern"],
    [`String x = "~{default='' sep=',' is}"`, "CombinedPlaceholderOptions"],
    ['String x = "~{default=0 mi}"', "PlaceholderOptionValue"],
    [`String x = "~{sep=',' i}"`, "ScalarSep"],
    ["output { Int i = i }", "OutputShadowing"],
    ["scatter (i in is) {}", "ScatterShadowing"],
    ["File? x", "UnsetDeclaration"],
    ["meta { a: 1  a: 2 }", "DuplicateKey"],
    ["meta { a: 1, b: 2 }", "NonstandardSyntax"],
  ];

  it.each(CASES)("records `%s` up to 1.1, and refuses it from 1.2", async (line, kind) => {
    await expectMarks(documentWith("1.0", `${line} #~ ${kind}`));
    await expectMarks(documentWith("1.1", `${line} #~ ${kind}`));
    await expectMarks(documentWith("1.2", `${line} #! ${kind}`));
  });

  it("records a list of numbers for strings once", () =>
    expectMarks(documentWith("1.0", "Array[String] x = [1, 2, 3] #~ StringCoercion")));

  it("records `read_lines` into numbers only before 1.1, which allows it", () =>
    expectMarks(documentWith("1.0", "Array[Int] x = read_lines(p) #~ NumberCoercion")));

  it("records the access of an optional in every version", () =>
    expectMarks(inWorkflow("1.3", "input { Array[Int]? a }\nInt x = a[0] #~ OptionalCoercion")));

  it("tells a runtime value that can work from one that cannot", async () => {
    await expectMarks(inTask("1.0", 'runtime { cpu: "1" } #~ RuntimeCoercion'));
    await expectMarks(inTask("1.0", 'runtime { cpu: "one" } #! TypeMismatch'));
  });
});

it("tables and records need primitive members", () =>
  expectMarks(`version 1.2
    struct Flat { Int a  File? b }
    struct Nested { Flat flat }
    struct Loose { Object rest }
    workflow w {
      input { Flat flat  Nested nested  Loose loose  Map[String, Array[Int]] lists }
      File a = write_tsv([flat])
      File b = write_tsv([nested])       #! TypeMismatch: a struct of primitive members
      File c = write_tsv([loose], true)  #! TypeMismatch
      File d = write_object(nested)      #! TypeMismatch
      File e = write_objects([lists])    #! TypeMismatch
    }`));

it("a float must fit 64 bits, in metadata too", () =>
  expectMarks(`version 1.1
    workflow w {
      Float a = 1.7e308
      Float b = -1.8e308   #! TypeMismatch: too large
      meta { c: 1e999 }    #! TypeMismatch: too large
    }`));

it("an enum without choices is only tolerated", () =>
  expectMarks("version 1.3\nenum Empty {} #~ EmptyDefinition"));
