import type { Severity } from "@wdl-lint/core";
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "../text.js";
import type { Mark } from "../worker/messages.js";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticOf(document: TextDocument, mark: Mark): Diagnostic {
  const { ruleId, severity, message, related, page } = mark;
  return {
    source: "wdl-lint",
    code: ruleId,
    codeDescription: page === undefined ? undefined : { href: page },
    severity: SEVERITIES[severity],
    range: rangeOf(document, mark),
    message,
    // Editors draw such code faded.
    tags: ruleId.startsWith("Unused") ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((note) => ({
      location: { uri: document.uri, range: rangeOf(document, note) },
      message: note.message,
    })),
  };
}
