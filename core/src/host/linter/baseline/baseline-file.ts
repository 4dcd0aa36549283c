import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { readText } from "../../../language/loading/read-text.js";
import { SetupError } from "../../contract/setup-error.js";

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

/** The name under which the baseline at `path` knows a file, in either Unicode form of its accents. */
export function nameIn(baseline: Baseline, path: string, file: string): string {
  const name = relative(dirname(path), file).split(sep).join("/");
  return spellingsOf(name).find((spelling) => baseline.has(spelling)) ?? name;
}

export function spellingsOf(name: string): string[] {
  return [name, name.normalize("NFC"), name.normalize("NFD")];
}

export function readBaseline(path: string): Baseline {
  const refuse = (fault: string): SetupError => new SetupError(`the baseline ${path} ${fault}`);
  const text = textOf(path, refuse);
  if (/^<{7} /m.test(text))
    throw refuse("has a merge conflict; resolve it, or delete it and use `--write-baseline`");
  let stored: { version?: unknown; files?: unknown } | null;
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch (error) {
    throw refuse(`is not valid JSON: ${(error as SyntaxError).message}`);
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

function textOf(path: string, refuse: (fault: string) => SetupError): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    throw refuse(
      existsSync(path) ? "cannot be read" : "does not exist; `--write-baseline` makes one",
    );
  }
  // `readText` knows the encodings, but refuses what is as large as a baseline may be.
  return readText(bytes).text ?? bytes.toString().replace(/^\uFEFF/, "");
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
