import { defineRule } from "@wdl-lint/core";
import { checkingPython } from "./python/checking.js";
import { inPython } from "./python/example.js";
import { overlapsStandIn } from "./python/texts.js";

export const EmbeddedPythonType = defineRule({
  meta: {
    description: "Python code in a command uses strings, numbers, lists and files correctly.",
    explanation:
      "This rule follows the built-in values of an embedded Python program, and reports operations that fail on them or give a wrong result. Examples are adding a number to a string, passing a number in the argument list of `subprocess.run`, extending a list with a string, calling a method that does not exist, and leaving out the comma between two strings in a list.\n\nA value is reported only if its type is certain. The parameters and results of the program's own functions, and the objects of libraries such as pandas, are not followed.",
    examples: {
      bad: inPython('args = ["bwa"]', 'args.extend("~{sample}")'),
      good: inPython('args = ["bwa"]', 'args.append("~{sample}")'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: { mistake: "in the Python code, {{message}}" },
  },
  ...checkingPython(({ text, problems }) =>
    problems
      .filter(
        (problem) =>
          problem.code === "type" ||
          (problem.code === "literal" && !overlapsStandIn(text, problem)),
      )
      .map((problem) => ({
        at: text.rangeInFile(problem),
        messageId: "mistake" as const,
        data: { message: problem.message },
      })),
  ),
});
