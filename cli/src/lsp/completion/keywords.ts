import { isAtLeast, type Node, type Version } from "@wdl-lint/core";

/** Words, by the version that brought them. */
type Words = Partial<Record<Version, string>>;

const STATEMENTS = "call scatter if";

const BY_PLACE: Partial<Record<Node["kind"], Words>> = {
  Document: { "draft-2": "import task workflow", "1.0": "struct", "1.3": "enum" },
  Struct: { "1.2": "meta parameter_meta" },
  Task: {
    "draft-2": "command output runtime meta parameter_meta",
    "1.0": "input",
    "1.2": "requirements hints env",
  },
  Workflow: {
    "draft-2": `${STATEMENTS} output meta parameter_meta`,
    "1.0": "input",
    "1.2": "hints",
  },
  Scatter: { "draft-2": STATEMENTS },
  ConditionalClause: { "draft-2": STATEMENTS },
};

const VALUES: Words = { "draft-2": "true false if object", "1.1": "None" };

const TYPES: Words = {
  "draft-2": "Array Boolean File Float Int Map Object Pair String",
  "1.2": "Directory",
};

/** The keywords that can begin an item directly in a node of this kind. */
export function itemKeywords(kind: Node["kind"], version: Version): string[] {
  return wordsOf(BY_PLACE[kind] ?? {}, version);
}

export function valueKeywords(version: Version): string[] {
  return wordsOf(VALUES, version);
}

export function builtInTypes(version: Version): string[] {
  return wordsOf(TYPES, version);
}

function wordsOf(words: Words, version: Version): string[] {
  return Object.entries(words).flatMap(([since, list]) =>
    isAtLeast(version, since as Version) ? list.split(" ") : [],
  );
}
