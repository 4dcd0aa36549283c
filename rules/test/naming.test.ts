import { calling, fixing, inWorkflow, testRule } from "./tester.js";

testRule(
  "SnakeCase",
  [inWorkflow("1.0", "Int read1 = 1", "Int hg_38 = 1")],
  [
    [
      "version 1.0 task AlignReads { command {} }",
      { message: "`AlignReads` is not in snake_case; write `align_reads`" },
    ],
    [
      inWorkflow("1.0", "input { Int mergeVCFs }"),
      { message: "`mergeVCFs` is not in snake_case; write `merge_vcfs`" },
    ],
    [
      fixing(
        calling(
          "1.1",
          "File Bam = 'a'",
          "Int myThreads = 1",
          "call align { input: bam = Bam, threads = myThreads }",
        ),
        calling(
          "1.1",
          "File Bam = 'a'",
          "Int my_threads = 1",
          "call align { input: bam = Bam, threads = my_threads }",
        ),
      ),
      { text: "Bam", fixKind: undefined },
      "myThreads",
    ],
    [
      {
        code: calling("1.1", "call align as Again"),
        options: { task: "pascal_case", alias: "snake_case" },
      },
      "Again",
      "align",
    ],
    ["version 1.0 struct S { Int a__b  Int BAMFile }", "a__b", "BAMFile"],
  ],
);

testRule(
  "PascalCase",
  ["version 1.0 struct ReadGroup2 { Int a }"],
  [["version 1.3 struct Read_Group { Int a } enum strand { Plus }", "Read_Group", "strand"]],
);

testRule(
  "InputName",
  [inWorkflow("1.0", "input { Int index  Int interval }")],
  [[inWorkflow("1.0", "input { Int r1  Int inFile  Int inputs }"), "r1", "inFile", "inputs"]],
);

testRule(
  "DeclarationName",
  [inWorkflow("1.0", "input { Int interval  File bed_file }")],
  [[inWorkflow("1.0", "input { Int countInt  Map[Int, Int] id_map }"), "countInt", "id_map"]],
);

testRule(
  "NameCollision",
  [calling("1.1", "call align as align")],
  [[calling("1.1", "scatter (example in [1]) {}"), "example"]],
);
