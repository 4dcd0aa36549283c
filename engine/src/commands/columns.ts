import { printable } from "@wdl-lint/core";
import { duration } from "../messages/duration.js";

/** Rows with their cells aligned. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => printable(cell).padEnd(widths[column] ?? 0))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

export function timeText(moment: string): string {
  return `${moment.slice(0, 19).replace("T", " ")} UTC`;
}

/** How long something took, or has taken so far. Of what was interrupted, that is not known. */
export function spanText({
  status,
  started_at: start,
  completed_at: end,
}: {
  status: string;
  started_at: string | null;
  completed_at: string | null;
}): string {
  if (start === null || (end === null && status !== "running")) return "";
  return duration((end === null ? Date.now() : Date.parse(end)) - Date.parse(start));
}
