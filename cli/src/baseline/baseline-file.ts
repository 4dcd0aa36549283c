import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { UsageError } from "../exit.js";

export const BASELINE_NAME = ".wdllint-baseline.json";

const FORMAT_VERSION = 1;

/** Findings that are alike, and how many of them are accepted. */
export interface Entry {
  readonly rule: string;
  /** The task, workflow, struct or enum that holds them, if one does. */
  readonly in?: string;
  readonly text: string;
  readonly count: number;
}

/** The entries of each file, by its path from the baseline's folder. */
export type Baseline = Map<string, Entry[]>;

/** The nearest baseline, from `directory` up to the root of its repository. */
export function findBaseline(directory: string): string | undefined {
  return baselinePlaces(directory).find((path) => existsSync(path));
}

export function baselinePlaces(directory: string): string[] {
  const isTop = dirname(directory) === directory || existsSync(join(directory, ".git"));
  return [join(directory, BASELINE_NAME), ...(isTop ? [] : baselinePlaces(dirname(directory)))];
}

/** The name under which the baseline at `path` knows a file. */
export function nameIn(path: string, file: string): string {
  return relative(dirname(path), file).split(sep).join("/");
}

export function readBaseline(path: string): Baseline {
  const refuse = (fault: string): UsageError => new UsageError(`the baseline ${path} ${fault}`);
  let stored: { version?: unknown; files?: unknown } | null;
  try {
    stored = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as typeof stored;
  } catch (error) {
    if (error instanceof SyntaxError) throw refuse(`is not valid JSON: ${error.message}`);
    throw refuse(
      existsSync(path) ? "cannot be read" : "does not exist; `--write-baseline` makes one",
    );
  }
  if (typeof stored?.version === "number" && stored.version > FORMAT_VERSION) {
    throw refuse(`has format ${stored.version}, which needs a newer wdl-lint`);
  }
  if (stored?.version !== FORMAT_VERSION || typeof stored.files !== "object" || !stored.files) {
    throw refuse("is not one that wdl-lint wrote");
  }
  const baseline: Baseline = new Map();
  for (const [file, entries] of Object.entries(stored.files) as [string, unknown][]) {
    if (!Array.isArray(entries) || !entries.every(isEntry))
      throw refuse(`has a malformed entry for ${file}`);
    baseline.set(file, entries);
  }
  return baseline;
}

function isEntry(value: unknown): value is Entry {
  const { rule, text, count } = (value ?? {}) as Partial<Record<keyof Entry, unknown>>;
  return typeof rule === "string" && typeof text === "string" && Number.isInteger(count);
}

/** Sorted, and with one entry to a line, so that diffs and merges stay small. */
export function formatBaseline(baseline: Baseline): string {
  const files = [...baseline.keys()].sort().flatMap((file) => {
    const lines = (baseline.get(file) ?? [])
      .map((entry) => `      ${JSON.stringify(entry)}`)
      .sort();
    return lines.length === 0 ? [] : `    ${JSON.stringify(file)}: [\n${lines.join(",\n")}\n    ]`;
  });
  const body = files.length === 0 ? "{}" : `{\n${files.join(",\n")}\n  }`;
  return `{\n  "version": ${FORMAT_VERSION},\n  "files": ${body}\n}\n`;
}
