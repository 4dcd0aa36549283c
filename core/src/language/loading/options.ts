/** How imports are read. */
export interface ImportOptions {
  /** Fetch nothing, and read only what the cache has. */
  readonly offline?: boolean;
  /** How many seconds one fetch may take. The default is 20. */
  readonly importTimeout?: number;
  /** Absolute folders, by the URL prefixes whose imports are read from them instead of the network. */
  readonly importMap?: Readonly<Record<string, string>>;
  /** Where fetched files and cached results are kept. The default is `wdl-lint` in the user's cache folder. */
  readonly cacheDirectory?: string;
  /**
   * Is asked before each path or URL is read, and before each redirect is followed. The cache of
   * imports is then not used, since it does not know where its copies have come from.
   */
  readonly isAllowed?: (location: string) => boolean;
  /** Called before each step. Most steps are synchronous, so a timer cannot follow a run. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How far a run has come. Later releases may add stages. */
export interface Progress {
  readonly stage: "parsing" | "fetching" | "checking" | "linting" | "finishing";
  /** How many files this stage has done, or in `finishing`, how many rules. */
  readonly done: number;
  /** How many there are. The number grows as imports are found. */
  readonly total: number;
  /** In `finishing`, the rule that is about to work on all files at once. */
  readonly ruleId?: string;
}

/** A file's content in the place of what is on disk. Bytes are decoded as a file's would be. */
export interface FileContent {
  /** Where the file lies, or would lie: its imports and its config are found from there. */
  readonly path: string;
  readonly text: string | Uint8Array;
}
