import { defineRule, nodesAt, typeName, type Model, type Tolerance } from "@wdl-lint/core";
import { inTask } from "../examples.js";

const INPUT = "input { Array[File] bams }";

export const RejectedByCromwell = defineRule({
  meta: {
    description: "A WDL 1.0 file has no syntax that Cromwell rejects.",
    explanation:
      "wdl-lint and some engines read these forms, but Cromwell stops before the run starts:\n\n- a quoted string that continues on the next line;\n- a missing comma in a metadata object, a comma between the entries of a section, or a quoted member name;\n- a placeholder expression that begins with `(`, `[` or `-` after an option;\n- `true=` without `false=`, or the reverse;\n- a declaration without a value outside `input`;\n- an output with the name and type of an input;\n- an import of a draft-2 file, or a call through the imports of an import.\n\nTurn the rule off if you do not use Cromwell.",
    examples: {
      bad: inTask("1.0", INPUT, 'command <<< merge ~{true="-m" false="" (length(bams) > 1)} >>>'),
      good: inTask("1.0", INPUT, 'command <<< merge ~{true="-m" false="" length(bams) > 1} >>>'),
    },
    tags: ["Correctness", "Portability"],
    likelyBug: true,
    messages: {
      tolerated: "Cromwell rejects this file: {{message}}",
      option:
        "Cromwell rejects this file: it reads `{{character}}` as part of the option before it; declare the expression under a name, and use that name here",
    },
  },
  create({ source, model, report }) {
    if (source.version !== "1.0") return;
    for (const at of model.tolerances) {
      if (!isRejected(model, at)) continue;
      const { message, related } = at;
      report({ at, messageId: "tolerated", data: { message }, related, tolerated: true });
    }
    return {
      Placeholder({ options, expression }) {
        const character = source.text.charAt(expression.start);
        if (options.length > 0 && "([-".includes(character))
          report({ at: expression, messageId: "option", data: { character } });
      },
    };
  },
});

function isRejected(model: Model, { code, start, related }: Tolerance): boolean {
  const nodes = (offset: number) => nodesAt(model.source.tree, offset);
  switch (code) {
    case "UnsetDeclaration":
    case "ImportDraft2":
      return true;
    case "NonstandardSyntax":
      // Cromwell accepts `Int??`, a leading zero and any file name in an import.
      return !nodes(start).some(
        ({ kind }) => kind === "TypeAnnotation" || kind === "IntLiteral" || kind === "Import",
      );
    case "PlaceholderOptionValue":
      return nodes(start).some((node) => node.kind === "PlaceholderOption" && node.start === start);
    case "OutputShadowing": {
      const [own, other] = [start, related?.[0]?.start ?? start].map(nodes);
      // A task's output may have the name of a private declaration.
      if (other?.[1]?.kind === "Task" && other[2]?.kind !== "InputSection") return false;
      const [first, second] = [
        own?.[3],
        other?.[2]?.kind === "InputSection" ? other[3] : other?.[2],
      ].map((node) => node?.kind === "Declaration" && typeName(model.typeOf(node.type)));
      return !!first && first === second;
    }
    default:
      return false;
  }
}
