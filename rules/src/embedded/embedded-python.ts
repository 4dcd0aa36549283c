import { defineRule } from "@wdl-lint/core";
import { checkingPython } from "./python/checking.js";
import { inPython } from "./python/example.js";
import { ruffReportsOf } from "./python/findings.js";

export const EmbeddedPython = defineRule({
  meta: {
    description: "Python code in a command has no syntax errors or undefined names.",
    explanation:
      "No editor or test sees a Python program inside a command, so a mistake in it first appears when the task runs, often hours into a workflow. This rule checks here-documents, `-c` arguments and saved `.py` files with [Ruff](https://docs.astral.sh/ruff/), which is included. It reports syntax errors, undefined names, missing imports, format strings that do not match their arguments, and comparisons whose result is not used.\n\nPython 2 syntax is accepted unless the interpreter is `python3`. Nothing is reported that the text of a placeholder could explain. A `# noqa` comment silences the findings on its line, except for syntax errors.",
    examples: {
      bad: inPython('print(os.path.getsize("~{sample}.bam"))'),
      good: inPython("import os", 'print(os.path.getsize("~{sample}.bam"))'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    severities: { syntax: "error" },
    messages: {
      syntax: "Python syntax error: {{message}}",
      missingImport: "the Python code uses `{{name}}` without importing it; add `{{statement}}`",
      undefinedName: "`{{name}}` is not defined in the Python code; {{advice}}",
      wdlName:
        "`{{name}}` is a WDL declaration, but is not defined in the Python code; insert its value with a placeholder",
      other: "in the Python code: {{message}} (Ruff's `{{code}}`)",
    },
  },
  ...checkingPython(ruffReportsOf),
});
