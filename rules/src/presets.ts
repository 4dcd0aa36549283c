import type { Level, Preset, Rule } from "@wdl-lint/core";

const RECOMMENDED_TAGS = new Set([
  "Unused",
  "Tolerance",
  "Completeness",
  "Naming",
  "Clarity",
  "Portability",
  "Correctness",
  "Cromwell",
  "Deprecated",
  "Documentation",
]);

/** They have such a tag, but ask for one house's habit, or are right too seldom to be on unasked. */
const PEDANTIC = new Set([
  "BashSetSyntax",
  "FileName",
  "ForwardReference",
  "NameCollision",
  "NonemptyCoercion",
  "ParameterizedResources",
  "StructOverMap",
  "UnnecessaryQuantifier",
]);

/** What a formatter settles. */
const LAYOUT = [
  "CallInputSpacing",
  "CommentWhitespace",
  "ConsistentNewlines",
  "DoubleQuotes",
  "ElementSpacing",
  "EndingNewline",
  "ExpressionSpacing",
  "ImportWhitespace",
  "Indentation",
  "LineWidth",
  "MetaKeyValueFormatting",
  "TrailingComma",
  "VersionStatementFormatted",
  "Whitespace",
];

function setting(level: Level, ids: readonly string[]): Record<string, Level> {
  return Object.fromEntries(ids.map((id) => [id, level]));
}

const stjude: Preset = {
  extends: ["recommended"],
  rules: {
    ...setting("on", LAYOUT),
    ...setting("on", [
      "DeprecatedTask",
      "ImportSorted",
      "InputSorted",
      "SectionOrdering",
      "SpdxHeader",
    ]),
    // The guide has its licence lines in the preamble, with a single `#`.
    PreambleFormatted: "off",
  },
};

const wdltools: Preset = {
  extends: ["recommended"],
  rules: {
    ...setting("on", LAYOUT),
    ...setting("on", ["DefinitionOrder", "ExplicitGrouping", "FileName", "ParameterizedResources"]),
    ...setting("on", ["PreferInterpolation", "StructOverMap", "VersionFirst"]),
    // The guide writes no trailing commas, has `##` comments anywhere, and asks for no metadata.
    ...setting("off", [
      "TrailingComma",
      "PreambleCommentPlacement",
      "UnusedDocComments",
      "MatchingOutputMeta",
    ]),
    ...setting("off", ["MetaSections", "ParameterMetaMatched", "ParameterDescription"]),
    ...setting("off", ["InputName", "OutputName", "ContainerUri"]),
    BashSetSyntax: ["on", { bash_set_options: ["errexit", "nounset", "xtrace", "pipefail"] }],
    CallInputSpacing: ["on", { keyword_on_own_line: true }],
    CommentWhitespace: ["on", { indent: 2 }],
    ElementSpacing: ["on", { allow_groups: true }],
    ExpectedRuntimeKeys: ["on", { required_runtime_keys: ["cpu"] }],
    Indentation: ["on", { indent: 2 }],
    LineWidth: ["on", { max: 100 }],
    MetaKeyValueFormatting: ["on", { indent: 2 }],
    RestrictedFeatures: ["on", { types: ["Directory"], functions: ["round"] }],
    SectionOrdering: ["on", { style: "wdltools" }],
    SnakeCase: ["on", { task: "pascal_case", workflow: "pascal_case", alias: "snake_case" }],
  },
};

/** The first three name every rule, so that nothing of a preset below them shows through. */
export function presetsOf(rules: Readonly<Record<string, Rule>>): Record<string, Preset> {
  const choosing = (isChosen: (id: string, rule: Rule) => boolean): Preset => ({
    rules: Object.fromEntries(
      Object.entries(rules).map(([id, rule]): [string, Level] => [
        id,
        isChosen(id, rule) ? "on" : "off",
      ]),
    ),
  });
  const likelyBugs = choosing((_, { meta }) => meta.likelyBug === true);
  return {
    recommended: choosing(
      (id, { meta }) =>
        !!meta.likelyBug ||
        (!PEDANTIC.has(id) && (meta.tags ?? []).some((tag) => RECOMMENDED_TAGS.has(tag))),
    ),
    // An import that was not read hides the bugs in its calls, so the user must know about it.
    essential: { rules: { ...likelyBugs.rules, ShellCheckBug: "on", UnreadImport: "on" } },
    all: choosing(() => true),
    prettier: { rules: setting("off", LAYOUT) },
    stjude,
    wdltools,
  };
}
