import { FEWEST_EXCEPTIONS, isFollowed, isMost, type Decision } from "./decision.js";
import { countPlaces, FILES } from "./scopes.js";
import { isAdjustable, offsetsOf, trial, type Survey } from "./survey.js";

/** The values of the rules' options, with the names by which people know them. */
const CASES = new Map([
  ["snake_case", "snake_case"],
  ["pascal_case", "PascalCase"],
  ["camel_case", "camelCase"],
  ["screaming_snake_case", "SCREAMING_SNAKE_CASE"],
]);

/** For each rule, its options and the names that each one covers. */
const NAMES = {
  SnakeCase: {
    task: "task names",
    workflow: "workflow names",
    variable: "variable names",
    struct_member: "struct member names",
  },
  PascalCase: { type: "struct and enum names" },
};

export function inferNaming(survey: Survey): Decision[] {
  return [
    ...Object.entries(NAMES).flatMap(([id, kinds]) => inferCases(survey, id, kinds)),
    ...inferParameterNames(survey, "InputName", "input"),
    ...inferParameterNames(survey, "OutputName", "output"),
  ];
}

function inferCases(survey: Survey, id: string, kinds: Record<string, string>): Decision[] {
  if (!isAdjustable(survey, id)) return [];
  const unchecked = Object.fromEntries(Object.keys(kinds).map((option) => [option, "any"]));
  const evidence: string[] = [];
  const options: Record<string, string> = {};
  for (const [option, noun] of Object.entries(kinds)) {
    const total = countNames(survey, option);
    if (total === 0) continue;
    const byDefault = survey.defaults.rules.get(id)?.options[option];
    // The rule itself says which names fit a case. One name can fit two, as `bam` does.
    const [best] = [...CASES]
      .map(([value, label]) => {
        const misfits = survey.files.flatMap((file) =>
          trial(id, file, { ...unchecked, [option]: value }),
        );
        return { value, label, fits: total - misfits.length };
      })
      .sort(
        (a, b) => b.fits - a.fits || Number(b.value === byDefault) - Number(a.value === byDefault),
      );
    if (!best) continue;
    const figures = `${best.fits} of ${total} ${noun} are ${best.label}`;
    const isMixed = !isMost(best.fits, total) && total - best.fits >= FEWEST_EXCEPTIONS;
    evidence.push(isMixed ? `Only ${figures}, and no other style is more common.` : `${figures}.`);
    const value = isMixed ? "any" : best.value;
    if (value !== byDefault) options[option] = value;
  }
  return decisionOn(id, evidence, options);
}

function countNames({ files }: Survey, option: string): number {
  const options = files
    .flatMap(({ context }) => context.model.definitions)
    .map((definition) => {
      if (definition.kind === "struct" || definition.kind === "enum") return "type";
      if (definition.kind !== "variable") return definition.kind;
      const { role } = definition;
      return role === "member" ? "struct_member" : role === "scatter" ? "alias" : "variable";
    });
  return options.filter((each) => each === option).length;
}

function inferParameterNames(survey: Survey, id: string, role: "input" | "output"): Decision[] {
  if (!isAdjustable(survey, id)) return [];
  const evidence: string[] = [];
  const options: Record<string, unknown> = {};
  for (const [messageId, what, option, value] of [
    ["prefix", `a name like \`${role}_bam\``, "check_prefixes", false],
    ["short", "a name of one or two letters", "min_length", 0],
  ] as const) {
    const { exceptions, total } = countPlaces(survey.files, FILES, (file) =>
      offsetsOf(file, id, [messageId]),
    );
    if (exceptions === 0) continue;
    evidence.push(`${exceptions} of ${total} files have an ${role} with ${what}.`);
    if (!isFollowed(exceptions, total)) options[option] = value;
  }
  return decisionOn(id, evidence, options);
}

function decisionOn(
  name: string,
  evidence: string[],
  options: Record<string, unknown>,
): Decision[] {
  if (evidence.length === 0) return [];
  return [{ name, evidence, setting: Object.keys(options).length > 0 ? options : "keep" }];
}
