import { printable, type FileResult, type ReporterContext } from "@wdl-lint/core";
import { shownPath } from "./paths.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" };

/** Workflow commands of GitHub Actions, which become annotations on a pull request. */
export default function github(results: readonly FileResult[], { cwd }: ReporterContext): string {
  // Annotations count from the repository's root, wherever the step runs.
  const root = process.env.GITHUB_WORKSPACE ?? cwd;
  const lines = results.flatMap(({ filePath, messages }) =>
    messages.map(({ severity, ruleId, message, line, column, endLine, endColumn }) => {
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = Object.entries({
        file: shownPath(filePath, root),
        line,
        endLine,
        ...columns,
        title: ruleId,
      })
        .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`)
        .join(",");
      return `::${COMMANDS[severity]} ${properties}::${escape(message, /[%\r\n]/g)}\n`;
    }),
  );
  return lines.join("");
}

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
