import { withImports } from "../src/examples.js";
import { calling, fixing, inTask, inWorkflow, testRule } from "./tester.js";

const body = (...lines: string[]) => inWorkflow("1.1", ...lines);
const id = (messageId: string) => ({ messageId });

testRule(
  "Whitespace",
  [inTask("1.1", "command <<<", "    echo \\  ", "", "", "    >>>")],
  [
    [
      fixing(body("Int a = 1  ", " ", "", "# note\t"), body("Int a = 1", "", "# note")),
      id("trailing"),
      id("repeated"),
      id("blank"),
      id("trailing"),
    ],
    [
      fixing(
        body("Int a = 1", "", "", "Int b = 1").replaceAll("\n", "\r\n"),
        body("Int a = 1", "", "Int b = 1").replaceAll("\n", "\r\n"),
      ),
      id("repeated"),
    ],
  ],
);

testRule(
  "EndingNewline",
  [""],
  [
    [fixing(`${body()}\n\n`, body()), id("extra")],
    [fixing("version 1.1\r\nworkflow w {}", "version 1.1\r\nworkflow w {}\r\n"), id("missing")],
  ],
);

testRule(
  "ConsistentNewlines",
  [body().replaceAll("\n", "\r\n")],
  [
    [
      fixing("version 1.1\r\n\r\nworkflow w {}\n", "version 1.1\r\n\r\nworkflow w {}\r\n"),
      { line: 3, fixKind: "safe" },
    ],
    [
      fixing(
        "version 1.1\ntask t { command { a\r\n} }\n",
        "version 1.1\ntask t { command { a\n} }\n",
      ),
      { fixKind: "unsafe" },
    ],
  ],
);

const LONG = "x".repeat(100);
testRule(
  "LineWidth",
  [
    `version 1.1\nimport "https://example.org/${LONG}.wdl"\nworkflow w {}`,
    inTask("1.1", `meta { help: "${LONG}" }`, `runtime { container: "${LONG}" }`),
    body(`# ${"🧬".repeat(80)}`),
  ],
  [
    [
      { code: inTask("1.1", "command <<<", "    echo one two three", ">>>"), options: { max: 20 } },
      "echo one two three",
    ],
  ],
);

testRule(
  "CommentWhitespace",
  [
    body(
      "####",
      "Array[Int] a = [  # b",
      "    # c",
      "    1,",
      "]",
      "Int d = 1",
      "    # e",
      "    + 2",
      "#@ except: SnakeCase",
    ),
  ],
  [
    [
      fixing(body("  #a", "Int b = 1 # c"), body("# a", "Int b = 1  # c")),
      id("indentation"),
      id("space"),
      id("inline"),
    ],
    // The code is indented otherwise, so the comment stays with it.
    ["version 1.1\nworkflow w {\n  # a\n  Int b = 1\n}", { fixKind: undefined }],
  ],
);

testRule(
  "Indentation",
  [calling("1.1", "call align {", "    input:", '        bam = "a"', "}")],
  [
    [
      fixing(
        "version 1.1\ntask t {\n  # a\n  Array[Int] b = [\n    1\n  ]\n  command <<<\n  ls\n  >>>\n\tmeta {\n\t\tc: 1\n\t}\n }",
        "version 1.1\ntask t {\n    # a\n    Array[Int] b = [\n      1\n    ]\n    command <<<\n  ls\n  >>>\n    meta {\n        c: 1\n    }\n}",
      ),
      { line: 3, messageId: "many" },
    ],
  ],
);

testRule(
  "ElementSpacing",
  [
    body(
      "input {",
      "    Int a",
      "",
      "    # Tuning",
      "    Int b",
      "}",
      "",
      "Int c = 1",
      "",
      "Int d = 1",
    ),
    { code: body("input {", "    Int a", "", "    Int b", "}"), options: { allow_groups: true } },
  ],
  [
    [
      fixing(
        body("", "input {}  # a", "# b", "Int c = 1", ""),
        body("input {}  # a", "", "# b", "Int c = 1"),
      ),
      id("extra"),
      id("missing"),
      id("extra"),
    ],
    [
      fixing(
        "version 1.1\nstruct A { Int a } struct B { Int b }",
        "version 1.1\nstruct A { Int a }\n\nstruct B { Int b }",
      ),
      id("missing"),
    ],
  ],
);

