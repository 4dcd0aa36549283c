import type { ResolvedConfig, RuleMeta } from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { linterOptions, type RuleFlags } from "../flags.js";
import {
  bugMessagesOf,
  describeBugMark,
  describeSeverity,
  docsUrlOf,
  fixKindOf,
  messageSeverities,
  replacementsOf,
  severitiesInUse,
} from "../rule-status.js";
import { printNotices } from "../terminal/notices.js";
import { print } from "../terminal/output.js";
import { table } from "../terminal/text.js";

export async function listRules(flags: RuleFlags & { readonly json?: boolean }): Promise<void> {
  const config = await createLinter(linterOptions(flags)).configFor("file.wdl");
  printNotices(config.notices);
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
    meta.deprecated ? `(deprecated) ${meta.description}` : meta.description,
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
    fixable: fixKindOf(meta),
    url: docsUrlOf(meta),
    ...(meta.deprecated && { deprecated: true, replacedBy: replacementsOf(meta) }),
    description: meta.description,
    messages,
  };
}
