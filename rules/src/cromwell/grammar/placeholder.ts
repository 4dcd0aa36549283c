import { nextCode, walk, type Node, type Range, type SourceFile } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { insert, replace } from "../../source/edits.js";
import { commentsIn } from "../../source/spaces.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";

type Problem = "float" | "equals" | "literal" | "name" | "comment";

const SAMPLE = "input { Int depth }";

export const CromwellPlaceholder = cromwellRule({
  meta: {
    description: "A placeholder contains only what Cromwell can read there.",
    explanation:
      "Inside a placeholder, Cromwell reads a smaller language than elsewhere. It has no floats, no `==`, no map or object literals and no comments. Cromwell also splits a name that starts with `if`, `then` or `else`, so `iface` becomes `if ace`. The outputs of a draft-2 workflow have some of the same limits.\n\nCompute the value in a declaration, and use the declaration's name in the placeholder.",
    examples: {
      bad: inWorkflow("1.0", SAMPLE, 'String disk = "~{ceil(depth * 1.5)} GB"'),
      good: inWorkflow("1.0", SAMPLE, "Int gb = ceil(depth * 1.5)", 'String disk = "~{gb} GB"'),
    },
    fixable: "safe",
    messages: {
      float: "Cromwell cannot read a float in {{place}}; move the expression to a declaration",
      equals:
        "Cromwell cannot read `==` in {{place}}; move the comparison to a declaration, or write `!(a != b)`",
      literal:
        "Cromwell cannot read a map or object literal in {{place}}; move it to a declaration",
      name: "Cromwell reads the start of `{{text}}` as a keyword in {{place}}; use a name that does not start with `if`, `then` or `else`",
      option: "Cromwell cannot read a float as the value of an option; put it in quotes",
      comment: "Cromwell cannot read a comment in {{place}}; move it outside",
    },
  },
  create: (context) => ({
    Placeholder(placeholder, ancestors) {
      const { source, dialect } = context;
      // Draft-2 reads the placeholders of a string later, with its full grammar.
      if (dialect === "draft-2" && ancestors.at(-1)?.kind !== "CommandSection") return;
      check(context, placeholder.expression, "a placeholder", problemInPlaceholder);
      for (const { value: at } of dialect === "draft-2" ? placeholder.options : []) {
        if (at.kind === "FloatLiteral") context.report({ at, messageId: "option" });
      }
      const [comment] = commentsIn(source, placeholder);
      if (comment && !ancestors.some(({ kind }) => kind === "Placeholder"))
        context.report({ at: comment, messageId: "comment", data: { place: "a placeholder" } });
    },
    OutputSection(section, ancestors) {
      if (context.dialect !== "draft-2" || ancestors.at(-1)?.kind !== "Workflow") return;
      check(context, section, "the outputs of a draft-2 workflow", problemInDraftOutput);
    },
  }),
});

/** Whether Cromwell could read `expression` if it were moved into the placeholder of a string. */
export function fitsPlaceholder(expression: Node): boolean {
  let fits = true;
  walk(expression, (node) => void (fits &&= !problemInPlaceholder(node)));
  return fits;
}

function check(
  { source, model, report }: CromwellContext<Problem>,
  root: Node,
  place: string,
  problemIn: (node: Node) => Problem | undefined,
): void {
  if (root.kind === "NameReference" && !problemIn(root)) return;
  walk(root, (node, ancestors) => {
    const messageId = problemIn(node);
    // A nested placeholder has its own visit.
    if (!messageId || ancestors.some(({ kind }) => kind === "Placeholder")) return;
    const data = { place, text: source.textOf(node) };
    if (node.kind !== "BinaryOperation") return report({ at: node, messageId, data });
    const at = operatorOf(source, node.left);
    const fix = [insert(node.start, "!("), replace(at, "!="), insert(node.end, ")")];
    // On Cromwell, neither form can compare a missing value.
    const isSound = [node.left, node.right].every((operand) => !model.typeOf(operand).optional);
    report({ at, messageId, data, fix: isSound ? fix : undefined });
  });
}

function operatorOf({ text }: SourceFile, left: Node): Range {
  const start = nextCode(text, left.end);
  return { start, end: start + "==".length };
}

function problemInPlaceholder(node: Node): Problem | undefined {
  if (node.kind === "BinaryOperation") return node.operator === "==" ? "equals" : undefined;
  if (node.kind === "MapLiteral" || node.kind === "StructLiteral") return "literal";
  return problemInDraftOutput(node);
}

function problemInDraftOutput(node: Node): Problem | undefined {
  if (node.kind === "FloatLiteral") return "float";
  if (node.kind === "ObjectLiteral") return "literal";
  const isName = node.kind === "NameReference" || node.kind === "Identifier";
  return isName && /^(?:if|then|else)/.test(node.name) ? "name" : undefined;
}
