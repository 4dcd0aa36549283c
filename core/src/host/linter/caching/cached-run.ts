import { dirname } from "node:path";
import type { ResolvedConfig } from "../../contract/linter.js";
import type { FileResult } from "../../contract/results.js";
import { needsProject, ruleSetOf } from "../rule-set.js";
import type { Linted, Runner } from "../runner.js";
import { fingerprintOf } from "./fingerprint.js";
import { ResultCache } from "./result-cache.js";

/** What the results of the files with one config depend on, apart from WDL. */
interface Basis {
  readonly fingerprint: string | undefined;
  readonly usesProject: boolean;
}

/** Lints the files for which something has changed, and takes the other results from the cache. */
export async function lintWithCache(runner: Runner, files: readonly string[]): Promise<Linted> {
  const cache = await ResultCache.open(
    runner.cwd,
    runner.importOptions(await runner.configsOf(files)),
  );
  const projects = runner.newProjects();
  const bases = new Map<ResolvedConfig, Basis>();

  const keyOf = async (file: string): Promise<string | undefined> => {
    const config = await runner.configs.configOf(file);
    let basis = bases.get(config);
    if (!basis) {
      const { registry } = await runner.configs.stackOf(dirname(file));
      basis = {
        fingerprint: fingerprintOf(config, [...registry.modules.keys()], runner.isInMode),
        usesProject: ruleSetOf(config, runner.isInMode).rules.some(({ rule }) =>
          needsProject(rule),
        ),
      };
      bases.set(config, basis);
    }
    if (basis.fingerprint === undefined || !basis.usesProject) return basis.fingerprint;
    const root = await projects.rootOf(file);
    const ofProject = await cache.digestOfProject(root, await projects.filesIn(root));
    return ofProject && `${basis.fingerprint} ${ofProject}`;
  };

  const results = new Map<string, FileResult>();
  for (const file of files) {
    const key = await keyOf(file);
    const result = key === undefined ? undefined : await cache.find(file, key);
    if (result) results.set(file, result);
  }
  const pass = await runner.run(files.filter((file) => !results.has(file)));
  for (const [root, project] of pass.projects)
    cache.keepProject(
      root,
      project.map(({ model }) => model),
    );
  for (const run of pass.runs) {
    const result = run.result();
    const key = await keyOf(result.filePath);
    if (key !== undefined) cache.keep(run.model, key, result);
    results.set(result.filePath, result);
  }
  await cache.save();
  return {
    results: files.flatMap((file) => results.get(file) ?? []),
    models: pass.runs.map(({ model }) => model),
  };
}
