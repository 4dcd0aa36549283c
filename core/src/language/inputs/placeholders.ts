import type { Type } from "../model/model.js";
import { typeName } from "../model/types/types.js";
import type { Datum } from "./datum.js";

/** What a template has instead of a value that the user must give. */
export function blankFor(type: Type): string {
  return `<${typeName({ ...type, optional: false })}>`;
}

/** Whether a value is still the name of its type, as in the templates of womtool, Sprocket and miniwdl. */
export function isForeignBlank(datum: Datum, type: Type): boolean {
  if (datum.kind !== "scalar" || typeof datum.value !== "string" || !/^[A-Z]/.test(datum.text))
    return false;
  // This is how womtool writes a struct.
  if (datum.text.includes("WomCompositeType {")) return true;
  const plain = (name: string): string => name.replace(/[\s?+]/g, "");
  const name = datum.text.replace(/ (?:\(optional[^]*\)|<REQUIRED>)$/, "");
  return plain(name) === plain(typeName(type));
}

/** Terra replaces `${this.bam}`, `${workspace.reference}` and `${4}` before Cromwell sees them. */
export function isTerraExpression(datum: Datum): boolean {
  return (
    datum.kind === "scalar" &&
    /^\$\{\s*(?:(?:this|workspace)\b[^]*|true|false|null|[-\d"[{][^]*)?\s*\}$/.test(datum.text)
  );
}
