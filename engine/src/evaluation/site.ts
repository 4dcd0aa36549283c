import type { Model, NameReference, Version } from "@wdl-lint/core";
import type { Dialect } from "../config/dialect.js";
import type { Value } from "../values/value.js";
import type { UrlReader } from "./downloads.js";

/** Where an expression is evaluated: its file, its names and its folders. */
export interface Site {
  readonly model: Model;
  readonly version: Version;
  readonly dialect: Dialect;
  readonly valueOf: (reference: NameReference) => Value;
  /** The models of all files of the run, by path. */
  readonly models: ReadonlyMap<string, Model>;
  /** The folders from which a relative path counts. The first that has it wins. */
  readonly bases: readonly [string, ...string[]];
  /** Where `write_*` puts its files. */
  readonly tmp: string;
  readonly downloads: UrlReader;
  /** The folder of the attempt whose outputs are being evaluated. */
  readonly attempt?: string;
}
