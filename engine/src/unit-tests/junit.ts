import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { printable, SetupError } from "@wdl-lint/core";
import { reasonOf } from "../messages/errors.js";
import { writeWhole } from "../system/file-system.js";
import { extentOf, failureLinesOf } from "./report.js";
import type { Verdict } from "./schedule.js";

/** JUnit XML: a suite for each test file, and a case for each test. */
export function writeJunit(path: string, verdicts: readonly Verdict[]): void {
  const fileOf = ({ test }: Verdict): string => test.definition.file.name;
  const suites = [...new Set(verdicts.map(fileOf))].flatMap((file) => {
    const own = verdicts.filter((verdict) => fileOf(verdict) === file);
    return [
      `  <testsuite name="${escape(file)}" ${totalsOf(own)}>`,
      ...own.flatMap(caseOf),
      "  </testsuite>",
    ];
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="wdl-lint test" ${totalsOf(verdicts)}>`,
    ...suites,
    "</testsuites>\n",
  ];
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, lines.join("\n"));
  } catch (error) {
    throw new SetupError(`the report ${path} cannot be written: ${reasonOf(error)}`);
  }
}

function totalsOf(verdicts: readonly Verdict[]): string {
  const count = (wanted: Verdict["status"]): number =>
    verdicts.filter(({ status }) => status === wanted).length;
  const time = verdicts.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000;
  return `tests="${verdicts.length}" failures="${count("failed")}" errors="0" skipped="${count("canceled")}" time="${time}"`;
}

function caseOf(verdict: Verdict): string[] {
  const { title, file } = verdict.test.definition;
  const path = escape(file.name);
  const start = `    <testcase name="${escape(title)}" classname="${path}" file="${path}" time="${verdict.milliseconds / 1000}"`;
  if (verdict.status === "passed") return [`${start}/>`];
  const details = failureLinesOf(verdict).map(escape).join("\n");
  return [
    `${start}>`,
    verdict.status === "failed"
      ? `      <failure message="${extentOf(verdict)} failed">${details}</failure>`
      : '      <skipped message="canceled"/>',
    "    </testcase>",
  ];
}

function escape(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff\p{Cs}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
