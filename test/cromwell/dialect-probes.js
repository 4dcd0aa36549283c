// One WDL 1.0 workflow that uses the standard library and the coercions, with the value that
// Cromwell gives for each output. A fourth entry is the value in the default dialect, if it differs.
const { raw } = String;

/** The files that the probes read. `@name` in an expression is the path of one. */
const DATA = {
  padded: "  a \t\n\n",
  crlf: "a\r\nb\r\n",
  newline: "\n",
  blanks: "a\n\nb\n\n\n",
  empty: "",
  ragged: "a\tb\t\n\nc\t\t\n\n",
  map: " a\t1\nb\t2\t\nb\t3\n\n",
  table: "a\tb\n1\t2\n\n",
  one: " 1 \n",
  digits: "1\n2\n",
  truth: "TRUE\n",
  json: '{"a": 1, "extra": 2}',
  kib: "x".repeat(2048),
};

/** The default dialect stops with an error. */
export const FAILS = Symbol("fails");

export const PROBES = [
  ["String", "read_string(@padded)", "a", "  a \t"],
  ["String", "read_string(@crlf)", "a\nb", "a\r\nb"],
  ["Array[String]", "read_lines(@newline)", [], [""]],
  ["Array[String]", "read_lines(@blanks)", ["a", "", "b"], ["a", "", "b", "", ""]],
  ["Array[Int]", "read_lines(@digits)", [1, 2]],
  ["Array[Array[String]]", "read_tsv(@empty)", [[""]], []],
  [
    "Array[Array[String]]",
    "read_tsv(@ragged)",
    [["a", "b"], ["c"]],
    [["a", "b", ""], [""], ["c", "", ""], [""]],
  ],
  ["Map[String, Int]", "read_map(@map)", { a: 1, b: 3 }, FAILS],
  ["Object", "read_object(@table)", { a: "1", b: "2" }, FAILS],
  ["Array[Object]", "read_objects(@table)", [{ a: "1", b: "2" }], FAILS],
  ["Int", "read_int(@one)", 1],
  ["Float", "read_float(@one)", 1],
  ["Boolean", "read_boolean(@truth)", true],
  ["Sample", "read_json(@json)", { a: 1 }],
  ["Float", 'size(@kib, "KB")', 2, 2.048],
  ["Float", 'size(@kib, "M")', 2 / 1024, 0.002048],
  ["Float", 'size(@kib, "KiB")', 2],
  ["Float", "size(@kib)", 2048],
  ["Float", "size(write_lines(nothing))", 1, 0],
  ["String", "read_string(write_tsv([words, words]))", "a\tb\na\tb"],
  ["String", 'read_string(write_map({"a": "b"}))', "a\tb"],
  ["String", "read_string(write_object(object { a: 1 }))", "a\n1"],
  ["String", "read_string(write_objects([object { a: 1 }]))", "a\n1"],
  ["String", "read_string(write_json(words))", '["a","b"]', '["a", "b"]'],
  ["String", "read_string(write_json(counts))", '{"a":"1"}', '{"a": 1}'],
  ["String", "read_string(write_json([counts]))", '[{"a":1}]', '[{"a": 1}]'],
  ["String", 'read_string(write_json({"a": [1]}))', '[{"left":"a","right":[1]}]', '{"a": [1]}'],
  ["String", raw`"a\|b"`, "a|b", raw`a\|b`],
  ["String", raw`"\x41\v"`, "x41v", "A\v"],
  ["String", raw`"\101\u0042\t\\.\""`, 'AB\t\\."'],
  [
    "String",
    '"" + 10000000.0 + " " + 0.00012 + " " + 1.5',
    "1.0E7 1.2E-4 1.5",
    "10000000.0 0.00012 1.5",
  ],
  ["String", "100000000.0", "1.0E8", "100000000.0"],
  ["Array[String]", 'prefix("-", [0.001, 0.0001])', ["-0.001", "-1.0E-4"], ["-0.001", "-0.0001"]],
  ["Array[String]", 'prefix("-", [1, 2])', ["-1", "-2"]],
  ["String", `"~{sep='-' words}"`, '["a", "b"]', "a-b"],
  ["String", `"~{default='d' none}"`, "", "d"],
  ["String", `"~{true='y' false='n' yes}"`, "true", "y"],
  ["String", '"~{pair}"', "(1, 2)", '{"left": 1, "right": 2}'],
  ["String", 'sub("ab", "a|ab", "x")', "xb", "x"],
  ["String", 'sub("abc", ".*", "x")', "xx", "x"],
  ["String", raw`sub("abc", "(b)", "[\\1$10\\.]")`, "a[1b0.]c", raw`a[bb0\.]c`],
  ["String", 'sub("a1:", "[[:digit:]]", "x")', "a1x", "ax:"],
  ["String", raw`sub("ab\n", "b$", "x")`, "ax\n", "ab\n"],
  ["String", raw`sub("a. b", "\\Q.\\E\\h", "x")`, "axb", FAILS],
  ["String", 'basename("a/b.txt", ".txt")', "b"],
  ["Int", "010", 10, 8],
  ["Array[Int]", "[floor(-1.5), ceil(-1.5), round(-2.5), -7 / 2, -7 % 2]", [-2, -1, -2, -3, -1]],
  ["Int", "length(range(-1))", 0, FAILS],
  ["Array[Int]", "range(2)", [0, 1]],
  ["Array[Int]", "flatten(transpose([[1, 2], [3, 4]]))", [1, 3, 2, 4]],
  ["Array[Pair[Int, String]]", 'zip([1], ["a"])', [{ left: 1, right: "a" }]],
  ["Array[Pair[Int, String]]", 'cross([1], ["a"])', [{ left: 1, right: "a" }]],
  ["Array[Int]", "select_all([none, 1])", [1]],
  ["Int", "select_first([none, 1])", 1],
  ["Boolean", "defined(none)", false],
  ["Int", '"12"', 12],
  ["Float", '"1.5"', 1.5],
  ["Array[String]", "[1, 2]", ["1", "2"]],
];

/** A workflow with one output for each probe, named by its index, and the files that it needs. */
export function probeFiles(probes, { more = "", outputs = "" } = {}) {
  const lines = probes.map(
    ([type, expression], index) =>
      `${type} p${index} = ${expression.replace(/@(\w+)/g, 'data + "/$1"')}`,
  );
  const files = Object.entries(DATA).map(([name, text]) => [`data/${name}`, text]);
  return {
    ...Object.fromEntries(files),
    "main.wdl": `version 1.0
struct Sample { Int a }
task with_default {
  input { Int? count = 2  Array[Float] shares = [0.5, 0.00001] }
  command <<< printf ' ~{count} ~{sep="," shares} \\n' | tee b.txt > a.txt >>>
  output { String text = read_string("a.txt")  Int files = length(glob("*.txt")) }
}
workflow w {
  input { String data  Int? none  Sample? sample  File? relative  Int? unset = 1 }
  Array[String] nothing = []
  Array[String] words = ["a", "b"]
  Map[String, Int] counts = {"a": 1}
  Pair[Int, Int] pair = (1, 2)
  Boolean yes = true
  ${more}
  output {
    ${lines.join("\n    ")}
    ${outputs}
  }
}
`,
  };
}
