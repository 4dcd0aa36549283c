/** Whose results the engine gives where Cromwell differs from the WDL specification. */
export type Dialect = "wdl" | "cromwell";

/** `run.dialect` decides. Without it, a project that runs on Cromwell gets Cromwell's dialect. */
export function dialectOf(setting: Dialect | undefined, runsOn: readonly string[]): Dialect {
  return setting ?? (runsOn.includes("cromwell") ? "cromwell" : "wdl");
}