testRule(
  "ImportWhitespace",
  [withImports('import "qc.wdl"  # a', "# b", 'import "align.wdl"')],
  [
    [
      {
        ...withImports('  import\t"qc.wdl"  as  q'),
        output: withImports('import "qc.wdl" as q').code,
      },
      id("indented"),
      id("inside"),
    ],
  ],
);

testRule(
  "VersionStatementFormatted",
  [`# Copyright Example Lab\n${body()}`],
  [
    [
      fixing("\n version  1.1\nworkflow w {}", "version 1.1\n\nworkflow w {}"),
      id("first"),
      id("inside"),
      id("after"),
    ],
    [fixing(`## a\n${body()}`, `## a\n\n${body()}`), id("before")],
  ],
);

testRule(
  "PreambleFormatted",
  [`#@ except: A\n\n## a\n##\n## b\n\n${body()}`, "# a\nworkflow w {}"],
  [
    [
      fixing(`#@ except: A\n##a\n\n  ## b\n\n${body()}`, `#@ except: A\n\n## a\n## b\n\n${body()}`),
      id("apart"),
      id("space"),
      id("together"),
      id("leading"),
    ],
    [
      fixing(`# a\n#\n# b\n\n${body()}`, `## a\n##\n## b\n\n${body()}`),
      { messageId: "plain", fixKind: "unsafe" },
    ],
    [`## a\n\n#@ except: A\n\n${body()}`, id("late")],
  ],
);

const SPREAD = calling("1.1", "call align { input:", '    bam = "a",', "    threads = 2", "}");
testRule(
  "CallInputSpacing",
  [calling("1.1", 'call align { input: bam = "a" }'), SPREAD],
  [
    [
      fixing(calling("1.1", 'call align {input: bam="a", threads = 2}'), SPREAD),
      id("keyword"),
      id("line"),
      id("equals"),
      id("line"),
    ],
    [calling("1.1", "call align {input  # a", ': bam = "a" }'), id("keyword")],
    [
      fixing(
        calling("1.1", "call align {  # a", "    input:", '    bam = "a"', "}"),
        calling("1.1", "call align { input:  # a", '    bam = "a"', "}"),
      ),
      id("keyword"),
    ],
    [
      fixing(
        calling("1.1", 'call align { input: bam = "a" }'),
        calling("1.1", "call align {", '    input: bam = "a" }'),
        { options: { keyword_on_own_line: true } },
      ),
      id("keywordLine"),
    ],
  ],
);

testRule(
  "ExpressionSpacing",
  [
    body(
      "Int a = (",
      "    if true",
      "    then 1",
      "    else if false",
      "    then -2",
      "    else 3",
      ")",
    ),
  ],
  [
    [fixing(body("Int a=- 1+[2][ 0 ]"), body("Int a = -1 + [2][0]")), "=", " ", "+", " ", " "],
    [
      fixing(
        body("Array[Int] a = [1,", "                2]"),
        body("Array[Int] a = [", "    1,", "    2", "]"),
      ),
      "[",
      "]",
    ],
    [
      fixing(
        body('String a = "~{', "    if true", "    then 1", "    else 2", '}"'),
        body('String a = "~{(', "    if true", "    then 1", "    else 2", ')}"'),
      ),
      { messageId: "parentheses" },
    ],
    [
      fixing(
        body("Int a = if true then 1", "  else 2  # two"),
        body("Int a = (", "    if true", "    then 1", "    else 2  # two", ")"),
      ),
      { messageId: "parentheses" },
    ],
    [
      fixing(
        body("Int a = if true  # b", "  then 1 else 2"),
        body("Int a = (", "    if true  # b", "    then 1", "    else 2", ")"),
      ),
      id("parentheses"),
    ],
  ],
);

testRule(
  "MetaKeyValueFormatting",
  [body("meta { a: [] }")],
  [
    [
      fixing(
        body("meta {", "    a: { b: [1] }", "}"),
        body("meta {", "    a: {", "        b: [", "            1", "        ]", "    }", "}"),
      ),
      id("oneLine"),
      id("oneLine"),
    ],
    [
      fixing(
        body("meta {", "    a: [", "      1, 2", "    ]", "}"),
        body("meta {", "    a: [", "        1,", "        2", "    ]", "}"),
      ),
      id("indentation"),
      id("line"),
    ],
  ],
);
