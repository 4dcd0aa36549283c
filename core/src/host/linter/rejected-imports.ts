import { dirname, relative } from "node:path";
import { isRemote } from "../../language/loading/locations.js";
import type { Model } from "../../language/model/model.js";
import { rejectingRules } from "../config/runs-on.js";
import type { ResolvedConfig } from "../contract/linter.js";
import { FileRun } from "./file-run.js";
import { ruleSetOf, type RuleSet } from "./rule-set.js";

/** The first error of a file, or of a file that it imports. */
interface Cause {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/**
 * An engine that rejects a file also rejects every file that imports it. This finds such imports
 * for the engines in `runs_on`. An import is judged by the config of the file that imports it.
 */
export class RejectedImports {
  readonly #set: RuleSet;
  readonly #causes = new Map<Model, Cause | undefined>();

  constructor(config: ResolvedConfig) {
    const rejecting = rejectingRules(config.catalog, config.runsOn);
    this.#set = ruleSetOf(config, (_, id) => rejecting.has(id));
  }

  reportIn(run: FileRun): void {
    const { path: importer, imports, diagnostics } = run.model;
    for (const { model, node } of imports) {
      const { start, end } = node.uri;
      const cause =
        model && !diagnostics.some((each) => each.start === start) && this.#causeIn(model);
      if (!cause) continue;
      const path = isRemote(cause.path) ? cause.path : relative(dirname(importer), cause.path);
      const message = `this import has an error at ${path}:${cause.line}: ${cause.message}`;
      run.addError({ code: "BrokenImport", message, start, end });
    }
  }

  #causeIn(model: Model): Cause | undefined {
    if (this.#causes.has(model)) return this.#causes.get(model);
    const run = new FileRun(model, this.#set);
    run.walk();
    const own = run.findings().find(({ severity }) => severity === "error");
    let cause = own && {
      path: model.path,
      line: model.source.positionAt(own.start).line,
      message: own.message,
    };
    for (const inner of model.imports) cause ??= inner.model && this.#causeIn(inner.model);
    this.#causes.set(model, cause);
    return cause;
  }
}
