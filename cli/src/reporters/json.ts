import type { FileResult, SourceFile, Suggestion } from "@wdl-lint/core";

export default function json(results: readonly FileResult[]): string {
  const files = results.map(
    ({ filePath, errorCount, warningCount, noteCount, messages, fixed, source }) => ({
      filePath,
      errorCount,
      warningCount,
      noteCount,
      messages: messages.map(({ fix, suggestions, ...message }) => ({
        ...message,
        fixable: fix?.kind,
        suggestions: suggestions?.map((each) => located(each, source)),
      })),
      output: fixed && source.text,
    }),
  );
  return `${JSON.stringify(files)}\n`;
}

/** The report has lines and columns, and no offsets. */
function located({ message, edits }: Suggestion, source: SourceFile): object {
  return {
    message,
    edits: edits.map(({ start, end, text }) => {
      const { line: endLine, column: endColumn } = source.positionAt(end);
      return { ...source.positionAt(start), endLine, endColumn, text };
    }),
  };
}
