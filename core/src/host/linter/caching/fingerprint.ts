import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { digest } from "../../../language/loading/cache-files.js";
import { isOn } from "../../config/apply-steps.js";
import type { ResolvedConfig } from "../../contract/linter.js";
import { codeOf } from "../../plugins/module-code.js";
import type { RuleFilter } from "../rule-set.js";

/**
 * A digest of all that a file's findings depend on apart from WDL: this installation, the plugins'
 * code and the settings. There is none if a rule that looks at all files at once gives no key.
 */
export function fingerprintOf(
  config: ResolvedConfig,
  modules: readonly string[],
  takesPart: RuleFilter,
): string | undefined {
  const { rules, catalog, check, runsOn } = config;
  const keys: string[] = [];
  for (const [id, settings] of rules) {
    const rule = catalog.rules.get(id);
    if (!rule || !isOn(settings) || !takesPart(rule, id, config)) continue;
    if (rule.finish && !rule.cacheKey) return undefined;
    keys.push(id, rule.cacheKey?.() ?? "");
  }
  // Building or installing changes this file's times, even where the version stays the same.
  const { ctimeMs } = statSync(fileURLToPath(import.meta.url));
  const code = modules.flatMap((url) => codeOf(fileURLToPath(url)));
  // A JavaScript config's values need not be JSON.
  const given = inspect([rules, config.settings, config.importMap], {
    depth: null,
    maxArrayLength: null,
    maxStringLength: null,
  });
  return digest(
    JSON.stringify([ctimeMs, code, given, keys, check.strict, check.all_lint_rules, runsOn]),
  );
}
