import { nextCode, type Node } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { commentsIn } from "../../source/spaces.js";
import { cromwellRule } from "../dialect.js";

export const CromwellComment = cromwellRule({
  meta: {
    description: "Comments are only in places where Cromwell accepts them.",
    explanation:
      "Cromwell rejects a comment directly after the keywords `command`, `object` and `call`, and in the head of a scatter before `in`. Put the comment on the line above.",
    examples: {
      bad: inTask("1.0", "command # Sorts the reads.", "<<< sort reads.txt >>>"),
      good: inTask("1.0", "# Sorts the reads.", "command <<< sort reads.txt >>>"),
    },
    messages: {
      misplaced: "Cromwell rejects a comment {{place}}; move it to the line above `{{keyword}}`",
    },
  },
  create({ source, report }) {
    const { text, comments } = source;
    if (comments.length === 0) return undefined;
    const check = (keyword: string, start: number, end: number, place: string): void => {
      const [at] = commentsIn(source, { start, end });
      if (at) report({ at, messageId: "misplaced", data: { keyword, place } });
    };
    const after =
      (keyword: string) =>
      ({ start }: Node): void =>
        check(keyword, start, nextCode(text, start + keyword.length), `after \`${keyword}\``);
    return {
      CommandSection: after("command"),
      ObjectLiteral: after("object"),
      Call: after("call"),
      Scatter: ({ start, variable }) =>
        check("scatter", start, nextCode(text, variable.end), "between `scatter` and `in`"),
    };
  },
});
