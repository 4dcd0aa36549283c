import { printable, type CheckSettings, type ResolvedConfig } from "@wdl-lint/core";
import { statSync } from "node:fs";
import { join } from "node:path";
import { Document, isMap, isScalar } from "yaml";
import { createLinter } from "../../create-linter.js";
import { linterOptions, type RuleFlags } from "../../flags.js";
import { bugMessagesOf, describeBugMark, severitiesInUse } from "../../rule-status.js";
import { printNotices } from "../../terminal/notices.js";
import { print } from "../../terminal/output.js";
import { ruleSettingsOf } from "./rule-settings.js";

/** The output is a `.wdllintrc` that names every rule, and has the same effect as its sources. */
export async function resolveConfig(path = ".", flags: RuleFlags): Promise<void> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const config = await createLinter(linterOptions(flags)).configFor(
    isFolder ? join(path, "file.wdl") : path,
  );
  printNotices(config.notices);
  const { sources, common, sections, plugins, ignores, runsOn, inputs, importMap } = config;
  const settings = {
    plugins,
    runs_on: runsOn,
    ignores,
    ...(Object.keys(importMap).length > 0 && { import_map: importMap }),
    common: { color: "auto", report_mode: "full", ...common },
    check: checkSettingsOf(config),
    ...(Object.keys(config.settings).length > 0 && { settings: config.settings }),
    ...sections,
    ...(Object.keys(inputs).length > 0 && { inputs }),
    rules: ruleSettingsOf(config),
  };
  const document = new Document(settings, { aliasDuplicateObjects: false });
  const rules = document.get("rules");
  for (const { key, value } of isMap(rules) ? rules.items : []) {
    const comment = isScalar(key) ? commentOn(String(key.value), config) : "";
    if (comment === "") continue;
    // A level with options is a list on the lines below, so its comment goes after the key.
    const node = isScalar(value) ? value : key;
    if (isScalar(node)) node.comment = ` ${printable(comment)}`;
  }
  const origins = ["the defaults", ...sources]
    .map((source) => `#   ${printable(source)}\n`)
    .join("");
  print(`# Merged from these, the last of which wins:\n${origins}${document.toString()}`);
}

/** In one file, `except` wins over `rules`. So it must not name what a higher source turned on. */
function checkSettingsOf(config: ResolvedConfig): CheckSettings {
  const isOff = (name: string): boolean =>
    config.catalog.ruleNames
      .get(name)
      ?.every(({ id }) => severitiesInUse(id, config).length === 0) ?? false;
  return { ...config.check, except: config.check.except?.filter(isOff) };
}

function commentOn(name: string, { catalog }: ResolvedConfig): string {
  const rule = catalog.rules.get(name);
  if (rule) return describeBugMark(rule.meta);
  const parts = (catalog.ruleNames.get(name) ?? []).map(({ id, messageIds }) => {
    const meta = catalog.rules.get(id)?.meta;
    const isBug = meta && messageIds?.every((each) => bugMessagesOf(meta).includes(each));
    return `${isBug ? "likely bugs" : "part"} of ${id}`;
  });
  return parts.join(", ");
}
