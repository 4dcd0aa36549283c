import type { FloatLiteral, IntLiteral } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";

/** `value` is the literal's, with the sign before it applied. */
export function checkInteger(file: FileContext, literal: IntLiteral, value: bigint): void {
  if (BigInt.asIntN(64, value) !== value) {
    file.error("TypeMismatch", literal, "this number does not fit the 64 bits of an `Int`");
  } else if (/^-?0\d*[89]/.test(literal.raw)) {
    file.tolerate("NonstandardSyntax", literal, "a leading `0` makes a number octal; remove it");
  }
}

export function checkFloat(file: FileContext, literal: FloatLiteral): void {
  if (!Number.isFinite(literal.value)) {
    file.error("TypeMismatch", literal, "this number is too large for a `Float`");
  }
}

/** Whether an engine could read `text` as a number of this kind. */
export function readsAs(kind: "Int" | "Float", text: string): boolean {
  const pattern = kind === "Int" ? /^[-+]?\d+$/ : /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
  return pattern.test(text.trim());
}
