import type { FileResult } from "@wdl-lint/core";

export default function json(results: readonly FileResult[]): string {
  const files = results.map(({ filePath, errorCount, warningCount, noteCount, messages }) => ({
    filePath,
    errorCount,
    warningCount,
    noteCount,
    messages,
  }));
  return `${JSON.stringify(files)}\n`;
}
