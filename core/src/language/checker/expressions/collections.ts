import type { Type } from "../../model/model.js";
import { commonType } from "../../model/types/common-type.js";
import {
  ANY,
  arrayOf,
  BOOLEAN,
  mapOf,
  OBJECT,
  quoted,
  withOptional,
} from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import { isKeyType } from "../annotations.js";
import { keywordOf, type FileContext } from "../file-context.js";
import { describeType, requireValue } from "./mismatch.js";
import { membersOf } from "./records.js";
import type { Site } from "./site.js";

interface Typed {
  readonly expression: Tree.Expression;
  readonly type: Type;
}

export function inferArray(site: Site, { elements }: Tree.ArrayLiteral): Type {
  const element = unify(site.file, inferAll(site, elements), "the elements of an array");
  return arrayOf(element, elements.length > 0);
}

export function inferBranches(
  site: Site,
  { condition, whenTrue, whenFalse }: Tree.IfThenElse,
): Type {
  site.expect(condition, BOOLEAN, "a condition");
  const branches = inferAll(site, [whenTrue, whenFalse]);
  const type = unify(site.file, branches, "the branches of an `if`");
  return branches.some((branch) => branch.type.kind === "Any") ? ANY : type;
}

export function inferMap(site: Site, literal: Tree.MapLiteral): Type {
  const { file } = site;
  const keys = literal.entries.map(({ key }) => ({ expression: key, type: inferKey(site, key) }));
  const values = inferAll(
    site,
    literal.entries.map(({ value }) => value),
  );
  if (!fold(values, true).common && membersOf(literal)) {
    const message =
      "a map has values of one type, and these have none in common; write `object { name: value }`";
    file.tolerate("MapAsStruct", keywordOf(literal, "{"), message);
    return OBJECT;
  }
  return mapOf(unify(file, keys, "the keys of a map"), unify(file, values, "the values of a map"));
}

function inferKey(site: Site, key: Tree.Expression): Type {
  const type = site.infer(key);
  const present = withOptional(type, false);
  if (isKeyType(present)) {
    requireValue(site.file, key, type);
    return present;
  }
  site.file.error(
    "TypeMismatch",
    key,
    `a map's keys must be primitive, but this is ${describeType(type)}`,
  );
  return ANY;
}

/** After a struct, as in `select_first([sample, { … }])`, a literal is read as that struct. */
function inferAll(site: Site, expressions: readonly Tree.Expression[]): Typed[] {
  let struct: Type | undefined;
  return expressions.map((expression) => {
    const isRecord = expression.kind === "MapLiteral" || expression.kind === "ObjectLiteral";
    if (struct && isRecord) {
      site.expect(expression, struct, "this value");
      return { expression, type: struct };
    }
    const type = site.infer(expression);
    if (type.kind === "Struct") struct ??= withOptional(type, false);
    return { expression, type };
  });
}

type Fold = { common: Type } | { common?: undefined; before: Type; odd: Typed };

function fold(items: readonly Typed[], lenient: boolean): Fold {
  let before: Type = ANY;
  for (const odd of items) {
    const common: Type | undefined =
      odd.type.kind === "Scoped" ? undefined : commonType(before, odd.type, lenient);
    if (!common) return { before, odd };
    before = common;
  }
  return { common: before };
}

function unify(file: FileContext, items: readonly Typed[], subject: string): Type {
  const strict = fold(items, false);
  if (strict.common) return strict.common;
  const lenient = fold(items, true);
  const { before, odd } = lenient.common ? strict : lenient;
  const earlier = before.kind === "Any" ? "" : ` and what stands before it is ${quoted(before)}`;
  const message = `${subject} need one type, but this is ${describeType(odd.type)}${earlier}`;
  if (lenient.common) file.tolerate("MixedTypes", odd.expression, message);
  else file.error("TypeMismatch", odd.expression, message);
  return lenient.common ?? ANY;
}
