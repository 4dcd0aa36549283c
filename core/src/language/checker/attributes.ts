import { replacement } from "../../text/edit.js";
import { offer } from "../../text/suggest.js";
import type { CallableDefinition } from "../model/model.js";
import type {
  Attribute,
  HintsSection,
  Identifier,
  RequirementsSection,
  RuntimeSection,
} from "../syntax/tree.js";
import { ALIASES, HINTS, REQUIREMENTS, runtimeKeys } from "./attribute-keys.js";
import { expectOneOf } from "./expressions/alternatives.js";
import { infer } from "./expressions/infer.js";
import type { Site } from "./expressions/site.js";
import { noteAt, type FileContext } from "./file-context.js";
import { checkHint } from "./hints.js";
import { checkKeys } from "./keys.js";

/** Checks a task's `runtime`, `requirements` or `hints`. */
export function checkAttributes(
  site: Site,
  section: RuntimeSection | RequirementsSection | HintsSection,
  task: CallableDefinition,
): void {
  const { file } = site;
  checkAttributeKeys(file, section.attributes);
  for (const { key, value } of section.attributes) {
    if (section.kind === "HintsSection") {
      checkHint(site, key, value, task);
      continue;
    }
    const isRuntime = section.kind === "RuntimeSection";
    const types = (isRuntime ? runtimeKeys(file.source.version) : REQUIREMENTS).get(key.name);
    if (types) {
      expectOneOf(site, value, types, `\`${key.name}\``);
    } else {
      infer(site, value);
      if (!isRuntime) refuseRequirement(file, key);
    }
  }
}

export function checkAttributeKeys(file: FileContext, attributes: readonly Attribute[]): void {
  const keys = attributes.map(({ key }) => key);
  checkKeys(file, keys);
  if (!file.has("1.1")) return;
  const seen = new Map<string, Identifier>();
  for (const key of keys) {
    const meaning = ALIASES.get(key.name) ?? key.name;
    const first = seen.get(meaning) ?? key;
    seen.set(meaning, first);
    if (first.name === key.name) continue;
    const message = `\`${key.name}\` is another name for \`${first.name}\`, which is set already; remove one`;
    file.tolerate("DuplicateKey", key, message, noteAt(first, "the first is here"));
  }
}

function refuseRequirement(file: FileContext, key: Identifier): void {
  const meant = HINTS.has(key.name) ? undefined : file.nearest(key.name, REQUIREMENTS.keys());
  const message = `\`${key.name}\` is not a requirement${offer(meant) || "; move it to `hints`"}`;
  file.errorWith("UnknownName", key, message, meant && replacement(key, meant));
}
