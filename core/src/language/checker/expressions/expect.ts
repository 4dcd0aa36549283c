import type { Type } from "../../model/model.js";
import { commonType } from "../../model/types/common-type.js";
import {
  ANY,
  arrayOf,
  BOOLEAN,
  isPrimitive,
  mapOf,
  pairOf,
  withOptional,
} from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { infer } from "./infer.js";
import { checkCoercion } from "./mismatch.js";
import { expectMapAsRecord, expectObjectAsStruct } from "./records.js";
import type { Site } from "./site.js";

/**
 * Checks `expression` where `subject` needs the type `wanted`, and gives its own type. The need is
 * carried into literals and branches, so that a finding points at the part that does not fit.
 */
export function expect(
  site: Site,
  expression: Tree.Expression,
  wanted: Type,
  subject: string,
): Type {
  const { file } = site;
  const type = wanted.kind === "Any" ? undefined : expectParts(site, expression, wanted, subject);
  if (type) return file.typed(expression, type);
  const actual = infer(site, expression);
  if (!isLinesAsPrimitives(file, expression, wanted)) {
    checkCoercion(file, expression, actual, wanted, subject);
  }
  return actual;
}

function expectParts(
  site: Site,
  expression: Tree.Expression,
  wanted: Type,
  subject: string,
): Type | undefined {
  if (expression.kind === "Parenthesized")
    return expect(site, expression.expression, wanted, subject);
  if (expression.kind === "IfThenElse") {
    expect(site, expression.condition, BOOLEAN, "a condition");
    return expectBranches(site, [expression.whenTrue, expression.whenFalse], wanted, subject);
  }
  if (
    expression.kind === "ArrayLiteral" &&
    wanted.kind === "Array" &&
    expression.elements.length > 0
  ) {
    return arrayOf(
      expectEach(site, expression.elements, wanted.element, `an element of ${subject}`),
      true,
    );
  }
  if (expression.kind === "PairLiteral" && wanted.kind === "Pair") {
    return pairOf(
      expect(site, expression.left, wanted.left, `the left of ${subject}`),
      expect(site, expression.right, wanted.right, `the right of ${subject}`),
    );
  }
  if (expression.kind === "ObjectLiteral" && wanted.kind === "Struct") {
    return expectObjectAsStruct(site, expression, wanted);
  }
  if (expression.kind !== "MapLiteral") return undefined;
  if (wanted.kind === "Struct" || wanted.kind === "Object") {
    return expectMapAsRecord(site, expression, wanted);
  }
  if (wanted.kind !== "Map") return undefined;
  const { entries } = expression;
  const [keys, values] = [entries.map(({ key }) => key), entries.map(({ value }) => value)];
  return mapOf(
    expectEach(site, keys, wanted.key, `a key of ${subject}`),
    expectEach(site, values, wanted.value, `a value of ${subject}`),
  );
}

/** Cromwell runs an `if` of which only one branch fits, as long as it takes that branch. */
function expectBranches(
  site: Site,
  branches: readonly Tree.Expression[],
  wanted: Type,
  subject: string,
): Type {
  const { file } = site;
  const before = file.diagnostics.length;
  const type = expectEach(site, branches, wanted, subject);
  const [only, second] = file.diagnostics.slice(before);
  const isOfBranch = branches.some(({ start, end }) => start === only?.start && end === only.end);
  if (
    !only ||
    second ||
    !isOfBranch ||
    !only.message.startsWith(subject) ||
    !file.isCromwellDialect
  )
    return type;
  file.diagnostics.pop();
  file.tolerate("BranchType", only, `the run fails if it takes this branch: ${only.message}`);
  return withOptional(wanted, false);
}

/** Checks the elements of one collection, or the branches of one `if`, and gives their type. */
function expectEach(
  site: Site,
  expressions: readonly Tree.Expression[],
  wanted: Type,
  subject: string,
): Type {
  const { tolerances } = site.file;
  const before = tolerances.length;
  let common: Type | undefined = ANY;
  for (const expression of expressions) {
    const type = expect(site, expression, wanted, subject);
    common &&= commonType(common, type);
  }
  // A list of numbers for `Array[String]` is one decision, not one for each number.
  const seen = new Set<string>();
  for (const tolerance of tolerances.splice(before)) {
    const { code, message } = tolerance;
    if (seen.has(message)) continue;
    if (code === "StringCoercion" || code === "NumberCoercion") seen.add(message);
    tolerances.push(tolerance);
  }
  return common ?? withOptional(wanted, false);
}

/** WDL 1.1 lets the result of `read_lines` become any array of primitives at once. */
function isLinesAsPrimitives(
  file: FileContext,
  expression: Tree.Expression,
  wanted: Type,
): boolean {
  if (expression.kind !== "FunctionCall" || expression.name.name !== "read_lines") return false;
  if (wanted.kind !== "Array" || !isPrimitive(wanted.element)) return false;
  if (file.has("1.1")) return true;
  if (wanted.element.kind !== "Boolean") return false;
  const message = "before WDL 1.1, `read_lines` gives only `Array[String]`";
  file.tolerate("NumberCoercion", expression, message);
  return true;
}
