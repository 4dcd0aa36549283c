// Each case for WDL 1.0 follows what `womtool validate` 89 does with that form.
import { inTask, inWorkflow, testRule } from "./tester.js";

const INPUT = "input { Boolean flag  Int n }";

testRule(
  "RejectedByCromwell",
  [
    inTask("1.0", INPUT, 'command <<< ~{true="a" false="" flag} ~{(n + 1)} >>>'),
    inTask("1.0", INPUT, 'output { String n = "a" }'),
    inTask("1.0", 'meta { a: { b: "c", } }'),
    inTask("1.1", "runtime { cpu: 1, gpu: true }"),
  ],
  [
    [inTask("1.0", INPUT, 'command <<< ~{true="a" false="" (flag)} >>>'), "(flag)"],
    [inTask("1.0", INPUT, 'command <<< ~{sep=" " [n]} >>>'), "[n]"],
    ...[
      'command <<< ~{true="a" flag} >>>',
      'String s = "a\nb"',
      "runtime { cpu: 1, preemptible: 1 }",
      "meta { a: { b: 1 c: 2 } }",
      "Int? unset",
      "output { Int n = 1 }",
    ].map((line) => [inTask("1.0", INPUT, line), { messageId: "tolerated" }]),
  ],
);

testRule(
  "UnknownParameterMeta",
  [
    inTask("1.0", INPUT, "output { Int total = 1 }", 'parameter_meta { flag: "a" total: "b" }'),
    inWorkflow("1.0", INPUT, 'parameter_meta { reference: "a" }'),
    'task t { command {} parameter_meta { reference: "a" } }',
  ],
  [
    [
      inTask("1.0", "Int depth = 1", 'parameter_meta { depth: "a" }'),
      { text: "depth", messageId: "unknown" },
    ],
    [
      inWorkflow("1.0", INPUT, 'parameter_meta { flags: "a" }'),
      { text: "flags", messageId: "misspelled" },
    ],
  ],
);
