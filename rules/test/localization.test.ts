import { inTask, testRule } from "./tester.js";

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
