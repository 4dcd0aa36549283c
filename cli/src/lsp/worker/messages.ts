import type {
  Fix,
  LinterOptions,
  Range,
  RelatedRange,
  Settings,
  Severity,
  Suggestion,
} from "@wdl-lint/core";

/** A finding, with offsets into the editor's text. */
export interface Mark extends Range {
  readonly ruleId: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly RelatedRange[];
  readonly fix?: Fix;
  readonly suggestions?: readonly Suggestion[];
  /** The URL of the page that explains it. */
  readonly page?: string;
}

export interface Linted {
  readonly marks: readonly Mark[];
  /** The local files that it imports, directly or not, and whether they exist or not. */
  readonly imports: readonly string[];
  /** Set if a rule reads the whole project, so that a change to any file can change the findings. */
  readonly isProjectWide?: boolean;
  /** The `import_map` of its config. */
  readonly importMap?: Settings["importMap"];
  /** What the user should be told once, such as that a rule was skipped. */
  readonly notices: readonly string[];
}

export interface Job {
  readonly path: string;
  readonly text: string;
}

/** What a worker can be asked. `fix` and `format` give the new text. */
export interface Results {
  readonly quickLint: Linted;
  readonly lint: Linted;
  readonly fix: string;
  readonly format: string;
}

export type Method = keyof Results;

/** A worker's one argument, as JSON. */
export type WorkerOptions = Pick<
  LinterOptions,
  "config" | "configFile" | "skipConfigSearch" | "trusted"
>;

export interface Request extends Job {
  readonly id: number;
  readonly method: Method;
  /** The editor's texts that have changed since the last request. A closed file has `null`. */
  readonly changes: readonly (readonly [path: string, text: string | null])[];
}

/** One without an `id` tells of a fault that belongs to no request. */
export interface Reply {
  readonly id?: number;
  readonly result?: Results[Method];
  readonly fault?: string;
  /** The files of settings that the worker has looked at since its last reply. */
  readonly setupFiles?: readonly string[];
}
