import type { Type } from "../../model/model.js";
import type { Expression, NameReference } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";

/** The names that an expression can use. */
export interface Scope {
  /** Records the use and gives its type, if the name is in scope. */
  resolve(reference: NameReference): Type | undefined;
  names(): Iterable<string>;
  /** Why a name that is declared nearby is not in scope. */
  explain(name: string): string | undefined;
}

/** Where an expression appears. The check of each kind of expression recurses through it. */
export interface Site {
  readonly file: FileContext;
  readonly scope: Scope;
  /** There, joining a string with `None` is no fault: the placeholder comes out empty. */
  readonly isInPlaceholder: boolean;
  /** The same place, but inside a placeholder. */
  inPlaceholder(): Site;
  /** Checks a part of an expression, and returns its type. See `infer.ts`. */
  infer(expression: Expression): Type;
  /** Checks a part of an expression that must have the type `wanted`. See `expect.ts`. */
  expect(expression: Expression, wanted: Type, subject: string): Type;
}
