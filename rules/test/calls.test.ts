import { inTask, inWorkflow, testRule } from "./tester.js";

const TASKS = `
task count { input { File bam  String label  Int depth = 1 } command {} }
task measure { command {} output { Int depth = 2  Boolean done = true } }
task report { input { Boolean done = false  String depth = "" } command {} }
`;
const workflow = (...lines: string[]) => inWorkflow("1.0", ...lines) + TASKS;
const COMPLETE = '{ input: bam = "a", label = "b" }';

testRule(
  "ForgottenCallInput",
  [
    workflow(`call count ${COMPLETE}`),
    // The workflow leaves inputs to the inputs file on purpose.
    workflow("input { String label }", "call count"),
    workflow('call count { input: bam = "a" }'),
    workflow(
      "meta { allowNestedInputs: true }",
      "input { String label }",
      'call count { input: bam = "a" }',
    ),
  ],
  [
    [workflow("input { String label }", 'call count { input: bam = "a" }'), "count"],
    [
      workflow(
        `call count as a ${COMPLETE}`,
        `call count as b ${COMPLETE}`,
        'call count as c { input: bam = "a" }',
      ),
      "c",
    ],
  ],
);

testRule(
  "IgnoredCallOutput",
  [
    workflow("call measure", `call count ${COMPLETE}`, "output { Int depth = measure.depth }"),
    workflow(`call count ${COMPLETE}`, "call measure", "output {}"),
    // One input has another type, and the other only orders the calls.
    workflow("call measure", "call report", "output {}"),
  ],
  [[workflow("call measure", `call count ${COMPLETE}`, "output {}"), "measure"]],
);

testRule(
  "IgnoredInput",
  [
    workflow("input { String depth }", `call count ${COMPLETE}`),
    workflow("input { Int other }", `call count ${COMPLETE}`),
    workflow(
      "input { Boolean done }",
      "call report as a { input: done = true }",
      "call report as b { input: done = false }",
    ),
    inTask("1.0", "input { Int depth }", "command <<< tool # --depth 3 >>>"),
    inTask("1.0", "input { Int depth }", "command <<< tool --depth $computed >>>"),
    inTask("1.0", "input { Int depth  Int n }", "command <<< tool --depth ~{n} >>>"),
  ],
  [
    [
      workflow("input { Int? depth }", `call count ${COMPLETE}`),
      { text: "depth", messageId: "unset" },
    ],
    [
      workflow("input { String label }", `call count ${COMPLETE}`),
      { text: "label", messageId: "replaced" },
    ],
    [
      inTask("1.0", "input { Int minDepth }", "command <<< tool --min-depth 3 in.bam >>>"),
      { text: "minDepth", messageId: "option" },
    ],
  ],
);
