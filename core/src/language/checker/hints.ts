import type { CallableDefinition, VariableDefinition } from "../model/model.js";
import type { Expression, HintsEntry, HintsLiteral, Identifier } from "../syntax/tree.js";
import { HINTS } from "./attribute-keys.js";
import { expectOneOf } from "./expressions/alternatives.js";
import { infer } from "./expressions/infer.js";
import type { Site } from "./expressions/site.js";
import { keywordOf, type FileContext } from "./file-context.js";
import { checkKeys } from "./keys.js";

/** Checks one `key: value` of a task's hints, or of a `hints` literal inside them. */
export function checkHint(
  site: Site,
  key: Identifier,
  value: Expression,
  task: CallableDefinition,
  outer?: HintsLiteral,
): void {
  const wanted = outer ? undefined : { inputs: "input", outputs: "output" }[key.name];
  const types = HINTS.get(key.name);
  if (typeof wanted === "string" && (value.kind !== "HintsLiteral" || value.keyword !== wanted)) {
    site.file.error(
      "TypeMismatch",
      value,
      `\`${key.name}\` is written \`${wanted} { name: hints { … } }\``,
    );
  } else if (types) {
    expectOneOf(site, value, types, `\`${key.name}\``);
  } else if (value.kind !== "HintsLiteral") {
    infer(site, value);
  } else if (outer) {
    const message = `\`${value.keyword}\` cannot stand inside another \`hints\``;
    site.file.error("InvalidStructure", keywordOf(value, value.keyword), message);
  } else {
    checkLiteral(site, value, task);
  }
}

function checkLiteral(site: Site, literal: HintsLiteral, task: CallableDefinition): void {
  const { file } = site;
  checkKeys(file, literal.entries.map(keyOf));
  for (const entry of literal.entries) {
    const { path, value } = entry;
    if (literal.keyword === "hints") {
      checkHint(site, keyOf(entry), value, task, literal);
      continue;
    }
    resolvePath(file, path, literal.keyword, task);
    if (value.kind === "HintsLiteral" && value.keyword === "hints") checkLiteral(site, value, task);
    else
      file.error(
        "TypeMismatch",
        value,
        `the value for an ${literal.keyword} is written \`hints { … }\``,
      );
  }
}

function keyOf({ path, start }: HintsEntry): Identifier {
  const name = path.map((part) => part.name).join(".");
  return { kind: "Identifier", name, start, end: path.at(-1)?.end ?? start };
}

/** `name.member.member`, which begins with one of the task's inputs or outputs. */
function resolvePath(
  file: FileContext,
  path: readonly Identifier[],
  side: "input" | "output",
  task: CallableDefinition,
): void {
  let names: ReadonlyMap<string, VariableDefinition> =
    side === "input" ? task.inputs : task.outputs;
  let owner = `an ${side} of \`${task.name}\``;
  for (const part of path) {
    const variable = names.get(part.name);
    if (!variable) {
      file.unknown(part, `\`${part.name}\` is not ${owner}`, names.keys());
      return;
    }
    file.refer(part, variable);
    const { type } = variable;
    if (type.kind === "Any" || type.kind === "Object") return;
    names = type.kind === "Struct" ? type.definition.members : new Map();
    owner = `a member of \`${part.name}\``;
  }
}
