import { inTask, inWorkflow, testRule } from "./tester.js";

const TASKS = `
task pair { input { File left  File right } command {} }
task trim { input { File read1  File? bam_index } command {} }
task sort { command {} output { File bam = "a"  File bam_index = "b"  File log = "c"  File stats = "d" } }
`;
const workflow = (...lines: string[]) => inWorkflow("1.0", ...lines) + TASKS;

testRule(
  "CrossedCallInput",
  [
    workflow("input { File left  File right }", "call pair { input: left = left, right = right }"),
    // There is no `right` that could have been meant.
    workflow("input { File left }", "call pair { input: left = left, right = left }"),
    workflow("input { File left  Int right }", "call pair { input: left = left, right = left }"),
  ],
  [
    [
      workflow("input { File left  File right }", "call pair { input: left = left, right = left }"),
      { text: "right = left", messageId: "twice" },
    ],
    [
      workflow("input { File left File right }", "call pair { input: left = right, right = left }"),
      { text: "left = right", messageId: "swapped" },
    ],
  ],
);

testRule(
  "MismatchedName",
  [
    workflow("input { File fastq1  File fastq2 }", "call trim { input: read1 = fastq1 }"),
    workflow("input { File fastq2 }", "call trim { input: read1 = fastq2 }"),
    workflow("input { File fastq1 File fastq2 }", "call trim as trim_2 { input: read1 = fastq2 }"),
    workflow("input { Int min_size }", "Int max_size = min_size"),
    workflow("input { Int min_size  String max_size }", "Int max_length = min_size"),
    workflow("call sort", "output { File bam_index = sort.bam_index }"),
    workflow("call sort", "output { File log_index = sort.log }"),
  ],
  [
    [
      workflow("input { File fastq1  File fastq2 }", "call trim { input: read1 = fastq2 }"),
      { message: "`read1` gets `fastq2`, which does not match its name; did you mean `fastq1`?" },
    ],
    [
      workflow("call sort", "call trim { input: read1 = sort.log, bam_index = sort.bam }"),
      {
        message:
          "`bam_index` gets `sort.bam`, which does not match its name; did you mean `sort.bam_index`?",
      },
    ],
    [workflow("scatter (i in [1]) { call sort }", "Array[File] bais = sort.bam"), "bais"],
    [workflow("input { File bam  File bai }", "output { File sorted_bai = bam }"), "sorted_bai"],
    [inTask("1.0", "input { Int minLen  Int maxLen }", "Object o = object { max: minLen }"), "max"],
  ],
);

testRule(
  "DuplicateOutput",
  [
    inTask("1.0", 'output { File bam = "a.bam"  File alignments = bam }'),
    inTask("1.0", "output { Int warnings = 0  Int errors = 0 }"),
    inTask("1.0", 'output { File? single = "a.fq"  File? interleaved = "a.fq" }'),
    inTask("1.0", 'output { File one = "a b"  File other = "ab" }'),
    workflow("call sort", "output { File final = sort.bam  File latest = sort.bam }"),
  ],
  [
    [inTask("1.0", 'output { File table = "a.tsv"  File plot = "a.tsv" }'), "plot"],
    [inTask("1.0", 'String name = "a"', 'output { File table = "a"  File plot = name }'), "plot"],
    [inTask("1.0", 'output { File? mate1 = "a.fq"  File? mate2 = "a.fq" }'), "mate2"],
    [workflow("call sort", "output { File out = sort.log  File out_tbi = sort.log }"), "out_tbi"],
    [workflow("call sort", "output { File log = sort.log  File stats = sort.log }"), "stats"],
  ],
);

const SPLIT =
  'task split { command {} output { File part_a = "a"  File part_b = "b"  Int part_c = 1 } }';
const splitting = (...lines: string[]) => workflow("call split", ...lines) + SPLIT;

