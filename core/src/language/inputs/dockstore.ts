import { basename, dirname, join, sep } from "node:path";
import type { Range } from "../../text/range.js";
import type { DataFile } from "./data-file.js";
import type { Datum, Scalar } from "./datum.js";

/** A path in a `.dockstore.yml`. */
export interface DockstorePath {
  readonly value: Scalar;
  /** The absolute path of the file that it names. */
  readonly path: string;
  readonly exists: boolean;
}

/** One WDL entry of a `.dockstore.yml`. Its range is that of the whole entry. */
export interface DockstoreEntry extends Range {
  readonly section: "workflows" | "tools";
  readonly name?: Scalar;
  readonly subclass?: Scalar;
  readonly descriptor?: DockstorePath;
  readonly testParameterFiles: readonly DockstorePath[];
  readonly readMe?: DockstorePath;
}

/** The root of the repository, to which the paths in a `.dockstore.yml` are relative. */
export function rootOfDockstore(path: string): string {
  const folder = dirname(path);
  return basename(folder) === ".github" ? dirname(folder) : folder;
}

/** The entries for WDL. */
export function dockstoreEntries(
  { path, data }: DataFile,
  isFile: (path: string) => boolean,
): DockstoreEntry[] {
  const root = rootOfDockstore(path);
  const pathsOf = (datum: Datum | undefined): DockstorePath[] =>
    itemsOf(datum).flatMap((value) => {
      if (value.kind !== "scalar" || value.value === null || value.text === "") return [];
      const named = join(root, value.text);
      return { value, path: named, exists: named.startsWith(join(root, sep)) && isFile(named) };
    });
  return (["workflows", "tools"] as const).flatMap((section) =>
    itemsOf(fieldOf(data, section))
      .filter(isForWdl)
      .map((entry) => ({
        section,
        start: entry.start,
        end: entry.end,
        name: scalarOf(entry, "name"),
        subclass: scalarOf(entry, "subclass"),
        descriptor: pathsOf(scalarOf(entry, "primaryDescriptorPath"))[0],
        testParameterFiles: pathsOf(fieldOf(entry, "testParameterFiles")),
        readMe: pathsOf(scalarOf(entry, "readMePath"))[0],
      })),
  );
}

/** An entry whose `subclass` is missing or misspelled is recognized by its descriptor. */
function isForWdl(entry: Datum): boolean {
  const subclass = scalarOf(entry, "subclass")?.text.toUpperCase() ?? "";
  if (["CWL", "NFL", "GALAXY", "GXFORMAT2", "SMK"].includes(subclass)) return false;
  return subclass === "WDL" || /\.wdl$/i.test(scalarOf(entry, "primaryDescriptorPath")?.text ?? "");
}

function fieldOf(datum: Datum | undefined, name: string): Datum | undefined {
  return datum?.kind === "mapping"
    ? datum.entries.findLast(({ key }) => key.text === name)?.value
    : undefined;
}

function scalarOf(datum: Datum, name: string): Scalar | undefined {
  const value = fieldOf(datum, name);
  return value?.kind === "scalar" && value.value !== null ? value : undefined;
}

function itemsOf(datum: Datum | undefined): readonly Datum[] {
  return datum?.kind === "sequence" ? datum.items : datum ? [datum] : [];
}
