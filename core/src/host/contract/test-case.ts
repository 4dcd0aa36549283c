import type { FixKind } from "./results.js";

/** WDL on which a rule must report nothing. */
export interface ValidCase {
  /** The test's name. The default is the start of the code. */
  readonly name?: string;
  readonly code: string;
  /**
   * The file's name. The default is `example.wdl`. The code can also be a `.dockstore.yml`, or a JSON
   * or YAML inputs file for the first of `files`.
   */
  readonly path?: string;
  /** The files that the code imports, by their relative paths. They are also the rest of the project. */
  readonly files?: Readonly<Record<string, string>>;
  readonly options?: Readonly<Record<string, unknown>>;
  /** The value of `context.settings`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Rules of the tester's `plugins` to run beside it. Their findings are not compared. */
  readonly alsoOn?: readonly string[];
  /** The value of `context.runsOn`. */
  readonly runsOn?: readonly string[];
  /** Set if the code is meant to have errors. Otherwise an error fails the test. */
  readonly hasErrors?: boolean;
}

/** WDL on which a rule must report exactly these findings, in the order of the source. */
export interface InvalidCase extends ValidCase {
  readonly findings: readonly ExpectedFinding[];
  /** The code after all fixes, unsafe ones too. It must be given if there are any. */
  readonly output?: string;
}

/** What a finding must have. What is left out is not compared, but something must be given. */
export interface ExpectedFinding {
  readonly messageId?: string;
  readonly message?: string;
  readonly line?: number;
  readonly column?: number;
  readonly fixKind?: FixKind;
  /** The text that is flagged. */
  readonly text?: string;
  /** Its suggestions, each with the code after it is applied. They must be given if there are any. */
  readonly suggestions?: readonly { readonly message?: string; readonly output: string }[];
}
