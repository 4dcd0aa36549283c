import type { Range } from "../../text/range.js";
import type { Node, Struct, Task, Workflow } from "../syntax/tree.js";
import { keywordOf, noteAt, type FileContext } from "./file-context.js";
import { checkMetadata } from "./metadata.js";

const KEYWORDS: Partial<Record<Node["kind"], string>> = {
  InputSection: "input",
  OutputSection: "output",
  CommandSection: "command",
  RuntimeSection: "runtime",
  RequirementsSection: "requirements",
  HintsSection: "hints",
  MetaSection: "meta",
  ParameterMetaSection: "parameter_meta",
};

/** Checks which sections a definition has, and its metadata. */
export function checkSections(file: FileContext, definition: Task | Workflow | Struct): void {
  const seen = new Map<string, Range>();
  for (const item of definition.items) {
    const keyword = KEYWORDS[item.kind];
    if (keyword === undefined) continue;
    const at = keywordOf(item, keyword);
    const first = seen.get(keyword);
    if (first) {
      const message = `\`${definition.name.name}\` already has a section \`${keyword}\`; merge the two`;
      const note = noteAt(first, "the first is here");
      // Cromwell merges them.
      if (keyword === "output" && !file.has("1.0"))
        file.tolerate("DuplicateKey", at, message, note);
      else file.error("InvalidStructure", at, message, note);
      continue;
    }
    seen.set(keyword, at);
    if (item.kind === "MetaSection" || item.kind === "ParameterMetaSection") {
      if (definition.kind === "Struct") file.needs("1.2", at, "metadata in a struct");
      checkMetadata(file, item);
    } else if (item.kind === "RequirementsSection" || item.kind === "HintsSection") {
      const advice = definition.kind === "Task" ? "write `runtime`" : "";
      file.needs("1.2", at, `a \`${keyword}\` section`, advice);
    }
  }
  if (definition.kind === "Task") checkTaskSections(file, definition, seen);
}

function checkTaskSections(file: FileContext, task: Task, seen: Map<string, Range>): void {
  if (!seen.has("command")) {
    const message = `the task \`${task.name.name}\` has no \`command\` section`;
    file.error("InvalidStructure", task.name, message);
  }
  const runtime = seen.get("runtime");
  if (!runtime || !file.has("1.2")) return;
  for (const keyword of ["requirements", "hints"]) {
    const at = seen.get(keyword);
    if (!at) continue;
    const message = `a task cannot have both \`runtime\` and \`${keyword}\`; move the keys out of \`runtime\``;
    file.error("InvalidStructure", at, message, noteAt(runtime, "`runtime` is here"));
  }
}
