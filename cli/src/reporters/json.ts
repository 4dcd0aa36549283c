import type { FileResult } from "@wdl-lint/core";

export default function json(results: readonly FileResult[]): string {
  const files = results.map(
    ({ filePath, errorCount, warningCount, noteCount, messages, fixed, source }) => ({
      filePath,
      errorCount,
      warningCount,
      noteCount,
      messages: messages.map(({ fix, ...message }) => ({ ...message, fixable: fix?.kind })),
      output: fixed && source.text,
    }),
  );
  return `${JSON.stringify(files)}\n`;
}
