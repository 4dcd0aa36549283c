import { didYouMean } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import type { Members } from "./value.js";

/** A table whose first line names its columns. */
export interface Table {
  readonly path: string;
  readonly header: readonly string[];
}

/** A row is checked against its struct long after it was read, and the error must name the file. */
const tables = new WeakMap<Members, Table>();

const SEPARATORS = new Map([
  [";", "semicolons"],
  [",", "commas"],
  [" ", "spaces"],
]);

/** Records that these members are a row of a table. */
export function noteRow(row: Members, table: Table): void {
  tables.set(row, table);
}

/** The name of the separator, if a line was not split because it has no tabs. */
export function wrongSeparatorIn(cells: readonly string[]): string | undefined {
  const [only, second] = cells;
  if (only === undefined || second !== undefined) return undefined;
  return [...SEPARATORS].find(([separator]) => only.trim().includes(separator))?.[1];
}

/** The error for a column that the struct does not have, if `row` comes from a table. */
export function extraColumnError(
  row: Members,
  column: string,
  struct: string,
  members: readonly string[],
): RunError | undefined {
  const table = tables.get(row);
  if (!table) return undefined;
  const { header } = table;
  const unset = members.filter((member) => !row.has(member));
  const number = header.indexOf(column) + 1;
  if (column === "" && number === header.length)
    return headerError(
      table,
      "ends with a tab, which adds a column without a name; remove the tab",
    );
  if (column === "") return headerError(table, `has no name for column ${number}`);
  const advice = didYouMean(column, unset) || "; remove the column, or add it to the struct";
  return headerError(
    table,
    `has the extra column ${quoted(column)}, which is not a member of \`${struct}\`${advice}`,
  );
}

/** The error for a column that is needed but missing, if `row` comes from a table. */
export function missingColumnError(row: Members, column: string): RunError | undefined {
  const table = tables.get(row);
  const advice = table && didYouMean(column, table.header);
  return table && headerError(table, `has no column \`${column}\`${advice}`);
}

/** A wrong separator explains every other problem with a header, so it is reported instead. */
function headerError({ path, header }: Table, problem: string): RunError {
  const separator = wrongSeparatorIn(header);
  const cause = separator ? `is separated by ${separator}, but it must use tabs` : problem;
  return new RunError(`the header of ${path} ${cause}`);
}
