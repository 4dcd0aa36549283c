import type { Type } from "../../model/model.js";
import { ANY, BOOLEAN, FLOAT, INT, NONE, pairOf, STRING } from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import { keywordOf } from "../file-context.js";
import { inferIndex, inferMember, inferName } from "./access.js";
import { inferArray, inferBranches, inferMap } from "./collections.js";
import { inferFunctionCall } from "./functions.js";
import { checkFloat, checkInteger } from "./numbers.js";
import { inferBinary, inferUnary } from "./operators.js";
import { checkPlaceholder } from "./placeholders.js";
import { inferObject, inferStruct } from "./records.js";
import type { Site } from "./site.js";
import { checkSpelling } from "./strings.js";

/** Checks an expression and gives its type. After an error that is `Any`, which fits everywhere. */
export function infer(site: Site, expression: Tree.Expression): Type {
  return site.file.typed(expression, typeOf(site, expression));
}

function typeOf(site: Site, expression: Tree.Expression): Type {
  const { file } = site;
  switch (expression.kind) {
    case "NameReference":
      return inferName(site, expression);
    case "StringLiteral":
      checkSpelling(file, expression);
      for (const part of expression.parts) {
        if (part.kind === "Placeholder") checkPlaceholder(site, part, "string");
      }
      return STRING;
    case "IntLiteral":
      checkInteger(file, expression, expression.value);
      return INT;
    case "FloatLiteral":
      checkFloat(file, expression);
      return FLOAT;
    case "BooleanLiteral":
      return BOOLEAN;
    case "NoneLiteral":
      return NONE;
    case "MemberAccess":
      return inferMember(site, expression);
    case "IndexAccess":
      return inferIndex(site, expression);
    case "FunctionCall":
      return inferFunctionCall(site, expression);
    case "UnaryOperation":
      return inferUnary(site, expression);
    case "BinaryOperation":
      return inferBinary(site, expression);
    case "IfThenElse":
      return inferBranches(site, expression);
    case "Parenthesized":
      return infer(site, expression.expression);
    case "ArrayLiteral":
      return inferArray(site, expression);
    case "MapLiteral":
      return inferMap(site, expression);
    case "PairLiteral":
      return pairOf(infer(site, expression.left), infer(site, expression.right));
    case "ObjectLiteral":
      return inferObject(site, expression);
    case "StructLiteral":
      return inferStruct(site, expression);
    case "HintsLiteral": {
      const { keyword } = expression;
      const message = `\`${keyword} { … }\` is a value only for \`inputs\`, \`outputs\` and an engine's own keys in \`hints\``;
      file.error("InvalidStructure", keywordOf(expression, keyword), message);
      return ANY;
    }
  }
}
