import { inTask } from "../tester.js";

const INPUTS = [
  "File f  String s  Int n  Float ratio  Boolean flag  Array[File] fs  File bam  File run_script",
  "String? maybe  File? bed  Int? depth  Boolean? strict  Array[File]? others",
  'String extra_args  String mode = "-a -b"  String blank = ""',
].join("  ");

/** A task with inputs of many types, whose command starts on line 6. */
export const script = (...lines: string[]) =>
  inTask("1.1", `input { ${INPUTS} }`, "command <<<", ...lines.map((line) => `    ${line}`), ">>>");

/** A finding with this message id, at this text. */
export const at = (text: string, messageId: string) => ({ text, messageId });
