import { basename, extname } from "node:path";
import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { caseOption, misfit } from "./cases.js";

export const FileName = defineRule({
  meta: {
    description: "Files are named in snake_case.",
    explanation: "A file's name is its importer's default namespace, so it should look like one.",
    examples: {
      bad: { path: "Align-Reads.wdl", code: inWorkflow("1.1") },
      good: { path: "align_reads.wdl", code: inWorkflow("1.1") },
    },
    tags: ["Naming", "Style"],
    severity: "note",
    options: { file: caseOption("a file's name before `.wdl`", "snake_case") },
    messages: { case: "the file's name is not in {{case}}; call it `{{expected}}.wdl`" },
  },
  create({ model: { path }, source, options, report }) {
    const stem = basename(path, extname(path));
    const data = misfit(stem.replace(/\W/g, "__"), options.file);
    if (data) report({ at: source.tree.version ?? { start: 0, end: 0 }, messageId: "case", data });
  },
});
