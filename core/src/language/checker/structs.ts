import { chainOf } from "../../text/wording.js";
import type { Draft } from "../draft.js";
import { LIMITS } from "../limits.js";
import type { StructDefinition, Type } from "../model/model.js";
import { ANY, partsOf } from "../model/types/types.js";
import type { Struct } from "../syntax/tree.js";
import { defineVariable, type DeclaredVariable } from "./declarations.js";
import type { FileContext } from "./file-context.js";
import { componentsOf, cycleThrough } from "./graph.js";
import { checkSections } from "./sections.js";

export interface DraftStruct extends StructDefinition {
  readonly members: Map<string, Draft<DeclaredVariable>>;
}

export function draftStruct(file: FileContext, node: Struct): DraftStruct {
  return { kind: "struct", ...file.naming(node, node.name), members: new Map() };
}

export function checkStructs(file: FileContext, structs: readonly DraftStruct[]): void {
  for (const struct of structs) defineMembers(file, struct);

  const own = new Map<StructDefinition, DraftStruct>(structs.map((struct) => [struct, struct]));
  const inside = (struct: DraftStruct): DraftStruct[] =>
    [...struct.members.values()]
      .flatMap(({ type }) => structsIn(type))
      .flatMap((inner) => own.get(inner) ?? []);
  for (const component of componentsOf(structs, inside)) {
    const members = new Set(component);
    const last = component.reduce((a, b) => (a.node.start > b.node.start ? a : b));
    const cycle = cycleThrough(last, (struct) => inside(struct).filter((s) => members.has(s)));
    if (cycle) refuseCycle(file, last, cycle, members);
    for (const struct of component) limitDepth(file, struct);
  }
}

function defineMembers(file: FileContext, { node, name, members }: DraftStruct): void {
  checkSections(file, node);
  for (const item of node.items) {
    if (item.kind !== "Declaration") continue;
    const member = defineVariable(file, item, "member");
    const first = members.get(member.name);
    if (first) {
      file.redefine(item, first.node, `\`${name}\` already has a member \`${member.name}\``);
    } else {
      members.set(member.name, member);
    }
    if (item.value) {
      file.error("InvalidStructure", item.value, "a struct's member cannot have a default value");
    }
  }
  if (members.size === 0) {
    file.tolerate(
      "EmptyDefinition",
      node.name,
      `the struct \`${name}\` has no members; give it one`,
    );
  }
}

function structsIn(type: Type): StructDefinition[] {
  return type.kind === "Struct" ? [type.definition] : partsOf(type).flatMap(structsIn);
}

/** Reports the cycle, and cuts it so that nothing that follows a type runs for ever. */
function refuseCycle(
  file: FileContext,
  struct: DraftStruct,
  cycle: readonly DraftStruct[],
  component: ReadonlySet<DraftStruct>,
): void {
  const names = chainOf([...cycle, struct].map(({ name }) => name));
  file.error("DependencyCycle", struct.nameRange, `a struct cannot contain itself: ${names}`);
  const onCycle = new Set<StructDefinition>(component);
  for (const { members } of component) {
    for (const member of members.values()) {
      if (structsIn(member.type).some((inner) => onCycle.has(inner))) member.type = ANY;
    }
  }
}

const depths = new WeakMap<StructDefinition, number>();

function limitDepth(file: FileContext, struct: DraftStruct): void {
  let deepest = 0;
  for (const member of struct.members.values()) {
    const depth = depthOf(member.type);
    if (depth < LIMITS.nesting) {
      deepest = Math.max(deepest, depth);
    } else {
      const message = `this member's type is nested more than ${LIMITS.nesting} levels deep, which is the limit`;
      file.error("LimitExceeded", member.nameRange, message);
      member.type = ANY;
    }
  }
  depths.set(struct, deepest + 1);
}

function depthOf(type: Type): number {
  if (type.kind === "Struct") return depths.get(type.definition) ?? 0;
  return Math.max(0, ...partsOf(type).map((part) => depthOf(part) + 1));
}
