import type { ResolvedConfig, RuleMeta } from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { linterOptions, type RuleFlags } from "../flags.js";
import {
  bugMessagesOf,
  describeBugMark,
  describeSeverity,
  messageSeverities,
  severitiesInUse,
} from "../rule-status.js";
import { print } from "../terminal/output.js";
import { table } from "../terminal/text.js";

export async function listRules(flags: RuleFlags & { readonly json?: boolean }): Promise<void> {
  const config = await createLinter(linterOptions(flags)).configFor("file.wdl");
  const rules = [...config.catalog.rules].sort(([a], [b]) => (a < b ? -1 : 1));
  if (flags.json) {
    const entries = rules.map(([id, { meta }]) => entryOf(id, meta, config));
    print(`${JSON.stringify(entries, undefined, 2)}\n`);
    return;
  }
  const rows = rules.map(([id, { meta }]) => [
    id,
    describeSeverity(id, config),
    describeBugMark(meta),
    meta.description,
  ]);
  print(`${table(rows)}\n`);
}

function entryOf(id: string, meta: RuleMeta, config: ResolvedConfig): object {
  const bugs = bugMessagesOf(meta);
  const messages = [...messageSeverities(id, config)].map(([messageId, severity]) => ({
    id: messageId,
    severity,
    likelyBug: bugs.includes(messageId),
  }));
  return {
    id,
    severity: severitiesInUse(id, config)[0] ?? "off",
    likelyBug: bugs.length > 0,
    tags: meta.tags ?? [],
    fixable: meta.fixable,
    description: meta.description,
    messages,
  };
}
