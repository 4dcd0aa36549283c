import { countOf } from "@wdl-lint/core";
import { valueOfDatum, type Datum } from "@wdl-lint/core/inputs";
import { shown } from "./checks.js";
import type { Execution } from "./execute.js";
import type { Verdict } from "./schedule.js";
import type { UnitTest } from "./unit-test.js";

/** Such as `3 tests with 12 executions`. */
export function sizeOf(tests: readonly UnitTest[]): string {
  const executions = tests.reduce((sum, { matrix }) => sum + matrix.size, 0);
  return `${countOf(tests.length, "test")} with ${countOf(executions, "execution")}`;
}

export function listOf(tests: readonly UnitTest[]): string {
  const lines = tests.flatMap((test, index) => {
    const { title, tags } = test.definition;
    const tagged = tags.length > 0 ? ` [${tags.join(", ")}]` : "";
    const size = countOf(test.matrix.size, "execution");
    return [...headingOf(test, tests[index - 1]), `  ${title} (${size})${tagged}`];
  });
  const files = new Set(tests.map(({ definition }) => definition.file));
  return `${lines.join("\n")}\n\n${sizeOf(tests)} in ${countOf(files.size, "file")}\n`;
}

export function reportOf(verdict: Verdict, previous: Verdict | undefined): string {
  const { test, status } = verdict;
  return [
    ...headingOf(test, previous?.test),
    `  ${status}  ${test.definition.title} (${extentOf(verdict)})`,
    ...indented(failureLinesOf(verdict), "    "),
    "",
  ].join("\n");
}

export function summaryOf(verdicts: readonly Verdict[]): string {
  const parts = (["passed", "failed", "canceled"] as const).flatMap((status) => {
    const { length } = verdicts.filter((verdict) => verdict.status === status);
    return length > 0 || status !== "canceled" ? `${length} ${status}` : [];
  });
  return parts.join(", ");
}

/** `6 executions`, or `2 of 6 executions` if those have failed. */
export function extentOf({ test, failures }: Verdict): string {
  const all = countOf(test.matrix.size, "execution");
  return failures.length > 0 ? `${failures.length} of ${all}` : all;
}

/** All that a user needs to look into each execution that has failed. */
export function failureLinesOf({ test, failures }: Verdict): string[] {
  return failures.flatMap((failure) => [
    `execution ${failure.index + 1}`,
    ...indented(detailsOf(test, failure), "  "),
  ]);
}

function detailsOf({ definition, matrix }: UnitTest, failure: Execution): string[] {
  const { file } = definition;
  const inputs = matrix
    .at(failure.index)
    .map(({ key, value }) => `${key.text} = ${asWritten(value)}`);
  return [
    ...labelled("inputs", inputs),
    ...labelled("folder", failure.directory === undefined ? [] : [failure.directory]),
    ...failure.mismatches.flatMap(({ subject, expected, actual, offset = definition.offset }) => [
      `${file.placeOf(offset)}: ${subject}`,
      ...indented(labelled("expected", expected.split("\n")), "  "),
      ...indented(labelled("actual", actual.split("\n")), "  "),
    ]),
  ];
}

/** As a value, `007` would lose its zeros. */
function asWritten(datum: Datum): string {
  return datum.kind === "scalar" && typeof datum.value !== "string"
    ? datum.text || "null"
    : shown(valueOfDatum(datum));
}

function headingOf({ definition: { file } }: UnitTest, previous: UnitTest | undefined): string[] {
  return file === previous?.definition.file ? [] : [file.name];
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => (index === 0 ? `${label}:` : "").padEnd(10) + line);
}

function indented(lines: readonly string[], margin: string): string[] {
  return lines.map((line) => margin + line);
}
