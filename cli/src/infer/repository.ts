import { countOf, type Linter } from "@wdl-lint/core";
import { printNotices } from "../terminal/notices.js";
import type { Table } from "./config-text.js";
import { ownUrlPrefixes } from "./import-map.js";
import { inferInputs } from "./inputs-files.js";
import type { Survey } from "./survey.js";

/** The `import_map` and `inputs` of the repository, if it has use for them. */
export async function inferTables(linter: Linter, survey: Survey): Promise<Table[]> {
  const prefixes = ownUrlPrefixes(survey);
  const imports = [...prefixes.values()].reduce((sum, count) => sum + count, 0);
  const { globs, count, strays } = await inferInputs(linter, survey);
  printNotices(
    strays.map(
      (path) =>
        `\`${path}\` looks like an inputs file, but its keys fit no workflow, so it is not listed`,
    ),
  );
  const tables = [
    {
      key: "import_map",
      evidence: `The repository imports its own files by URL, in ${countOf(imports, "import")}. This checks them against the local files instead of the published ones.`,
      entries: new Map([...prefixes.keys()].map((prefix) => [prefix, "."])),
    },
    {
      key: "inputs",
      evidence: `Found ${countOf(count, "inputs file")}. Each is checked against the workflow that its keys name.`,
      entries: globs,
    },
  ];
  return tables.filter(({ entries }) => entries.size > 0);
}
