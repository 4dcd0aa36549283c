import { inTask, inWorkflow, testRule } from "./tester.js";

const INPUT = "input { File bam  Array[File] vcfs  Array[File] urls  String prefix }";
const task = (declaration: string, command = "tool ~{value}") =>
  inTask("1.0", INPUT, declaration, `command <<< ${command} >>>`);
const early = (name: string) =>
  `task ${name} { input { File f } String s = "-i " + f command { tool ~{s} } }\n`;

testRule(
  "UnlocalizedPath",
  [
    task("String value = basename(bam)"),
    task("File value = bam"),
    task("String value = if size(bam) > 0 then 'a' else 'b'"),
    task("String value = '-i ' + bam", "tool"),
    task("String value = bam", "gsutil cat ~{value}"),
    task("File value = write_lines(urls)"),
    `version 1.0\n${["a", "b", "c"].map(early).join("")}`,
  ],
  [
    [task("String value = '-i ~{bam}'"), "value"],
    [task("Array[String] value = prefix('-V ', vcfs)", "tool ~{sep=' ' value}"), "value"],
    [task("File value = write_lines(vcfs)"), "value"],
    [task("String inner = bam  String value = '-i ' + inner"), "inner"],
    [`version 1.0\n${["a", "b"].map(early).join("")}`, "s", "s"],
  ],
);

const callee = (command: string) =>
  `task t { input { String path  Array[String] paths = [] } command <<< ${command} >>> }`;
const passing = (inputs: string, command: string, declaration = "") =>
  inWorkflow("1.0", INPUT, declaration, `call t { input: ${inputs} }`) + callee(command);

testRule(
  "UnlocalizedPath",
  [
    passing("path = prefix", "cat ~{path}"),
    passing("path = basename(bam)", "cat ~{path}"),
    passing("path = bam", "gatk PrintReads -I ~{path}"),
    passing("path = bam", "gsutil cp ~{path} . && cat ~{path}"),
    passing("path = bam", "GCS_OAUTH_TOKEN=a samtools view ~{path}"),
    passing("path = bam", "cat ~{basename(path)} $(basename ~{path})"),
    passing("path = '-R ' + bam", "echo ~{path}"),
    passing("path = '', paths = vcfs", "cat ~{write_lines(paths)}"),
    passing("path = bam", "cp a.txt out.~{path}"),
    passing("path = urls[0]", "cat ~{path}"),
  ],
  [
    [passing("path = bam", 'samtools index "~{path}"'), { text: "bam", messageId: "call" }],
    [passing("path = bam + '.bai'", "tool < ~{path}"), "bam + '.bai'"],
    [passing("path = '', paths = vcfs", "cat ~{sep=' ' paths}"), "vcfs"],
    [passing("path = args", "tool ~{path}", "String args = '-R ' + bam"), "args"],
    [
      {
        code: `version 1.0 import "t.wdl" as lib workflow w { ${INPUT} call lib.t { input: path = bam } }`,
        files: { "t.wdl": `version 1.0 ${callee("cat ~{path}")}` },
      },
      "bam",
    ],
  ],
);

testRule(
  "PrematureFile",
  [
    task("String value = prefix + '.txt'", "tool > ~{value}"),
    task("File value = '/opt/reference.fa'", "tool -o ~{value}"),
    task("File value = 'gs://bucket/a.txt'", "tool -o ~{value}"),
    task("File value = write_lines([prefix])"),
    task("File value = prefix + '.fai'"),
  ],
  [
    [task("File value = prefix + '.txt'", 'tool > "~{value}"'), "value"],
    [task("File value = basename(bam) + '.txt'", "tool --output ~{value}"), "value"],
    [task("File value = 'a.txt'  output { File result = value }", "tool"), "value"],
  ],
);
