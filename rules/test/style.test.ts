import { calling, fixing, inTask, inWorkflow, testRule } from "./tester.js";

const body = (...lines: string[]) => inWorkflow("1.1", ...lines);
const id = (messageId: string) => ({ messageId });

testRule(
  "DoubleQuotes",
  [`workflow w { String a = "\${sep=',' [1]}" }`, body(`String a = '"'`)],
  [
    [
      fixing(
        body(String.raw`String a = 'it\'s ~{'b'} \\'`),
        body(String.raw`String a = "it's ~{"b"} \\"`),
      ),
      { column: 16 },
      "'b'",
    ],
  ],
);

const META = ["meta {", "    a: [", "        1,", "        2", "    ]", "}"];
testRule(
  "TrailingComma",
  [
    inWorkflow("1.0", ...META),
    "workflow w { Object o = object {\n a: 1,\n b: 2\n} }",
    body("Int a = min(", "    1,", "    2", ")"),
  ],
  [
    [fixing(body(...META), body(...META).replace("2", "2,")), "2"],
    [fixing(body("Array[Int] a = [1, 2, ]"), body("Array[Int] a = [1, 2 ]")), id("needless")],
    [
      fixing(
        body("Array[Int] a = [", "    1  # b", "    ,", "    2 ,", "]"),
        body("Array[Int] a = [", "    1,  # b", "    2,", "]"),
      ),
      id("apart"),
      id("apart"),
    ],
  ],
);

const call = (version: string, text: string) =>
  calling(version, "input { File bam }", `call align ${text}`);
testRule(
  "ConciseInput",
  [call("1.0", "{ input: bam = bam }")],
  [[fixing(call("1.1", "{ input: bam = bam }"), call("1.1", "{ input: bam }")), "bam = bam"]],
);

testRule(
  "CallInputKeyword",
  [call("1.1", "{ input: bam }")],
  [
    [fixing(call("1.2", "{ input:\n bam }"), call("1.2", "{\n bam }")), "input:"],
    [fixing(call("1.2", "{\n input:\n bam }"), call("1.2", "{\n bam }")), "input:"],
    [fixing(call("1.2", "{ input:  # a\n bam }"), call("1.2", "{ # a\n bam }")), "input:"],
  ],
);

testRule(
  "RedundantNone",
  [body("Int? a = None")],
  [[fixing(body("input { Int? a = None }"), body("input { Int? a }")), "None"]],
);

testRule(
  "TodoComment",
  [inTask("1.1", "command { # TODO\n}")],
  [[{ code: body("# FIXME", "# TODO"), options: { keywords: ["FIXME"] } }, "FIXME"]],
);

const withValues = (line: string) => body("input { String s  Int i  File f  String? o }", line);
testRule(
  "PreferInterpolation",
  [withValues(`String a = "~{'-x ' + o}"`), withValues("Int a = i + 1")],
  [
    [
      fixing(withValues('String a = s + "_" + i'), withValues('String a = "~{s}_~{i}"')),
      id("concatenation"),
    ],
    [
      fixing(withValues('String a = 4 + " GB"'), withValues('String a = "4 GB"')),
      id("concatenation"),
    ],
    [withValues('String a = i + i + "x"'), { fixKind: undefined }],
    [withValues('File a = f + ".bai"'), { fixKind: undefined }],
  ],
);

testRule(
  "ExplicitGrouping",
  [body("Boolean a = 1 + 2 - 3 < 4 && true")],
  [
    [
      fixing(
        body("Boolean a = true || true && false"),
        body("Boolean a = true || (true && false)"),
      ),
      "true && false",
    ],
  ],
);

const placeholder = (text: string, version = "1.1") =>
  inTask(
    version,
    "input { Array[Int] a  Array[Int]? ma  Boolean b  Boolean? mb  String? ms  Int? mi }",
    `command <<< ~{${text}} >>>`,
  );
const rewrites = (before: string, after: string) => [
  fixing(placeholder(before), placeholder(after)),
  id("option"),
];
testRule(
  "DeprecatedPlaceholder",
  [placeholder('sep="," a', "1.0")],
  [
    rewrites('sep="," a', 'sep(",", a)'),
    rewrites('sep="," ma', 'sep(",", select_first([ma, []]))'),
    rewrites('default="x" sep="," ma', 'if defined(ma) then sep(",", select_first([ma])) else "x"'),
    rewrites('false="n" true="y" b', 'if b then "y" else "n"'),
    rewrites(
      'true="y" false="n" mb',
      'if defined(mb) then (if select_first([mb]) then "y" else "n") else ""',
    ),
    rewrites('default="x" ms', 'select_first([ms, "x"])'),
    rewrites('default="x" mi', 'if defined(mi) then "~{mi}" else "x"'),
    [
      fixing(placeholder('default="~{b}" ms'), placeholder('select_first([ms, "~{b}"])')),
      { fixKind: "unsafe" },
    ],
    [placeholder('default="x" "-s " + ms'), { fixKind: undefined }],
  ],
);

testRule(
  "DeprecatedRuntimeSection",
  [inTask("1.1", "runtime {}")],
  [
    [
      fixing(inTask("1.2", "runtime { cpu: 1 }"), inTask("1.2", "requirements { cpu: 1 }")),
      "runtime",
    ],
    [inTask("1.2", "runtime { zones: 1 }"), { fixKind: undefined }],
  ],
);

testRule(
  "UnknownEscape",
  [],
  [
    // There is no fix, because engines disagree on the value.
    [body(String.raw`String a = "\.\d"`), "\\.", "\\d"],
  ],
);

testRule(
  "RuntimeCoercion",
  [],
  [[fixing(inTask("1.0", 'runtime { cpu: "2" }'), inTask("1.0", "runtime { cpu: 2 }")), '"2"']],
);

const optionals = (line: string) => body("input { Int? n  Int? m }", line);
testRule(
  "OptionalCoercion",
  [
    optionals("if (defined(n) && true) { Int a = n }"),
    optionals("Int a = if !defined(n) then 1 else n * 2"),
    optionals("Boolean a = defined(n) && n > 1"),
  ],
  [
    [optionals("if (defined(m)) { Int a = n }"), "n"],
    [optionals("Int a = if defined(n) then 1 else n"), "n"],
    [optionals("if (defined(n) || true) { Int a = n }"), "n"],
  ],
);

testRule(
  "IncompleteCall",
  ["workflow w { call t } task t { Int a command {} }"],
  [
    [calling("1.0", "call align"), id("tolerated")],
    [calling("1.1", "meta { allowNestedInputs: true }", "call align"), id("nested")],
  ],
);