testRule(
  "WrongCallOutput",
  [
    splitting("call pair { input: left = split.part_a, right = split.part_b }"),
    splitting("File one = split.part_a", "File other = split.part_a"),
    splitting("Array[File] all = [split.part_a, split.part_a, split.part_b]"),
  ],
  [
    [splitting("call pair { input: left = split.part_a, right = split.part_a }"), "right"],
    [splitting("Array[File] all = [split.part_a, split.part_a]"), { column: 38 }],
    [
      workflow(
        "call sort as sort_old",
        "call sort as sort_new",
        "File old_bam = sort_old.bam",
        "File new_bam = sort_old.bam",
      ),
      {
        message:
          "`sort_old.bam` is used more than once, and the similar `sort_new.bam` is never used; did you mean `sort_new.bam` here?",
      },
    ],
  ],
);

const expression = (code: string) =>
  inWorkflow(
    "1.1",
    "input { Int a  Int b  Int? c  Boolean p  Boolean q  String s  Array[Int] list }",
    `String result = "~{${code}}"`,
  );

testRule(
  "RepeatedOperand",
  [
    "a == b",
    "a + a",
    "a * a",
    "1 == 1",
    "p && q || p",
    "if p then a else if q then b else b",
    "length([a, a])",
    "size([s, s])",
  ].map(expression),
  [
    [expression("a - b != (a-b)"), { messageId: "sides" }],
    [expression("p && q && p"), { text: "p", messageId: "repeated" }],
    [expression("if p then a else a"), { messageId: "branches" }],
    [expression('true="-x" false="-x" p'), { messageId: "branches" }],
    [expression("select_first([c, c, 1])"), "c"],
    [expression("max(a, a)"), "a"],
  ],
);

testRule(
  "InvertedCondition",
  [
    "if s == '' then 'none' else s",
    "if s != '' then s else s + 'x'",
    "if length(list) > 0 then list[0] else 0",
    "if defined(c) then a else c",
  ].map(expression),
  [
    [expression("if s == '' then '-n ' + s else ''"), "s == ''"],
    [expression("if length(list) == 0 then list[0] else 0"), "length(list) == 0"],
    [expression("if !defined(c) then select_first([c]) else 1"), "!defined(c)"],
    [expression("if c != None then 1 else select_first([c])"), "c != None"],
  ],
);

const task = (inputs: string, command: string, ...more: string[]) =>
  inTask("1.0", `input { ${inputs} }`, ...more, `command <<< ${command} >>>`);

testRule(
  "WrongVariable",
  [
    task("File read1  File read2", "cat ~{read1}"),
    task("File read1  Int read2", "cat ~{read1} ~{read1}"),
    task("File bed  File bedpe", "cat ~{bed} ~{bed}"),
    task("File a_fastq  File i_fastq", "tool --input ~{a_fastq} ~{a_fastq}"),
    task("File vcf", "cat ~{vcf}", "String vcf_name = basename(vcf)"),
    task("String name", "echo ~{name}", "String safe_name = name"),
    task("File in_bam  File in_bai", "cat ~{in_bam} ~{in_bam}"),
  ],
  [
    [task("File read1  File read2", "cat ~{read1} ~{read1}"), "read2"],
    [task("Int low_cut  Int high_cut", "tool --low ~{low_cut} --high ~{low_cut}"), "high_cut"],
    [
      task("File gene_list  String gene_name", "tool --name ~{gene_name} --list ~{gene_name}"),
      "gene_list",
    ],
    [
      task("String dir", "ls ~{dir}", 'String clean_dir = sub(dir, "/$", "")'),
      { text: "clean_dir", messageId: "original" },
    ],
    [
      workflow(
        "input { File old_reads  File new_reads }",
        "call trim as a { input: read1 = old_reads }",
        "call trim as b { input: read1 = old_reads }",
      ),
      "new_reads",
    ],
    [
      {
        code: workflow("input { File x1  File x2 }", "output { File o = x1  File o = x1 }"),
        hasErrors: true,
      },
      "x2",
    ],
  ],
);
