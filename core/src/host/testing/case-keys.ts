import { didYouMean, offer } from "../../text/suggest.js";
import type { ExpectedFinding, InvalidCase } from "../contract/test-case.js";

const CASE_KEYS: readonly (keyof InvalidCase)[] = [
  "name",
  "code",
  "path",
  "files",
  "options",
  "settings",
  "alsoOn",
  "runsOn",
  "hasErrors",
  "findings",
  "output",
];
const FINDING_KEYS: readonly (keyof ExpectedFinding)[] = [
  "messageId",
  "message",
  "line",
  "column",
  "fixKind",
  "text",
  "suggestions",
];

/** Our keys for ESLint's. */
const INSTEAD = new Map([
  ["errors", "findings"],
  ["filename", "path"],
  ["desc", "message"],
]);

/** Describes the keys of a test case that the tester does not know. */
export function unknownKeysOf(testCase: Partial<InvalidCase>): string[] {
  const findings = testCase.findings ?? [];
  return [
    ...unknown("a case", testCase, CASE_KEYS),
    ...findings.flatMap((finding) => unknown("a finding", finding, FINDING_KEYS)),
    ...findings
      .flatMap(({ suggestions = [] }) => suggestions)
      .flatMap((suggestion) => unknown("a suggestion", suggestion, ["message", "output"])),
  ];
}

function unknown(subject: string, given: object, known: readonly string[]): string[] {
  return Object.keys(given)
    .filter((key) => !known.includes(key))
    .map(
      (key) =>
        `${subject} has no key \`${key}\`${offer(INSTEAD.get(key)) || didYouMean(key, known)}`,
    );
}
