import { readDataFile } from "../../../language/inputs/data-file.js";
import type { Model } from "../../../language/model/model.js";
import type { ResolvedConfig } from "../../contract/linter.js";
import type { FileResult } from "../../contract/results.js";
import type { DataFiles } from "../../discovery/data-files.js";
import { countsOf } from "../findings.js";
import type { RuleSet } from "../rule-set.js";
import type { Runner } from "../runner.js";
import { runOnDockstore, runOnInputs } from "./data-runs.js";

/** Lints inputs files and `.dockstore.yml` files. `known` are the models that the run already has. */
export async function lintDataFiles(
  runner: Runner,
  { inputs, dockstores }: DataFiles,
  wdlFiles: readonly string[],
  known: readonly Model[],
  target: string | undefined,
): Promise<FileResult[]> {
  const models = new Map(known.map((model) => [model.path, model]));
  const missing = [...new Set([...inputs.values()].flat())].filter((path) => !models.has(path));
  for (const model of await runner.analyze(missing, await runner.configsOf(missing), {}))
    models.set(model.path, model);

  const sets = new Map<ResolvedConfig, RuleSet>();
  const setFor = async (path: string): Promise<RuleSet> => {
    const config = await runner.configs.configOf(path);
    const set =
      sets.get(config) ??
      runner.ruleSetOf(
        config,
        (rule) => rule.checkInputs !== undefined || rule.checkDockstore !== undefined,
      );
    sets.set(config, set);
    return set;
  };
  const linted = new Set(wdlFiles);
  const results: FileResult[] = [];
  for (const { file, entries } of dockstores)
    results.push(runOnDockstore(file, entries, wdlFiles, await setFor(file.path)).result());
  for (const [path, workflows] of inputs) {
    const theirs = workflows.flatMap((workflow) => models.get(workflow) ?? []);
    results.push(
      distinct(
        runOnInputs(readDataFile(path), theirs, await setFor(path), {
          targetName: target,
          linted,
        }).result(),
      ),
    );
  }
  return results;
}

/** A file that is listed for several workflows has some findings for each of them. */
function distinct(result: FileResult): FileResult {
  const byText = new Map(
    result.messages.map((each) => [`${each.line}:${each.column} ${each.message}`, each]),
  );
  const messages = [...byText.values()];
  return { ...result, ...countsOf(messages), messages };
}
