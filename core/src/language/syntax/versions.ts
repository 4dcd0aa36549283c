/** The versions of WDL that are read, oldest first. */
export const VERSIONS = ["draft-2", "1.0", "1.1", "1.2", "1.3"] as const;

export type Version = (typeof VERSIONS)[number];

export const NEWEST_VERSION: Version = "1.3";

/** What may follow `version`, with the names that engines gave to versions before their release. */
const SPELLINGS = new Map<string, Version>([
  ["1.0", "1.0"],
  ["1.1", "1.1"],
  ["1.2", "1.2"],
  ["1.3", "1.3"],
  ["draft-3", "1.0"],
  ["development-1.1", "1.1"],
]);

/** What `version development` means to these engines. To Cromwell it is WDL 1.1 with `Directory`. */
export function developmentVersion(runsOn: readonly string[] = []): Version {
  return runsOn.includes("cromwell") ? "1.1" : NEWEST_VERSION;
}

export function versionSpelled(
  spelling: string,
  development = NEWEST_VERSION,
): Version | undefined {
  return spelling === "development" ? development : SPELLINGS.get(spelling);
}

/** Whether `version` is `oldest` or newer. */
export function isAtLeast(version: Version, oldest: Version): boolean {
  return VERSIONS.indexOf(version) >= VERSIONS.indexOf(oldest);
}
