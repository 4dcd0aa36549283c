import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { parseJson, valueOfDatum } from "@wdl-lint/core/inputs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SIGNATURES } from "../../core/src/language/model/stdlib/signatures.js";
import { folderWith } from "../../test/folder.js";
import { textAt } from "../src/stdlib/file-text.js";
import { glob } from "../src/stdlib/glob.js";
import { FUNCTIONS } from "../src/stdlib/index.js";
import { matchesOf } from "../src/stdlib/patterns.js";
import { toJson } from "../src/values/json.js";
import { objectOf } from "../src/values/value.js";
import { valueOf } from "./running.js";

const SETTINGS = { seed: 20261221, numRuns: 200 };
const failing = (words: string) => expect.stringMatching(new RegExp(`^error: .*${words}`));

it("has each function that the checker knows", () => {
  const names = Object.values(SIGNATURES).flatMap((signatures) =>
    signatures.map((text) => /(\w+)\(/.exec(text)[1]),
  );
  expect([...FUNCTIONS.keys(), "value"].sort()).toEqual([...new Set(names)].sort());
});

it.each([
  [
    "Array[Int] = [floor(-1.5), ceil(1.2), round(2.5), round(9007199254740993)]",
    "[-2, 2, 3, 9007199254740993]",
  ],
  ["Int = ceil(1e30)", failing("64 bits")],
  ['String = "~{min(1, 2)} ~{max(2, 1.5)}"', '"1 2.000000"'],
  ['String = sub("a.fq.gz", "\\\\.fq|\\\\.fq\\\\.gz", "")', '"a"'],
  ['String = sub("ab 12", "([[:alpha:]]+) (\\\\d+)", "\\\\2-$1 $9")', '"12-ab $9"'],
  ['String = sub("a-b]c", "[]-]|(?i)x{", "_")', failing("malformed")],
  ['String = sub("A-b]c}", "(?i)[]a-]|\\\\_|}", "_")', '"__b_c_"'],
  ['String = sub("abc", "b*", "-")', '"-a-c-"'],
  ['Array[String?] = [find("r12", "[0-9]+"), find("r", "[0-9]")]', '["12", null]'],
  [
    'Pair[Boolean, Array[String]] = (matches("ab", "^b"), split("a, b,", ", ?"))',
    '{"left": false, "right": ["a", "b", ""]}',
  ],
  [
    'String = sep(" ", flatten([prefix("-", [1]), suffix("!", [1.5]), quote(["a"]), squote([true])]))',
    String.raw`"-1 1.500000! \"a\" 'true'"`,
  ],
  [
    'Array[String] = [basename("/a/b.txt", ".txt"), basename("https://h/a.bam?key=1/2")]',
    '["b", "a.bam"]',
  ],
  ['String = join_paths(["/a", "b", "../c"])', '"/a/c"'],
  ['String = join_paths(["/a", "/b"])', failing("absolute path only first")],
  ["Array[Array[Int]] = transpose(chunk(range(4), 2))", "[[0, 2], [1, 3]]"],
  ["Array[Array[Int]] = transpose(chunk(range(3), 2))", failing("rows of one length")],
  ["Array[Int] = range(-1)", failing("0 or more")],
  ["Array[Int] = range(99999999999)", failing("limit")],
  ["Array[Int] = unzip(cross([1, 2], [3, 4])).right", "[3, 4, 3, 4]"],
  ["Map[Int, Int] = as_map(zip([1, 2], [3]))", failing("2 and 1")],
  ["Map[Int, Int] = as_map(zip([1, 1], [3, 4]))", failing("`1` is a key twice")],
  [
    'Map[String, Array[Int]] = collect_by_key([("b", 1), ("a", 2), ("b", 3)])',
    '{"b": [1, 3], "a": [2]}',
  ],
  [
    "Array[Int] = flatten([keys({2: 5, 1: 6}), values({2: 5}), [as_pairs({7: 8})[0].left]])",
    "[2, 1, 5, 7]",
  ],
  [
    'Array[Boolean] = [contains([1, None], None), contains_key({"a": {"b": 1}}, ["a", "b"]), contains_key({1: 2}, 2)]',
    "[true, true, false]",
  ],
  [
    'Array[Int] = [length("🧬é"), length({1: 2}), length(select_all([1, None])), select_first([None], 7)]',
    "[2, 1, 1, 7]",
  ],
  ["File = stdout()", failing("only in the outputs of a task")],
])("%s", async (declaration, value) => expect(await valueOf(declaration)).toEqual(value));

describe("reading", () => {
  it.each([
    ['String = read_string("f")', "\uFEFF a\nb \r\n\n", String.raw`" a\nb "`],
    ['String = read_string("f")', "", '""'],
    ['Int = read_int("f")', " 9007199254740993\n", "9007199254740993"],
    ['Int = read_int("f")', "1\n2\n", failing("f should hold one `Int`")],
    ['Int = read_int("f")', "", failing("is empty")],
    ['Int = read_int("g")', "", failing("g cannot be used: it does not exist")],
    ['Float = read_float("f")', "1e3", "1000.0"],
    ['Float = read_float("f")', "", failing("is empty")],
    ['Boolean = read_boolean("f")', " TRUE\n", "true"],
    ['Array[Int] = read_lines("f")', "1\r\n2", "[1, 2]"],
    ['Array[String] = read_lines("f")', "", "[]"],
    ['Array[String] = read_lines("f")', "\n", '[""]'],
    ['Array[Array[String]] = read_tsv("f")', "a\tb\nc\n", '[["a", "b"], ["c"]]'],
    ['Array[Object] = read_tsv("f", true, ["n"])', "a\n1\n", '[{"n": "1"}]'],
    ['Array[Object] = read_objects("f")', "a\tb\n1\n", failing("1 column in line 2")],
    ['Array[Object] = read_objects("f")', "", "[]"],
    ['Object = read_object("f")', "a\n", failing("two lines")],
    ['Map[String, String] = read_map("f")', "", "{}"],
    ['Map[String, String] = read_map("f")', "a\t1\na\t2\n", failing('key "a" twice')],
    [
      'Map[String, Pair[Int, Float?]] = read_json("f")',
      '{"2": {"left": 1, "right": null}, "1": {"left": 2, "right": 3}}',
      '{"2": {"left": 1, "right": null}, "1": {"left": 2, "right": 3.0}}',
    ],
    ['Map[String, String] = read_map("f")', "a\t1\r\n\r\n", failing("is blank in line 2")],
    ['Map[String, String] = read_map("f")', "a,1\n", failing("separated by commas")],
    ['Int = read_json("f")', "", failing("not JSON")],
    ['Int = read_json("f")', "[1,\n NaN]", failing("line 2 at column 2: JSON has no number")],
    ['Float = size(["f", None], "KiB")', "x".repeat(512), "0.5"],
    ['Float = size("f", "GiG")', "", failing("no unit")],
  ])("%s of %j", async (declaration, f, value) =>
    expect(await valueOf(declaration, { files: { f } })).toEqual(value),
  );

  const TABLE = "name\tunit\r\nMüller\tµl\r\n";
  it.each([
    ["Windows-1252", Buffer.from(TABLE, "latin1")],
    ["UTF-16", Buffer.from(`\uFEFF${TABLE}`, "utf16le")],
    ["UTF-16, the high byte first", Buffer.from(`\uFEFF${TABLE}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(TABLE, "utf16le")],
    ["UTF-16 without a mark, the high byte first", Buffer.from(TABLE, "utf16le").swap16()],
    ["CR", TABLE.replaceAll("\n", "")],
  ])("a table in %s reads as a clean one", async (_, f) =>
    expect(await valueOf('Object = read_object("f")', { files: { f } })).toBe(
      '{"name": "Müller", "unit": "µl"}',
    ),
  );

  it.each([
    ["two encodings", Buffer.from([0xc3, 0xa9, 0x0a, 0xe9, 0x80]), '["é", "é€"]'],
    ["names that end in zero", "a\0b\0", String.raw`["a\u0000b\u0000"]`],
    ["a progress bar", "1%\r2%\ndone\n", String.raw`["1%\r2%", "done"]`],
    ["gzip", gzipSync("a\n"), failing("f is compressed with gzip")],
  ])("the lines of a file with %s", async (_, f, value) =>
    expect(await valueOf('Array[String] = read_lines("f")', { files: { f } })).toEqual(value),
  );

  it("any text comes back from UTF-8, also beside a stray byte, and from UTF-16", () => {
    const path = join(folderWith(), "f");
    const read = (...parts: Buffer[]) => (writeFileSync(path, Buffer.concat(parts)), textAt(path));
    const texts = fc.string({ unit: "grapheme" }).map((text) => `>${text}`);
    fc.assert(
      fc.property(texts, (text) => {
        expect(read(Buffer.from(text))).toBe(text);
        expect(read(Buffer.from(text), Buffer.from([0xb5]))).toBe(`${text}µ`);
        expect(read(Buffer.from(`\uFEFF${text}`, "utf16le"))).toBe(text);
      }),
      SETTINGS,
    );
  });
});

describe("writing", () => {
  it.each([
    ['write_lines(["a", ""])', "a\n\n"],
    ["write_lines([])", ""],
    ['write_tsv([["a", "b"]], true, ["x", "y"])', "x\ty\na\tb\n"],
    ["write_tsv([S { b: 2, a: 1 }], true)", "a\tb\n1\t2\n"],
    ["write_tsv([S { b: 2, a: 1 }])", "1\t2\n"],
    ['write_map({"k": "v"})', "k\tv\n"],
    ["write_objects([S { a: 1, b: 2 }, S { a: 3, b: 4 }])", "a\tb\n1\t2\n3\t4\n"],
    ["write_json(object { n: 1.0, list: [None] })", '{"n": 1.0, "list": [null]}'],
  ])("%s", async (call, text) => {
    const before = `struct S { Int a  Int b }|File f = ${call}`;
    const { left, right } = JSON.parse(
      await valueOf("Pair[String, Float] = (read_string(f), size(f))", { before }),
    );
    expect([left, right]).toEqual([text.replace(/\n+$/, ""), text.length]);
  });
});

it("globs as Bash does", () => {
  const names = [
    "B.txt",
    "a.txt",
    "a10.txt",
    "a2.txt",
    ".hidden.txt",
    "a (1)+.bam",
    "dir.txt/x.txt",
    "é.bai",
    "a*b",
  ];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  for (const pattern of [
    "*",
    "*.txt",
    ".*",
    "*/*",
    "a?.txt",
    "[!a]*",
    "[[:upper:]]*",
    "*.{bam,bai}",
    "a{10,2}*",
    "a\\**",
    "./a.txt",
    "none*",
  ]) {
    const script = `for f in ${pattern}; do if [ -f "$f" ]; then echo "\${f#./}"; fi; done`;
    const listed = execFileSync("bash", ["-c", script], {
      cwd: folder,
      env: { ...process.env, LC_ALL: "C" },
      encoding: "utf8",
    });
    expect(
      glob(folder, pattern)
        .map((path) => `${relative(folder, path)}\n`)
        .join(""),
      pattern,
    ).toBe(listed);
  }
});

it("a pattern finds what Bash's POSIX matcher finds", () => {
  const atom = fc.constantFrom(
    "a",
    "b",
    ".",
    "[ab]",
    "[^a]",
    "[[:digit:]]",
    "(a|ab)",
    "(b|)",
    "\\.",
  );
  const term = fc
    .tuple(atom, fc.constantFrom("", "", "*", "+", "?", "{2}"))
    .map((parts) => parts.join(""));
  const branch = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join(""));
  const pattern = fc
    .array(branch, { minLength: 1, maxLength: 3 })
    .map((branches) => branches.join("|"));
  const cases = fc.sample(fc.tuple(pattern, fc.stringMatching(/^[ab1.]{0,8}$/)), SETTINGS);
  const script =
    'while read -r pattern text; do [[ $text =~ $pattern ]] && echo "<$BASH_REMATCH>" || echo none; done';
  const expected = execFileSync("bash", ["-c", script], {
    input: cases.map((pair) => `${pair.join(" ")}\n`).join(""),
    encoding: "utf8",
  });
  const found = cases.map(([source, text]) => {
    const [match] = matchesOf(source, text);
    return match ? `<${match[0]}>\n` : "none\n";
  });
  expect(found.join("")).toBe(expected);
});

it("any value comes back from its JSON", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      fc.constantFrom(null, true),
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      fc.double({ noNaN: true, noDefaultInfinity: true }).filter((number) => number !== 0),
      fc.string({ unit: "binary" }),
      fc.array(fc.tuple(fc.string(), tie("value")), { maxLength: 3 }).map(objectOf),
      tie("value").map((item) => [item]),
    ),
  }));
  fc.assert(
    fc.property(value, (given) => {
      expect(valueOfDatum(parseJson(toJson(given, { indent: "  " }), "strict"))).toEqual(given);
    }),
    SETTINGS,
  );
});
