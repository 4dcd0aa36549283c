import type { CallableDefinition, EnumDefinition, ScopedType, Type } from "../../model/model.js";
import { ANY, INT, isText, namedType, quoted } from "../../model/types/types.js";
import type * as Tree from "../../syntax/tree.js";
import { sectionOf } from "../../syntax/walk.js";
import type { FileContext } from "../file-context.js";
import { refuseTaskMember } from "../task-variable.js";
import { assumeValue, constantText, describeType, withoutParentheses } from "./mismatch.js";
import type { Scope, Site } from "./site.js";

export function inferName(site: Site, reference: Tree.NameReference): Type {
  return site.scope.resolve(reference) ?? refuseName(site, reference);
}

function refuseName({ file, scope }: Site, reference: Tree.NameReference): Type {
  const { name } = reference;
  if (name === "None") {
    file.needs("1.1", reference, "`None`", "use an optional input that is never set");
    return ANY;
  }
  const type = file.types.get(name);
  const reason =
    scope.explain(name) ??
    (type && `\`${name}\` is ${type.kind === "enum" ? "an enum" : "a struct"}, not a value`);
  if (reason !== undefined) file.error("UnknownName", reference, reason);
  else file.unknown(reference, `nothing named \`${name}\` is declared here`, namesIn(scope));
  return ANY;
}

function* namesIn(scope: Scope): Iterable<string> {
  yield* scope.names();
  yield* ["true", "false"];
}

export function inferMember(site: Site, access: Tree.MemberAccess): Type {
  const { file } = site;
  const { member } = access;
  const inner = withoutParentheses(access.target);
  const target =
    inner.kind === "NameReference" && file.types.has(inner.name) ? inner : access.target;
  if (target.kind !== "NameReference") return memberOf(file, target, site.infer(target), member);
  const type = site.scope.resolve(target);
  if (type) return memberOf(file, target, file.typed(target, type), member);
  const definition = file.types.get(target.name);
  if (definition?.kind === "enum") return choiceOf(file, target, definition, member);
  // It may be an enum from an import that could not be read.
  return file.hasUnseenTypes && file.has("1.3") ? ANY : refuseName(site, target);
}

function choiceOf(
  file: FileContext,
  target: Tree.NameReference,
  definition: EnumDefinition,
  member: Tree.Identifier,
): Type {
  file.refer(target, definition);
  const choice = definition.choices.get(member.name);
  if (choice) file.refer(member, choice);
  else refuseMember(file, member, `a choice of \`${target.name}\``, definition.choices.keys());
  return file.typed(target, namedType(target.name, definition));
}

function memberOf(
  file: FileContext,
  target: Tree.Expression,
  type: Type,
  member: Tree.Identifier,
): Type {
  let result: Type | undefined;
  if (type.kind === "Scoped") {
    return scopedMember(file, type, member);
  } else if (type.kind === "Any" || type.kind === "Object") {
    result = ANY;
  } else if (type.kind === "Struct") {
    const { members } = type.definition;
    const definition = members.get(member.name);
    if (!definition)
      return refuseMember(file, member, `a member of \`${type.name}\``, members.keys());
    file.refer(member, definition);
    result = definition.type;
  } else if (type.kind === "Pair" && (member.name === "left" || member.name === "right")) {
    result = type[member.name];
  } else if (type.kind === "Map" && isText(type.key)) {
    file.tolerate("MapAsStruct", member, `a map has no members; write \`["${member.name}"]\``);
    result = type.value;
  } else {
    const has = type.kind === "Pair" ? "only `left` and `right`" : "no members";
    file.error("TypeMismatch", member, `${quoted(type)} has ${has}`);
    return ANY;
  }
  assumeValue(file, target, type);
  return result;
}

function scopedMember(file: FileContext, type: ScopedType, member: Tree.Identifier): Type {
  if (refuseTaskMember(file, type, member)) return ANY;
  const { callee, members, name } = type;
  const output = callee?.outputs.get(member.name);
  if (output) file.refer(member, output);
  const result = members.get(member.name);
  if (result) return result;
  if (callee && passesOnCalls(callee)) return ANY;
  const owner = `${callee ? "an output" : "a member"} of \`${name}\``;
  return refuseMember(file, member, owner, members.keys());
}

/** Draft-2 lets a workflow give out its calls' outputs without declaring them. */
function passesOnCalls({ node }: CallableDefinition): boolean {
  const items = node.kind === "Workflow" ? sectionOf(node, "OutputSection")?.items : undefined;
  return items?.some(({ kind }) => kind === "OutputReference") ?? false;
}

function refuseMember(
  file: FileContext,
  member: Tree.Identifier,
  owner: string,
  names: Iterable<string>,
): Type {
  file.unknown(member, `\`${member.name}\` is not ${owner}`, names);
  return ANY;
}

export function inferIndex(site: Site, { target, index }: Tree.IndexAccess): Type {
  const type = site.infer(target);
  if (type.kind === "Array" || type.kind === "Map") {
    assumeValue(site.file, target, type);
    if (type.kind === "Array") site.expect(index, INT, "an array's index");
    else site.expect(index, type.key, "this map's key");
    return type.kind === "Array" ? type.element : type.value;
  }
  const key = site.infer(index);
  if (type.kind === "Any") return ANY;
  const message = `only an array or a map can be indexed, but this is ${describeType(type)}`;
  if ((type.kind === "Struct" || type.kind === "Object") && key.kind === "String") {
    site.file.tolerate("MapAsStruct", target, `${message}; write \`.member\``);
    const name = constantText(index) ?? "";
    const member = type.kind === "Struct" ? type.definition.members.get(name) : undefined;
    const { start, end } = withoutParentheses(index);
    if (member) site.file.refer({ kind: "Identifier", name, start, end }, member);
  } else {
    site.file.error("TypeMismatch", target, message);
  }
  return ANY;
}
