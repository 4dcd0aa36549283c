import type { Definition } from "@wdl-lint/core";
import { ESTABLISHED, isFollowed, type Decision } from "./decision.js";
import { isAdjustable, offsetsOf, trial, type Survey } from "./survey.js";

/** The values of the rules' options, with the names by which people know them. */
const CASES = new Map([
  ["snake_case", "snake_case"],
  ["pascal_case", "PascalCase"],
  ["camel_case", "camelCase"],
  ["screaming_snake_case", "SCREAMING_SNAKE_CASE"],
]);

/** For each rule, its options and the names that each one covers. */
const NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  SnakeCase: {
    task: "task names",
    workflow: "workflow names",
    variable: "variable names",
    struct_member: "struct member names",
  },
  PascalCase: { type: "struct and enum names" },
};

/** Gives each kind of name the case that most names of that kind have. */
export function inferNameCases(survey: Survey): Decision[] {
  return Object.entries(NAMES).flatMap(([name, kinds]) => {
    if (!isAdjustable(survey, name)) return [];
    const evidence: string[] = [];
    const options: Record<string, unknown> = {};
    const misfits: string[] = [];
    for (const [option, noun] of Object.entries(kinds)) {
      const total = survey.files
        .flatMap(({ context }) => context.model.definitions)
        .filter((definition) => optionFor(definition) === option).length;
      const byDefault = survey.defaults.rules.get(name)?.options[option];
      const best = total > 0 ? bestCase(survey, name, option, byDefault) : undefined;
      if (!best) continue;
      const figures = `${total - best.misfits.length} of ${total} ${noun} are ${best.label}`;
      if (!isFollowed({ exceptions: best.misfits.length, total })) {
        evidence.push(`Only ${figures}, and no other style is more common.`);
        options[option] = "any";
        continue;
      }
      evidence.push(`${figures}.`);
      if (best.value !== byDefault) options[option] = best.value;
      for (const misfit of best.misfits) misfits.push(misfit);
    }
    const established = establishedAmong(misfits);
    if (established.size > 0) {
      const uses = [...established].map(([each, count]) => `\`${each}\` (${count} times)`);
      evidence.push(
        `These exceptions are declared so often that they are allowed: ${uses.join(", ")}.`,
      );
      options.allowed_names = [...established.keys()];
    }
    if (evidence.length === 0) return [];
    return { name, evidence, setting: Object.keys(options).length > 0 ? options : "keep" };
  });
}

function optionFor(definition: Definition): string {
  if (definition.kind === "struct" || definition.kind === "enum") return "type";
  if (definition.kind !== "variable") return definition.kind;
  const { role } = definition;
  return role === "member" ? "struct_member" : role === "scatter" ? "alias" : "variable";
}

/** The case with the fewest exceptions. One name can fit two cases, as `bam` does. */
function bestCase(
  { files }: Survey,
  id: string,
  option: string,
  byDefault: unknown,
): { value: string; label: string; misfits: string[] } | undefined {
  const unchecked = Object.fromEntries(Object.keys(NAMES[id] ?? {}).map((each) => [each, "any"]));
  const candidates = [...CASES].map(([value, label]) => {
    const misfits = files.flatMap((file) => {
      const reports = trial(id, file, { ...unchecked, [option]: value });
      // A name with an `#@ except` comment shows that the author knows the default and follows it.
      const reported = value === byDefault ? new Set(offsetsOf(file, id)) : undefined;
      return reports
        .filter(({ at }) => reported?.has(at.start) ?? true)
        .map(({ at }) => file.context.source.textOf(at));
    });
    return { value, label, misfits };
  });
  return candidates.sort(
    (a, b) =>
      a.misfits.length - b.misfits.length ||
      Number(b.value === byDefault) - Number(a.value === byDefault),
  )[0];
}

/** A name that is declared often is part of the repository's vocabulary, whatever its case. */
function establishedAmong(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map(
    [...counts].filter(([, count]) => count >= ESTABLISHED).sort(([, a], [, b]) => b - a),
  );
}
