import { listOf } from "../../../text/wording.js";
import type { Type } from "../../model/model.js";
import { coercion } from "../../model/types/coercion.js";
import { typeName, withOptional } from "../../model/types/types.js";
import type { Expression } from "../../syntax/tree.js";
import { infer } from "./infer.js";
import { constantText, describeType, requireValue } from "./mismatch.js";
import { readsAs } from "./numbers.js";
import type { Site } from "./site.js";

/** Checks the value of a runtime key, which may have one of several types. */
export function expectOneOf(
  site: Site,
  expression: Expression,
  alternatives: readonly Type[],
  subject: string,
): void {
  const { file } = site;
  const actual = infer(site, expression);
  const present = withOptional(actual, false);
  if (alternatives.some((type) => coercion(present, type) === "valid")) {
    requireValue(file, expression, actual);
    return;
  }
  const wanted = listOf(alternatives.map(typeName), "or");
  const message = `${subject} needs ${wanted}, but this is ${describeType(actual)}`;
  const text = constantText(expression);
  if (alternatives.some((type) => enginesConvert(present, type, text))) {
    file.tolerate("RuntimeCoercion", expression, message);
  } else {
    file.error("TypeMismatch", expression, message);
  }
}

/** Engines read these values from their text, so `cpu: "1"` works and `docker: false` does not. */
function enginesConvert(from: Type, to: Type, text: string | undefined): boolean {
  if (from.kind === "Float") return to.kind === "Int";
  if (from.kind !== "String") return from.kind === "Array" && coercion(from, to) !== "invalid";
  if (to.kind === "Boolean") return text === undefined || /^(?:true|false)$/i.test(text);
  return (
    (to.kind === "Int" || to.kind === "Float") && (text === undefined || readsAs(to.kind, text))
  );
}
