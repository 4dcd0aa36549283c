import type { MetaSection, MetaValue, ParameterMetaSection } from "../syntax/tree.js";
import { checkFloat, checkInteger } from "./expressions/numbers.js";
import { checkSpelling } from "./expressions/strings.js";
import type { FileContext } from "./file-context.js";
import { checkKeys } from "./keys.js";

export function checkMetadata(
  file: FileContext,
  node: MetaSection | ParameterMetaSection | MetaValue,
): void {
  if (node.kind === "StringLiteral") {
    checkSpelling(file, node);
  } else if (node.kind === "IntLiteral") {
    checkInteger(file, node, node.value);
  } else if (node.kind === "FloatLiteral") {
    checkFloat(file, node);
  } else if (node.kind === "MetaArray") {
    for (const element of node.elements) checkMetadata(file, element);
  } else if ("entries" in node) {
    checkKeys(
      file,
      node.entries.map(({ key }) => key),
    );
    for (const { value } of node.entries) checkMetadata(file, value);
  }
}
