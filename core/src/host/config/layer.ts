import { positionAt, splitLines } from "../../text/lines.js";
import type { Config } from "../contract/config.js";
import { SetupError } from "../contract/setup-error.js";

/** The keys and indexes that lead to a value in a config. */
export type KeyPath = readonly (string | number)[];

/** Whether an error is in the last key of a path, or in its value. */
export type Part = "key" | "value";

/** One source of settings: a file, a preset, or the flags. */
export interface Layer {
  readonly config: Config;
  /** The file or preset, as a message names it. The flags have none. */
  readonly origin: string | undefined;
  /** The folder from which its plugins and `extends` are looked up. */
  readonly directory: string;
  /** For a config from a package, the user's folder, to which its globs are relative. */
  readonly globBase?: string;
  /** Problems with the file that do not stop a run. */
  readonly notices?: readonly string[];
  /** `sprocket.toml` serves another tool too, so unknown names in it are ignored. */
  readonly isShared?: boolean;
  /** Set for a JavaScript config that was not run. */
  readonly isWithheld?: boolean;
  /** The `line:column` of a place in the file. */
  readonly locate?: (path: KeyPath, part: Part) => string | undefined;
}

export function configError(
  { origin, locate }: Pick<Layer, "origin" | "locate">,
  path: KeyPath,
  part: Part,
  message: string,
): SetupError {
  if (origin === undefined) return new SetupError(message);
  const place = locate?.(path, part);
  return new SetupError(`${origin}${place === undefined ? "" : `:${place}`}: ${message}`);
}

export function placeOf(text: string, offset: number): string {
  const { line, column } = positionAt(splitLines(text), offset);
  return `${line}:${column}`;
}
