import type { Model, Range } from "@wdl-lint/core";

/** A place in a WDL file. */
export interface Place {
  readonly model: Model;
  readonly range: Range;
}

/** What makes a run fail: a fault of the workflow, its data or the machine, and not of the engine. */
export class RunError extends Error {
  /** The innermost expression or statement that is known to be at fault. */
  place?: Place;
  /** The call in which it happened. */
  call?: string;
  /** Further lines, for after the message. */
  details: string[] = [];
}

/** A value is `None` where one is needed. A placeholder in which that happens is empty. */
export class NoneError extends RunError {}

/** Ends the work that was still to come when the run failed or was canceled. */
export class Stopped extends Error {}

/** Gives the error a place unless it has one, and gives it back. */
export function located(error: unknown, model: Model, range: Range): unknown {
  const known = asRunError(error);
  if (known) known.place ??= { model, range };
  return known ?? error;
}

/** A fault of the machine, such as a full disk, is a run's error like any other. */
export function asRunError(error: unknown): RunError | undefined {
  if (error instanceof RunError) return error;
  if (
    error instanceof RangeError &&
    /call stack|Invalid (?:string|array) length/.test(error.message)
  )
    return new RunError("a value is too large, or nested too deeply");
  if (!(error instanceof Error) || !("syscall" in error || "errcode" in error)) return undefined;
  const subject = "path" in error ? String(error.path) : "the output folder";
  return new RunError(`${subject} cannot be used: ${reasonOf(error)}`);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Why a call to the system or the database failed, in a few words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (codeOf(error) === "ENOSPC" || /disk is full/.test(error.message)) return "the disk is full";
  if (codeOf(error) === "EDQUOT") return "the disk quota is used up";
  if (codeOf(error) === "ENOENT") return "it does not exist";
  if (codeOf(error) === "EISDIR") return "it is a folder";
  if (error.cause instanceof Error) return reasonOf(error.cause);
  return error.message.replace(/^E[A-Z]+: |, \w+(?: '[^]*)?$/g, "");
}

/** An error as the log and the database keep it. */
export function textOfError({ message, place, call, details }: RunError): string {
  const position = place?.model.source.positionAt(place.range.start);
  const where = position ? `${place?.model.path}:${position.line}:${position.column}: ` : "";
  return [where + withCall(message, call), ...details].join("\n");
}

export function withCall(message: string, call: string | undefined): string {
  return call === undefined ? message : `in \`${call}\`: ${message}`;
}
