import { inTask, inWorkflow, testRule } from "./tester.js";

testRule(
  "UnusedInput",
  [
    inTask("1.2", "input { env String token }"),
    inTask(
      "1.0",
      "input { File bam_index  File? vcfTbi  Array[File] bais  File ref_dict  File ref_bwt }",
    ),
    inTask("1.0", "input { File ref_0123  File ref_bwt_2bit_64  File genome_1_bt2 }"),
    inTask("1.0", "input { Boolean ready  Array[File] wait_for  String? copy_done }"),
    inTask("1.0", "input { Int cores }", "runtime { cpu: cores }"),
    { code: inTask("1.0", "input { Int cores }", "runtime { cpu: coers }"), hasErrors: true },
    inTask("1.0", "input {", "#@ except: UnusedInput", "Int cores", "}"),
  ],
  [
    [inTask("1.0", "input { Int shard_index  File salsa }"), "shard_index", "salsa"],
    [
      inTask("1.0", "input { Int wait_seconds  Float trigger_threshold }"),
      "wait_seconds",
      "trigger_threshold",
    ],
    [inWorkflow("1.0", "call t { input: n = 1 }") + "task t { input { Int n } command {} }", "n"],
    ["task t { Int n command {} }", "n"],
  ],
);

testRule(
  "UnusedDeclaration",
  [
    inWorkflow("1.0", "scatter (i in [1]) {}"),
    inWorkflow("1.3", "if (true) { Int a = 1 } else { Int a = 2 }", "output { Int b = a }"),
  ],
  [[inWorkflow("1.0", "Int a = 1", "if (true) { Int b = a }"), "b"]],
);

const TASKS = "task t { command {} output { Int o = 1 } } task effect { command {} }";
testRule(
  "UnusedCall",
  [
    inWorkflow("1.1", "call effect") + TASKS,
    inWorkflow("1.1", "call t", "call effect after t") + TASKS,
    inWorkflow("1.0", "call t") + TASKS,
    `workflow w { call t output { t.* } } ${TASKS}`,
  ],
  [[inWorkflow("1.0", "call t as first", "output {}") + TASKS, "first"]],
);

const files = {
  "types.wdl": "version 1.1 struct S { Int a }",
  "tasks.wdl": 'version 1.1 import "types.wdl" task t { command {} }',
};
const importing = (imports: string, body: string) => ({
  code: `version 1.1 ${imports} workflow w { ${body} }`,
  files,
});
testRule(
  "UnusedImport",
  [
    importing('import "tasks.wdl"', "input { S s }"),
    importing('import "types.wdl" alias S as T', "input { T t }"),
    importing('import "https://example.org/a.wdl"', ""),
  ],
  [
    [importing('import "tasks.wdl" import "types.wdl"', "input { S s }"), '"tasks.wdl"'],
    [importing('import "types.wdl" as kinds alias S as T', ""), "kinds"],
  ],
);

const LIBRARY = "version 1.0\nstruct Sample { String id }\ntask align { command <<< >>> }\n";
const withMain = (main: string) => ({
  code: LIBRARY,
  path: "lib.wdl",
  files: { "main.wdl": `version 1.0\n${main}` },
});

testRule(
  "UnusedDefinition",
  [
    withMain('import "lib.wdl"\nworkflow w { input { Sample s } call lib.align }'),
    withMain(
      'import "lib.wdl" alias Sample as S\nworkflow w { input { S s } call lib.align as a }',
    ),
    {
      code: "version 1.0\nstruct S { Int n }",
      path: "b.wdl",
      files: {
        "a.wdl": "version 1.0\nstruct S { Int n }",
        "w.wdl": 'version 1.0\nimport "a.wdl"\nimport "b.wdl"\nworkflow w { input { S s } }',
      },
    },
    // The file that may use them has a syntax error, or imports them by URL.
    withMain('import "lib.wdl"\nworkflow w { input { Sample s = } call lib.align }'),
    withMain(
      'import "https://example.invalid/lib.wdl"\nworkflow w { input { Sample s } call lib.align }',
    ),
  ],
  [
    [withMain('import "lib.wdl"\nworkflow w {}'), "Sample", "align"],
    [withMain("task align { command <<< >>> }\nworkflow w { call align }"), "Sample", "align"],
    [withMain("task align { command <<< >>> runtime { cpu: } }"), "Sample", "align"],
    ["version 1.3\nenum Mode { Fast }", { message: "nothing in the project uses the enum `Mode`" }],
  ],
);
