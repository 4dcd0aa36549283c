import type { CallableDefinition } from "@wdl-lint/core";
import { parametersOf } from "@wdl-lint/core/inputs";
import type { Program } from "../program/program.js";
import { isOneElement } from "./argument.js";
import { argumentOf, type Assignment, type InputFault } from "./assignments.js";

/**
 * Joins the arguments that each give one element of the same array, as in `bams=a bams=b`. A whole
 * list or an inputs file that sets the array ends the series.
 */
export function collectRepeated(
  program: Program,
  target: CallableDefinition,
  given: readonly Assignment[],
): { assignments: readonly Assignment[]; warnings: InputFault[] } {
  const warnings: InputFault[] = [];
  if (given.every((assignment) => argumentOf(assignment) === undefined))
    return { assignments: given, warnings };
  const { inputs } = parametersOf(program.root, target);
  const latest = new Map<string, Assignment>();
  const series = new Map<string, string[]>();
  for (const assignment of given) {
    const key = assignment.key.text;
    const path = key.startsWith(`${target.name}.`) ? key.slice(target.name.length + 1) : key;
    const [text, type] = [argumentOf(assignment), inputs.get(path)?.definition.type];
    if (text === undefined || !type || !isOneElement(text, type)) {
      series.delete(path);
      latest.set(path, assignment);
      continue;
    }
    const earlier = latest.get(path);
    if (earlier && !series.has(path) && argumentOf(earlier) !== undefined)
      warnings.push({ key, message: "this value replaces the list that was given before it" });
    const elements = series.get(path) ?? [];
    elements.push(text);
    series.set(path, elements);
    latest.set(path, { ...assignment, elements });
  }
  return { assignments: [...latest.values()], warnings };
}
