import type { Range } from "../../../text/range.js";
import { nearestName, offer } from "../../../text/suggest.js";
import { listOf } from "../../../text/wording.js";
import type { ObjectType, StructType, Type } from "../../model/model.js";
import { coercion } from "../../model/types/coercion.js";
import { commonType } from "../../model/types/common-type.js";
import { ANY, mapOf, OBJECT, quoted, STRING, withOptional } from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import { resolveTypeName } from "../annotations.js";
import { keywordOf } from "../file-context.js";
import { checkKeys } from "../keys.js";
import { constantText, replacementInside } from "./mismatch.js";
import type { Site } from "./site.js";

type Member = Pick<Tree.LiteralMember, "name" | "value">;

export function inferObject(site: Site, { members }: Tree.ObjectLiteral): Type {
  checkKeys(site.file, namesOf(members));
  for (const { value } of members) site.infer(value);
  return OBJECT;
}

export function inferStruct(site: Site, { name, members }: Tree.StructLiteral): Type {
  const { file } = site;
  file.needs("1.1", name, "a struct literal", "write `object { … }`");
  const type = resolveTypeName(file, name);
  if (type.kind === "Struct") {
    expectMembers(site, name, members, type, false);
    return type;
  }
  if (type.kind !== "Any") file.error("TypeMismatch", name, `\`${name.name}\` is not a struct`);
  for (const { value } of members) site.infer(value);
  return ANY;
}

export function expectObjectAsStruct(
  site: Site,
  literal: Tree.ObjectLiteral,
  struct: StructType,
): Type {
  expectMembers(site, keywordOf(literal, "object"), literal.members, struct, true);
  return OBJECT;
}

/**
 * A map literal with plain keys, where a struct or object is wanted. The specification allows it
 * only if the values have one type, which then has to fit every member.
 */
export function expectMapAsRecord(
  site: Site,
  literal: Tree.MapLiteral,
  wanted: StructType | ObjectType,
): Type | undefined {
  const members = membersOf(literal);
  if (!members) return undefined;
  for (const { key } of literal.entries) site.infer(key);
  const at = keywordOf(literal, "{");
  const types =
    wanted.kind === "Struct"
      ? expectMembers(site, at, members, wanted, true)
      : members.map(({ value }) => site.infer(value));
  const common = types.reduce<Type | undefined>((one, other) => one && commonType(one, other), ANY);
  const map = common && mapOf(STRING, common);
  if (map && coercion(map, wanted) === "valid") return map;
  const literalForm = wanted.kind === "Struct" && site.file.has("1.1") ? wanted.name : "object";
  const message = `${whyNotRecord(common, wanted)}; write \`${literalForm} { name: value }\``;
  site.file.tolerate("MapAsStruct", at, message);
  return withOptional(wanted, false);
}

/** Why a map cannot become a struct or object. `common` is the type of its values, if any. */
function whyNotRecord(common: Type | undefined, wanted: StructType | ObjectType): string {
  const target = quoted(withOptional(wanted, false));
  if (!common)
    return `this map cannot be converted to ${target}, because its values have different types`;
  const members = wanted.kind === "Struct" ? [...wanted.definition.members.values()] : [];
  const misfit = members.find(({ type }) => coercion(common, type) !== "valid");
  const member = misfit ? `the member \`${misfit.name}\`` : "every member";
  return `this map cannot be converted to ${target}, because its value type ${quoted(common)} does not fit ${member}`;
}

/** The entries of a map literal as members, if every key is a plain string. */
export function membersOf({ entries }: Tree.MapLiteral): Member[] | undefined {
  const members: Member[] = [];
  for (const { key, value } of entries) {
    const name = constantText(key);
    if (name === undefined) return undefined;
    members.push({ name: { kind: "Identifier", name, start: key.start, end: key.end }, value });
  }
  return members;
}

/** Gives the types of the values. Cromwell drops what an object or map has beyond the members. */
function expectMembers(
  site: Site,
  at: Range,
  members: readonly Member[],
  { name: structName, definition }: StructType,
  isCoerced: boolean,
): Type[] {
  const { file } = site;
  checkKeys(file, namesOf(members));
  const unset = new Map(definition.members);
  for (const { name } of members) unset.delete(name.name);
  const required = (): string[] =>
    [...unset.values()]
      .filter(({ type }) => !type.optional && type.kind !== "Any")
      .map(({ name }) => name);

  let hasTypo = false;
  const types: Type[] = [];
  for (const { name, value } of members) {
    const member = definition.members.get(name.name);
    if (member) {
      file.refer(name, member);
      types.push(site.expect(value, member.type, `the member \`${name.name}\``));
      continue;
    }
    site.infer(value);
    const meant = nearestName(name.name, unset.keys());
    const message = `\`${structName}\` has no member \`${name.name}\`${offer(meant)}`;
    const isForRequired = nearestName(name.name, required()) !== undefined;
    hasTypo ||= isForRequired;
    if (isCoerced && !isForRequired) file.tolerate("CollectionCoercion", name, message);
    else
      file.errorWith(
        "UnknownName",
        name,
        message,
        meant && replacementInside(file.source, name, meant),
      );
  }
  const missing = required();
  if (missing.length > 0 && !hasTypo) {
    const noun = missing.length === 1 ? "member" : "members";
    file.error(
      "TypeMismatch",
      at,
      `this \`${structName}\` lacks the required ${noun} ${listOf(missing)}`,
    );
  }
  return types;
}

function namesOf(members: readonly Member[]): Tree.Identifier[] {
  return members.map(({ name }) => name);
}
