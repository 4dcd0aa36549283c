import type { ErrorCode } from "@wdl-lint/core";

/** What each of the checker's errors means. They are no rules, so nothing turns them off. */
export const ERROR_CODES: Readonly<Record<ErrorCode, string>> = {
  UnreadableFile: "The file cannot be read, or is not text.",
  LimitExceeded: "The file passes a limit on size or nesting that lies far above real use.",
  SyntaxError: "The text is not WDL. The rules do not run on such a file.",
  WrongVersion: "The version is unknown, or a feature is newer than it.",
  BrokenImport: "An import is missing, cannot be fetched, is part of a cycle, or has errors.",
  InvalidStructure: "A section or a value is missing, stands twice, or stands where it cannot.",
  DuplicateName: "Two things in one scope have the same name.",
  UnknownName: "A name refers to nothing that is in scope there.",
  TypeMismatch: "A value cannot have the type that its place needs.",
  DependencyCycle: "Declarations, calls or structs depend on themselves.",
};
