import type { Catalog } from "../contract/linter.js";
import { SetupError } from "../contract/setup-error.js";
import { describeThrown } from "../plugins/thrown.js";

/** Names the plugin, the rule or directive, and the file behind something that was thrown. */
export function blame(
  catalog: Catalog,
  section: "rules" | "directives",
  name: string,
  files: string,
  error: unknown,
): SetupError {
  const what = `the ${section.slice(0, -1)} \`${name}\` of the plugin \`${catalog.pluginOf(section, name) ?? ""}\``;
  return new SetupError(`${what} failed on ${files}: ${describeThrown(error)}`, { cause: error });
}
