import { inWorkflow, testRule } from "./tester.js";

const text = (code: string) => inWorkflow("1.0", "input { String s }", `String result = ${code}`);

testRule(
  "MistakenPattern",
  [
    "sub(s, '[.]', '_')",
    "sub(s, '.bam$', '')",
    "basename(s, '.bam')",
    "basename(s, '\\.bam')",
    "basename(s, if s == '' || s == 'a' then 'a' else 'b')",
  ].map(text),
  [
    [text("sub(s, '.', '_')"), { messageId: "everywhere" }],
    [text("sub(s, '|', '_')"), { messageId: "everywhere" }],
    ...["'*.bam'", "'.bam$'", "'\\\\.bam'", "'.[bs]am'", "'.fq|.fastq'"].map((suffix) => [
      text(`basename(s, ${suffix})`),
      suffix,
    ]),
  ],
);

const number = (value: string, use: string) =>
  inWorkflow("1.0", `input { String s = "${value}" }`, use);

testRule(
  "NonNumericString",
  [
    number("32", "Int n = s"),
    number("1e-3", "Float n = s"),
    number("", "Int n = if s == '' then 0 else s"),
  ],
  [
    [number("32G", "Int n = s"), "s"],
    [number("0.5", "Int n = s"), "s"],
    [
      number("high", "call t { input: n = s }") + "task t { input { Float n } command {} }",
      { messageId: "text" },
    ],
  ],
);

const limits = (value: string) =>
  inWorkflow("1.0", `Limits limits = ${value}`) + "struct Limits { Int? cores  String? image }";

testRule(
  "UnknownStructMember",
  [limits("object { cores: 1 }")],
  [[limits("object { core: 1 }"), "core"]],
);

testRule(
  "MapAsStruct",
  [inWorkflow("1.0", 'Limits limits = { "cores": 1 }') + "struct Limits { Int cores }"],
  [
    [
      limits('{ "cores": 1 }'),
      {
        message:
          "this map cannot be converted to `Limits`, because its value type `Int` does not fit the member `image`; write `object { name: value }`",
      },
    ],
    [
      limits('{ "cores": 1, "image": "a" }'),
      {
        message:
          "this map cannot be converted to `Limits`, because its values have different types; write `object { name: value }`",
      },
    ],
  ],
);
