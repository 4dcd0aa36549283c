import { describe, expect, it } from "vitest";
import { format } from "../src/index.js";
import { expectKept, expectLayout, inTask, inWorkflow, wdl } from "./checked.js";

const body = (...lines: string[]) => inWorkflow("1.1", ...lines);
const NARROW = { printWidth: 40 };

const PIPELINE = `version 1.1
import 'b.wdl'   as b alias X as Y

import "a.wdl"
struct S{String id Array [ File ]+ ? reads}
workflow w{meta{tags:["a",{b:null}]}input{S s


Int n=0x10}
call b.t as u after v{input:x=1,y}call v{input:x=1.50}


scatter(i in range(n)){if(!(i==1)){Map[String,Int] m={"a":-1}}}output{}}`;

describe("the styles", () => {
  it("default to St. Jude's", () =>
    expectLayout(
      PIPELINE,
      wdl`
        version 1.1

        import "b.wdl" as b alias X as Y
        import "a.wdl"

        struct S {
            String id
            Array[File]+? reads
        }

        workflow w {
            meta {
                tags: [
                    "a",
                    {
                        b: null,
                    },
                ]
            }

            input {
                S s
                Int n = 0x10
            }

            call b.t as u after v { input:
                x = 1,
                y,
            }
            call v { input: x = 1.50 }

            scatter (i in range(n)) {
                if (!(i == 1)) {
                    Map[String, Int] m = { "a": -1 }
                }
            }

            output {}
        }
      `,
    ));

  it("include that of wdlTools", () =>
    expectLayout(
      body(
        "input { Int a\n\n\nInt b }",
        "call t { input: x = 1, }",
        "Int c = aaaaaaaaaaaaaaaa + bbbbbbbbbbbbbbbb",
      ),
      wdl`
        version 1.1

        workflow example {
          input {
            Int a

            Int b
          }

          call t {
            input:
              x = 1
          }
          Int c = (
            aaaaaaaaaaaaaaaa +
            bbbbbbbbbbbbbbbb
          )
        }
      `,
      { wdlStyle: "wdltools", ...NARROW },
    ));

  it.each([
    ["stjude", 90],
    ["wdltools", 100],
  ])("%s has %i columns", async (wdlStyle, width) => {
    const longest = async (length: number) => {
      const text = await format(body(`Array[X] a = [${"x".repeat(length)}]`), { wdlStyle });
      return Math.max(...text.split("\n").map((line) => line.length));
    };
    const lengths = await Promise.all(Array.from({ length: 20 }, (_, more) => longest(68 + more)));
    expect(lengths.find((length, index) => lengths[index + 1] < length)).toBe(width);
  });
});

describe("what is too long", () => {
  it.each([
    [
      "Array[Int] a = [1000000, 2000000, 3000000]",
      ["Array[Int] a = [", "    1000000,", "    2000000,", "    3000000,", "]"],
    ],
    [
      "Int a = max(1000000000000, 2000000000000)",
      ["Int a = max(", "    1000000000000,", "    2000000000000", ")"],
    ],
    [
      "Int a = length(flatten([first_of, second_of]))",
      ["Int a = length(flatten([", "    first_of,", "    second_of,", "]))"],
    ],
    [
      "Int a = first_one + second_one * 2 - third_one",
      ["Int a = first_one", "    + second_one * 2", "    - third_one"],
    ],
    [
      "Int a = 2 * ceil(size(alignments, unit)) + 1",
      ["Int a = 2 * ceil(", "    size(alignments, unit)", ") + 1"],
    ],
    [
      "Int a = 2 * if is_the_first then 1 else 2",
      ["Int a = 2 * (", "    if is_the_first", "    then 1", "    else 2", ")"],
    ],
    [
      "Int a = if is_first then 1 else if is_second then 2 else 3",
      [
        "Int a = (",
        "    if is_first",
        "    then 1",
        "    else if is_second",
        "    then 2",
        "    else 3",
        ")",
      ],
    ],
    [
      "if (is_the_first_one && is_the_second_one) {}",
      ["if (", "    is_the_first_one", "    && is_the_second_one", ") {}"],
    ],
    [
      "call t { input: alignments = sorted_alignments }",
      ["call t { input:", "    alignments = sorted_alignments,", "}"],
    ],
  ])("breaks: %s", (line, lines) => expectLayout(body(line), body(...lines), NARROW));

  it("stays whole in a placeholder", () =>
    expectKept(body('String a = "~{if is_the_first_one then [1, 2] else [3, 4]}"'), NARROW));

  it("is joined where it fits, but for a map that begins with a break", () =>
    expectLayout(
      body("Array[Int] a = [", "1,", "2,]", "Map[Int, Int] m = {", "1: 2}"),
      body("Array[Int] a = [1, 2]", "Map[Int, Int] m = {", "    1: 2,", "}"),
    ));
});

describe("no comma trails", () => {
  it("in metadata before 1.1", () =>
    expectKept(inWorkflow("1.0", "meta {", "    a: [", "        1", "    ]", "}")));

  it("in an object of draft-2", () =>
    expectKept("workflow w {\n    Object o = object {\n        a: 1\n    }\n}\n"));

  it("if the option says so", () =>
    expectKept(body("call t { input:", "    a,", "    b", "}"), { trailingComma: "none" }));
});

describe("strings", () => {
  const [SINGLE, DOUBLE] = [String.raw`'\'~{f('a')}\t'`, String.raw`"'~{f("a")}\t"`].map(
    (literal) => body(`String s = ${literal}`),
  );

  it("change their quotes, and keep their value", async () => {
    await expectLayout(SINGLE, DOUBLE);
    await expectLayout(body('String s = "a"'), body("String s = 'a'"), { singleQuote: true });
  });

  it("gain no escapes", () => expectKept(body(`String s = "~{sep='", "' a}"`)));

  it("that span lines stay as they are", () =>
    expectKept(inWorkflow("1.2", "String s = <<<  \n  a  \n\tb \\\n >>>")));

  it("of draft-2 keep quotes that nest", () =>
    expectKept(`workflow w {\n    String s = '\${"a" + b}'\n}\n`));
});

describe("indentation", () => {
  const task = inTask("1.1", "command <<<", "    ls", ">>>");

  it("follows `tabWidth`", () =>
    expectLayout(task, task.replaceAll("    ", "   "), { tabWidth: 3 }));

  it("follows `useTabs`", () =>
    expectLayout(task, task.replaceAll("    ", "\t"), { useTabs: true }));
});

it("lays out what 1.2 and 1.3 add", () =>
  expectLayout(
    `version 1.3 enum E[Int]{A=1,B=2} task t{env Int n=2**3 command{} hints{inputs:input{a.b:hints{c:1}}}}
     workflow w{if(a){call t{n}}else if(b){}else{}}`,
    wdl`
      version 1.3

      enum E[Int] {
          A = 1,
          B = 2,
      }

      task t {
          env Int n = 2 ** 3

          command {}

          hints {
              inputs: input {
                  a.b: hints {
                      c: 1
                  }
              }
          }
      }

      workflow w {
          if (a) {
              call t { n }
          } else if (b) {} else {}
      }
    `,
  ));

it("locates a syntax error", () =>
  expect(format(body("Int a = "))).rejects.toMatchObject({
    loc: { start: { line: 5, column: 1 } },
  }));

it("leaves an empty file empty", async () => expect(await format(" \n")).toBe(""));
