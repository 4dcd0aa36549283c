import { inWorkflow, testRule } from "./tester.js";

testRule(
  "SnakeCase",
  [inWorkflow("1.0", "Int read1 = 1", "Int hg_38 = 1")],
  [
    [
      "version 1.0 task AlignReads { command {} }",
      { message: "`AlignReads` is not in snake_case; write `align_reads`" },
    ],
    [
      inWorkflow("1.0", "Int mergeVCFs = 1"),
      { message: "`mergeVCFs` is not in snake_case; write `merge_vcfs`" },
    ],
    ["version 1.0 struct S { Int a__b  Int BAMFile }", "a__b", "BAMFile"],
  ],
);

testRule(
  "PascalCase",
  ["version 1.0 struct ReadGroup2 { Int a }"],
  [["version 1.3 struct Read_Group { Int a } enum strand { Plus }", "Read_Group", "strand"]],
);
