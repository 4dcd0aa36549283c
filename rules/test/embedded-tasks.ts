import { inTask } from "./tester.js";

const INPUTS = `input { File f  File? index  String s  String sample_id  String? label  String level = "high"  Array[String] names  Array[String] sample_list
    String cutoff = "0.5"  Int n  Int? limit  Boolean flag  Array[File] fs  Array[Int] ns  Array[String] ss }`;

/** A task whose command has these lines. */
export const script = (...lines: string[]) =>
  inTask("1.1", INPUTS, "command <<<", ...lines.map((line) => `    ${line}`), ">>>");

export const python = (...lines: string[]) => script("python3 <<CODE", ...lines, "CODE");
export const r = (...lines: string[]) => script("Rscript - <<CODE", ...lines, "CODE");

/** A finding that flags `text` with the given message id. */
export const found = (messageId: string, text: string) => ({ messageId, text });
