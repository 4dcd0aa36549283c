import { nextCode, type Identifier, type Node } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { cromwellRule, isDevelopment, type CromwellContext, type Dialect } from "../dialect.js";

const TYPES = "Array Boolean File Float Int Map Pair String";
const ALWAYS = `${TYPES} true false if then else`;
// The last three are keywords only in some places.
const STATEMENTS =
  "as call import scatter task workflow input output runtime meta parameter_meta command object in";

const KEYWORDS: Readonly<Record<Dialect, ReadonlySet<string>>> = {
  "draft-2": setOf(ALWAYS, STATEMENTS, "Object Uri while"),
  "1.0": setOf(ALWAYS, STATEMENTS, "Object Uri alias struct"),
  development: setOf(ALWAYS, STATEMENTS, "Directory None after alias struct"),
  "development-1.1": setOf(ALWAYS, STATEMENTS, "Directory None after alias struct"),
};

/** The keywords in placeholders and in the outputs of a draft-2 workflow. */
const INNER_KEYWORDS = setOf(ALWAYS, "Object Uri");

function setOf(...lists: string[]): Set<string> {
  return new Set(lists.join(" ").split(" "));
}

export const CromwellKeyword = cromwellRule({
  meta: {
    description: "No name or key is a word that Cromwell reserves.",
    explanation:
      "Cromwell does not accept a keyword such as `input`, `output`, `meta` or `runtime` as a name. That includes the keys of `meta`, `parameter_meta` and `runtime`, and the members of objects, where other engines allow any word.",
    examples: {
      bad: inTask("1.0", 'meta { output: "A sorted BAM." }'),
      good: inTask("1.0", 'meta { outputs: "A sorted BAM." }'),
    },
    messages: {
      keyword: "`{{name}}` is a keyword in Cromwell, so it cannot be {{role}}; choose another",
      none: "Cromwell reads the start of `{{name}}` as the keyword `None`; choose another name",
    },
  },
  create: (context) => ({
    Identifier(at, ancestors) {
      const { name } = at;
      const isKeyword = KEYWORDS[context.dialect].has(name);
      const startsAsNone = isDevelopment(context.dialect) && name.startsWith("None");
      if (!isKeyword && !startsAsNone) return;
      if (!isMisread(context, at, ancestors)) return;
      const definition = context.model.definitionOf(at);
      const isUse = definition?.path === context.model.path && definition.nameRange !== at;
      if (isUse) return;
      const role = "key" in (ancestors.at(-1) ?? {}) ? "a key" : "a name";
      context.report({ at, messageId: isKeyword ? "keyword" : "none", data: { name, role } });
    },
  }),
});

function isMisread(
  { source: { text }, model, dialect }: CromwellContext<never>,
  at: Identifier,
  ancestors: readonly Node[],
): boolean {
  const { name, start, end } = at;
  const parent = ancestors.at(-1);
  if (parent?.kind === "TypeAnnotation" || parent?.kind === "PlaceholderOption") return false;
  if (name === "in") return parent?.kind === "Scatter";
  // The head of a scatter takes any other word, but its uses are read as keywords.
  const variable = parent?.kind === "Scatter" ? model.definitionOf(at) : undefined;
  if (variable && model.referencesTo(variable).length === 0) return false;
  // A quoted key has its own rule.
  if (end - start !== name.length) return false;
  if (name === "command" || name === "object") return text[nextCode(text, end)] === "{";
  const isInDraftOutput =
    dialect === "draft-2" &&
    ancestors[1]?.kind === "Workflow" &&
    ancestors[2]?.kind === "OutputSection";
  if (isInDraftOutput || ancestors.some(({ kind }) => kind === "Placeholder"))
    return INNER_KEYWORDS.has(name) || name.startsWith("None");
  return name !== "call" || /\s/.test(text.charAt(end));
}
