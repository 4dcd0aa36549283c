import type { Model } from "../../language/model/model.js";
import type { Range } from "../../text/range.js";
import type { FileResult } from "./results.js";
import type { Rule } from "./rule.js";

/** What it means that the workflows run on an engine. The lists hold rule ids. */
export interface TargetEngine {
  /** The engine's name in messages. */
  readonly title: string;
  /**
   * The rules that report what the engine rejects. With `runs_on` they are errors, and they run in
   * `check` and on imports too. With or without it, no fix may add a finding of one of them.
   */
  readonly rejects: readonly string[];
  /** The rules that report only what the engine runs. With `runs_on` they are notes. */
  readonly tolerates?: readonly string[];
}

/** A place where the engine can run tasks. Its code is loaded only when it is chosen. */
export interface BackendEntry {
  readonly description: string;
  /** The default export is a `BackendFactory`, as `@wdl-lint/engine` declares it. */
  load(): Promise<{ readonly default: unknown }>;
}

/** An output format: it turns the results into the text that is printed. */
export type Reporter = (
  results: readonly FileResult[],
  context: ReporterContext,
) => string | Promise<string>;

/** How the user wants the report. */
export interface ReporterContext {
  /** The folder from which paths are shown. */
  readonly cwd: string;
  readonly color: boolean;
  readonly reportMode: "full" | "one-line";
  /** The rules of every plugin in use, by id. */
  readonly rules: ReadonlyMap<string, Rule>;
}

/** A command's way to the user. */
export interface CommandOutput {
  /** Writes results to standard output, as they are. */
  readonly print: (text: string) => void;
  /** Writes a line or more to standard error, without anything that a terminal would obey. */
  readonly log: (text: string) => void;
  /** Shows faults of a WDL file on standard error, as `check` shows them. */
  readonly showErrors: (
    file: Pick<Model, "path" | "source">,
    errors: readonly (Range & { readonly code: string; readonly message: string })[],
  ) => Promise<void>;
}
