import { createLinter } from "../create-linter.js";
import { linterOptions, type RuleFlags } from "../flags.js";
import { print } from "../terminal/output.js";
import { table } from "../terminal/text.js";

export async function listRules(flags: RuleFlags & { readonly json?: boolean }): Promise<void> {
  const config = await createLinter(linterOptions(flags)).configFor("file.wdl");
  const rules = [...config.catalog.rules]
    .map(([id, { meta }]) => ({
      id,
      severity: config.rules.get(id)?.severity ?? "off",
      tags: meta.tags ?? [],
      fixable: meta.fixable,
      description: meta.description,
    }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  const rows = rules.map(({ id, severity, description }) => [id, severity, description]);
  print(`${flags.json ? JSON.stringify(rules, undefined, 2) : table(rows)}\n`);
}
