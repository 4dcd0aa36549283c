import { defineRule, type Example, type Rule, type Severity } from "@wdl-lint/core";
import type { InputProblem } from "@wdl-lint/core/inputs";

const WORKFLOW = `version 1.0

workflow align {
    input {
        File bam
        Int threads = 1
    }
}
`;

/** An inputs file for a workflow with the inputs `bam` and `threads`. */
export function inputsExample(...lines: string[]): Exclude<Example, string> {
  const code = `{\n${lines.map((line) => `    ${line}`).join(",\n")}\n}\n`;
  return { path: "inputs.json", code, files: { "align.wdl": WORKFLOW } };
}

export const BAM = '"align.bam": "gs://bucket/a.bam"';

interface Description {
  readonly description: string;
  readonly explanation: string;
  readonly bad: Example;
  /** The severity of each kind of problem that the rule reports. The kinds are its message ids. */
  readonly codes: Partial<Record<InputProblem["code"], Severity>>;
  readonly aliases?: Readonly<Record<string, readonly InputProblem["code"][]>>;
}

/** A rule that reports some of the problems that the host finds in an inputs file. */
export function problemRule({ bad, codes, ...meta }: Description): Rule {
  return defineRule<string>({
    meta: {
      ...meta,
      examples: { bad, good: inputsExample(BAM, '"align.threads": 4') },
      tags: ["Inputs"],
      check: true,
      likelyBug: true,
      hasSuggestions: "UnknownKey" in codes,
      severity: "error",
      severities: codes,
      messages: Object.fromEntries(
        Object.keys(codes).map((code) => [code, "`{{key}}`: {{message}}"]),
      ),
    },
    checkInputs({ source, data, problems, report }) {
      const opening = { start: data.start, end: Math.min(data.start + 1, source.text.length) };
      for (const { code, key, message, at = opening, suggestion } of problems) {
        if (!(code in codes)) continue;
        const suggest = suggestion && [{ desc: suggestion.message, fix: suggestion.edits }];
        report({
          at,
          messageId: code,
          data: { key, message },
          suggest,
          tolerated: code === "ExtraMember",
        });
      }
    },
  });
}
