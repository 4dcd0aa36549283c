import type { Type } from "../../model/model.js";
import type { Expression } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { expect } from "./expect.js";
import { infer } from "./infer.js";
import type { Scope, Site } from "./site.js";

export function siteIn(file: FileContext, scope: Scope): Site {
  return new CheckingSite(file, scope, false);
}

class CheckingSite implements Site {
  constructor(
    readonly file: FileContext,
    readonly scope: Scope,
    readonly isInPlaceholder: boolean,
  ) {}

  inPlaceholder(): Site {
    return this.isInPlaceholder ? this : new CheckingSite(this.file, this.scope, true);
  }

  infer(expression: Expression): Type {
    return infer(this, expression);
  }

  expect(expression: Expression, wanted: Type, subject: string): Type {
    return expect(this, expression, wanted, subject);
  }
}
