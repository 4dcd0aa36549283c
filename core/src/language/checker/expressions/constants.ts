import type { Node, Expression } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { noteAt, type FileContext } from "../file-context.js";
import type { Scope, Site } from "./site.js";
import { siteIn } from "./site-in.js";

const NO_NAMES: Scope = { resolve: () => undefined, names: () => [], explain: () => undefined };

/** The site of a value that is written out in full, and so uses no name. */
export function constantSite(file: FileContext): Site {
  return siteIn(file, NO_NAMES);
}

/** Checks that `value` is a literal throughout. As data, `{ key: 1 }` has a bare word for a key. */
export function checkConstant(
  file: FileContext,
  value: Expression,
  subject: string,
  isData = false,
): boolean {
  const computed = findComputed(value, isData);
  if (!computed) return true;
  const message = `${subject} must be a literal, without names, operators, functions or placeholders`;
  const note = computed === value ? undefined : noteAt(computed, "this is computed");
  file.error("InvalidStructure", value, message, note);
  return false;
}

function findComputed(node: Node, isData: boolean): Node | undefined {
  switch (node.kind) {
    case "NameReference":
      return isData && node.name === "null" ? undefined : node;
    case "UnaryOperation":
      return node.operand.kind === "IntLiteral" || node.operand.kind === "FloatLiteral"
        ? undefined
        : node;
    case "Placeholder":
    case "MemberAccess":
    case "IndexAccess":
    case "FunctionCall":
    case "BinaryOperation":
    case "IfThenElse":
      return node;
    default:
      for (const child of isData && node.kind === "MapEntry" ? [node.value] : childrenOf(node)) {
        const computed = findComputed(child, isData);
        if (computed) return computed;
      }
      return undefined;
  }
}
