import { sectionOf, type RulePart } from "@wdl-lint/core";
import { bugMessagesOf } from "../rule-status.js";
import { ESTABLISHED, isFollowed, NEEDED, type Decision } from "./decision.js";
import {
  COMMANDS,
  countPlaces,
  definitions,
  DEFINITIONS,
  FILES,
  LITERAL_CONTAINERS,
  PLACEHOLDERS_WITH_STRINGS,
  RUNTIMES,
  sections,
  since,
  type Scope,
} from "./scopes.js";
import { isUnconfigured, offsetsOf, type Survey } from "./survey.js";

/** A rule or alias that asks for a habit, where it applies, and what its findings mean there. */
export type Habit = readonly [name: string, scope: Scope, exception: string, needed?: number];

/** Rules that would report the same code in place of a rule that is turned off. */
const SUBSTITUTES = new Map([["DeprecatedRuntimeSection", "RequirementsSection"]]);

const META = sections("`meta` sections", "MetaSection");
const PARAMETER_META = sections("`parameter_meta` sections", "ParameterMetaSection");
const TASKS = definitions("tasks", ({ kind }) => kind === "Task");
const WORKFLOWS = definitions("workflows", ({ kind }) => kind === "Workflow");
const FILLED_COMMANDS = definitions(
  "commands with placeholders",
  (task) => !!sectionOf(task, "CommandSection")?.parts.some(({ kind }) => kind === "Placeholder"),
);

// Only the rules listed here can be turned off. Others, such as those about unused code, are
// missing on purpose: their findings matter however many there are.

export const NAMING_HABITS: readonly Habit[] = [
  ["DeclarationName", FILES, "have a name that repeats its type", NEEDED.avoidance],
];

export const METADATA_HABITS: readonly Habit[] = [
  ["MetaSections", DEFINITIONS, "lack `meta` or `parameter_meta`"],
  ["MetaDescription", META, "have no `description`"],
  ["MatchingOutputMeta", META, "do not list the outputs in order"],
  ["MissingParameterMeta", PARAMETER_META, "leave out an input"],
  ["ParameterMetaOrder", PARAMETER_META, "are not in the order of the inputs"],
  ["ParameterDescription", PARAMETER_META, "have an entry without a description"],
  ["UnusedDocComments", FILES, "use `##` for ordinary comments", NEEDED.avoidance],
  [
    "PreambleCommentPlacement",
    FILES,
    "have a loose `##` comment after the version line",
    NEEDED.avoidance,
  ],
];

export const RUNTIME_HABITS: readonly Habit[] = [
  ["RecommendedRuntimeKeys", RUNTIMES, "lack a key that the specification recommends"],
  ["DeprecatedRuntimeKey", since("1.1", RUNTIMES), "use `docker` instead of `container`"],
  ["DeprecatedRuntimeSection", since("1.2", TASKS), "use `runtime` instead of `requirements`"],
  [
    "RuntimeCoercion",
    RUNTIMES,
    "rely on the engine to convert a value, such as a String for `cpu`",
  ],
  ["MutableContainerTag", LITERAL_CONTAINERS, "have a tag and no digest"],
  ["ContainerDigestComment", LITERAL_CONTAINERS, "have a digest and no tag beside it"],
];

export const COMMAND_HABITS: readonly Habit[] = [
  ["HereDocCommands", COMMANDS, "are in braces"],
  ["ShellSplitting", FILLED_COMMANDS, "have a File or String outside quotes"],
  ["MisleadingDeclarationOrder", TASKS, "have a declaration after the command"],
  [
    "DeprecatedPlaceholder",
    since("1.1", DEFINITIONS),
    "use placeholder options such as `sep=`",
    NEEDED.avoidance,
  ],
];

export const STYLE_HABITS: readonly Habit[] = [
  ["DoubleQuotes", FILES, "have strings in single quotes"],
  ["DoubleQuotes", PLACEHOLDERS_WITH_STRINGS, "use single quotes, as in `~{sep=' ' files}`"],
  ["EndingNewline", FILES, "do not end with exactly one line break"],
  ["MissingVersion", FILES, "have no version line"],
  ["CallInputKeyword", since("1.2", WORKFLOWS), "write `input:` in calls"],
  ["FileCoercion", WORKFLOWS, "pass a String where a File is needed", NEEDED.avoidance],
  ["EmptyOutputs", TASKS, "have no outputs"],
];

/** Turns off the rules for habits that the repository lacks, in any of the scopes listed for them. */
export function inferHabits(survey: Survey, habits: readonly Habit[]): Decision[] {
  return [...new Set(habits.map(([name]) => name))].flatMap((name): Decision[] => {
    const part = removablePart(survey, name);
    if (!part) return [];
    const measures = habits
      .filter(([other]) => other === name)
      .flatMap(([, scope, exception, needed]) => {
        const counts = countPlaces(survey.files, scope, (file) =>
          offsetsOf(file, part.id, part.messageIds),
        );
        const { exceptions, total, findings = exceptions } = counts;
        const times = findings >= ESTABLISHED * exceptions ? `, ${findings} times in all` : "";
        const sentence = `${exceptions} of ${total} ${scope.noun} ${exception}${times}.`;
        return exceptions > 0 ? { sentence, isKept: isFollowed(counts, needed) } : [];
      });
    if (measures.length === 0) return [];
    const evidence = measures.map(({ sentence }) => sentence);
    if (measures.every(({ isKept }) => isKept)) return [{ name, evidence, setting: "keep" }];
    const decisions: Decision[] = [{ name, evidence, setting: "off" }];
    const substitute = SUBSTITUTES.get(name);
    if (substitute !== undefined && removablePart(survey, substitute))
      decisions.push({ name: substitute, evidence, setting: "off" });
    return decisions;
  });
}

/** What a name stands for, unless another config has set it or it includes a likely bug. */
function removablePart(survey: Survey, name: string): RulePart | undefined {
  const { rules, ruleNames } = survey.defaults.catalog;
  const [part, ...others] = ruleNames.get(name) ?? [];
  const meta = part && rules.get(part.id)?.meta;
  if (!meta || others.length > 0 || !isUnconfigured(survey, part.id)) return undefined;
  return bugMessagesOf(meta).some((id) => part.messageIds?.includes(id) ?? true) ? undefined : part;
}
