import {
  childrenOf,
  isAtLeast,
  sectionOf,
  type Node,
  type Range,
  type SourceFile,
  type Task,
  type Version,
  type Workflow,
} from "@wdl-lint/core";
import type { Counts } from "./decision.js";
import type { SurveyedFile } from "./survey.js";

/** The places in which a convention can be followed or broken. */
export interface Scope {
  /** A plural, as in "12 of 40 tasks". */
  readonly noun: string;
  readonly placesIn: (source: SourceFile) => readonly Range[];
}

export const FILES: Scope = {
  noun: "files",
  placesIn: ({ text }) => [{ start: 0, end: text.length }],
};

export function definitions(
  noun: string,
  test: (definition: Task | Workflow) => boolean = () => true,
): Scope {
  return {
    noun,
    placesIn: ({ tree }) =>
      tree.items.filter((item) => (item.kind === "Task" || item.kind === "Workflow") && test(item)),
  };
}

export function sections(noun: string, kind: Node["kind"]): Scope {
  return definitions(noun, (definition) => sectionOf(definition, kind) !== undefined);
}

export function since(version: Version, { noun, placesIn }: Scope): Scope {
  return {
    noun: `${noun} in WDL ${version} or later`,
    placesIn: (source) => (isAtLeast(source.version, version) ? placesIn(source) : []),
  };
}

export const DEFINITIONS = definitions("tasks and workflows");

export const COMMANDS = sections("commands", "CommandSection");

export const RUNTIMES = sections("runtime sections", "RuntimeSection");

/** The rules about containers judge only the names that are written out. */
export const LITERAL_CONTAINERS = definitions("literal container names", (definition) => {
  const section =
    sectionOf(definition, "RequirementsSection") ?? sectionOf(definition, "RuntimeSection");
  return (section?.attributes ?? []).some(
    ({ key, value }) =>
      (key.name === "docker" || key.name === "container") &&
      (value.kind === "ArrayLiteral" ||
        (value.kind === "StringLiteral" && value.parts.every(({ kind }) => kind === "Text"))),
  );
});

export const PLACEHOLDERS_WITH_STRINGS: Scope = {
  noun: "placeholders with a string",
  placesIn: ({ tree }) =>
    outermost(tree, "Placeholder").filter((node) => outermost(node, "StringLiteral").length > 0),
};

function outermost(node: Node, kind: Node["kind"]): Node[] {
  return node.kind === kind ? [node] : childrenOf(node).flatMap((child) => outermost(child, kind));
}

/** Counts the places of a scope, and those of them that contain one of the offsets. */
export function countPlaces(
  files: readonly SurveyedFile[],
  scope: Scope,
  offsetsIn: (file: SurveyedFile) => readonly number[],
): Counts {
  const counts = { exceptions: 0, total: 0, findings: 0 };
  for (const file of files) {
    const offsets = offsetsIn(file);
    for (const { start, end } of scope.placesIn(file.context.source)) {
      counts.total++;
      const { length } = offsets.filter((offset) => start <= offset && offset <= end);
      if (length > 0) counts.exceptions++;
      counts.findings += length;
    }
  }
  return counts;
}
