import type { NameReference } from "../../syntax/tree.js";
import type { Type } from "../../model/types/types.js";
import type { FileContext } from "../file-context.js";

/** The names that an expression can use. */
export interface Scope {
  /** Records the use and gives its type, if the name is in scope. */
  resolve(reference: NameReference): Type | undefined;
  names(): Iterable<string>;
  /** Why a name that is declared nearby is not in scope. */
  explain(name: string): string | undefined;
}

/** Where an expression stands. */
export interface Site {
  readonly file: FileContext;
  readonly scope: Scope;
  /** There, joining a string with `None` is no fault: the placeholder comes out empty. */
  readonly isInPlaceholder: boolean;
}

export function siteIn(file: FileContext, scope: Scope): Site {
  return { file, scope, isInPlaceholder: false };
}
