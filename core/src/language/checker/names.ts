import type { Identifier } from "../syntax/tree.js";
import type { Version } from "../syntax/versions.js";
import type { FileContext } from "./file-context.js";

interface Reservation {
  /** The first version whose specification reserves the word. */
  readonly reserved: Version;
  /** The first version in which no engine takes it for a name. */
  readonly refused: Version;
}

function reserving(words: string, reserved: Version, refused = reserved): [string, Reservation][] {
  return words.split(" ").map((word) => [word, { reserved, refused }]);
}

const RESERVED = new Map([
  ...reserving("Array Boolean File Float Int Map Object Pair String", "draft-2"),
  ...reserving("as call else false if import scatter task then true workflow", "draft-2"),
  ...reserving("input output runtime", "draft-2", "1.0"),
  ...reserving("object", "draft-2", "1.1"),
  ...reserving("command meta parameter_meta", "draft-2", "1.2"),
  ...reserving("alias struct", "1.0"),
  ...reserving("None", "1.1"),
  ...reserving("after in version", "1.1", "1.2"),
  ...reserving("Directory env hints requirements", "1.2"),
  ...reserving("enum", "1.3"),
]);

/** Checks the name that a declaration or definition introduces. */
export function checkNewName(file: FileContext, name: Identifier): void {
  const word = RESERVED.get(name.name);
  if (!word || !file.has(word.reserved)) return;
  const since = word.reserved === "draft-2" ? "" : ` from WDL ${word.reserved} on`;
  const message = `\`${name.name}\` is a keyword${since}; choose another name`;
  if (file.has(word.refused)) file.error("SyntaxError", name, message);
  else file.tolerate("ReservedName", name, message);
}
