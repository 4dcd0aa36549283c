import { printable, type FileResult, type Finding, type ReporterContext } from "@wdl-lint/core";
import { shownPath } from "./paths.js";

/** JUnit XML: a suite for each file, a failed case for each finding, a passed one for a clean file. */
export default function junit(results: readonly FileResult[], { cwd }: ReporterContext): string {
  const failures = results.reduce((sum, { messages }) => sum + messages.length, 0);
  const tests = failures + results.filter(({ messages }) => messages.length === 0).length;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="wdl-lint" tests="${tests}" failures="${failures}">`,
    ...results.flatMap(({ filePath, messages }) =>
      suite(escape(shownPath(filePath, cwd)), messages),
    ),
    "</testsuites>\n",
  ].join("\n");
}

function suite(path: string, messages: readonly Finding[]): string[] {
  const cases = messages.flatMap(({ ruleId, severity, message, line, column }) => [
    `    <testcase name="${escape(ruleId)} at ${line}:${column}" classname="${path}" file="${path}" line="${line}">`,
    `      <failure type="${severity}" message="${escape(message)}">${path}:${line}:${column}: ${escape(message)}</failure>`,
    "    </testcase>",
  ]);
  return [
    `  <testsuite name="${path}" tests="${Math.max(messages.length, 1)}" failures="${messages.length}">`,
    ...(cases.length > 0
      ? cases
      : [`    <testcase name="no findings" classname="${path}" file="${path}"/>`]),
    "  </testsuite>",
  ];
}

function escape(text: string): string {
  const allowed = printable(text).replace(/[\ufffe\uffff\p{Cs}]/gu, "\ufffd");
  return allowed.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
