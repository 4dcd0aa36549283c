import {
  blockOf,
  defineRule,
  walk,
  type Edit,
  type Node,
  type Range,
  type SourceFile,
} from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";
import {
  blanksBefore,
  commentsIn,
  endOfLine,
  indentationAt,
  spaceAfter,
  startsLine,
} from "../source/spaces.js";
import { INDENT } from "./indent-option.js";
import { hasInputLineBefore } from "./levels.js";

export const Indentation = defineRule({
  meta: {
    description: "Each level of blocks is indented by the same number of spaces.",
    explanation:
      "It is reported once for each task, workflow or struct, at the first line that is off. The fix moves continued lines along with their statement, and leaves the text of commands and strings where it is.",
    examples: {
      bad: inWorkflow("1.1", "  Int lanes = 4"),
      good: inWorkflow("1.1", "Int lanes = 4"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    options: { indent: INDENT },
    messages: {
      one: "indent this line by {{expected}} spaces",
      many: "indent this line by {{expected}} spaces; {{count}} lines of this definition are off",
    },
  },
  create({ source, options, report }) {
    for (const item of source.tree.items) {
      if (item.kind === "Import") continue;
      const indenter = new Indenter(source, " ".repeat(options.indent));
      indenter.statement(item, "");
      const fix = indenter.edits.sort((a, b) => a.start - b.start);
      if (!fix[0]) continue;
      const at = { start: fix[0].end, end: endOfLine(source.text, fix[0].end) };
      report({
        at,
        messageId: fix.length === 1 ? "one" : "many",
        data: { expected: fix[0].text.length, count: fix.length },
        fix,
      });
    }
  },
});

class Indenter {
  readonly edits: Edit[] = [];

  constructor(
    private readonly source: SourceFile,
    private readonly unit: string,
  ) {}

  statement(node: Node, indentation: string): void {
    const { text } = this.source;
    if (node.kind === "Conditional")
      return node.clauses.forEach((clause) => this.statement(clause, indentation));
    this.#line(node.start, indentation);
    const block = blockOf(text, node);
    this.#continuation(
      node,
      { start: node.start, end: block ? block.open + 1 : node.end },
      indentation,
    );
    if (!block) return;
    const inner = (offset: number): string =>
      indentation + this.unit.repeat(hasInputLineBefore(text, node, offset) ? 2 : 1);
    if (node.kind === "Call" && node.inputKeyword)
      this.#line(node.inputKeyword.start, indentation + this.unit);
    let from = block.open;
    for (const next of [...block.items, undefined]) {
      const gap = { start: from, end: next?.start ?? block.close };
      for (const { start } of commentsIn(this.source, gap)) this.#line(start, inner(start));
      if (next) this.statement(next, inner(next.start));
      from = next?.end ?? from;
    }
    this.#line(block.close, indentation);
  }

  #line(offset: number, indentation: string): void {
    const blanks = blanksBefore(this.source.text, offset);
    if (startsLine(this.source.text, offset) && this.source.textOf(blanks) !== indentation) {
      this.edits.push(replace(blanks, indentation));
    }
  }

  /** The later lines of a statement keep their distance from its first. */
  #continuation(node: Node, range: Range, indentation: string): void {
    const { source } = this;
    const old = indentationAt(source, node.start);
    if (
      old === indentation ||
      node.kind === "CommandSection" ||
      !startsLine(source.text, node.start)
    )
      return;
    const lines = source.lines.slice(
      source.positionAt(range.start).line,
      source.positionAt(range.end).line,
    );
    if (lines.length === 0) return;
    const strings: Range[] = [];
    walk(node, (inner) => void (inner.kind === "StringLiteral" && strings.push(inner)));
    for (const { start, end } of lines) {
      const code = spaceAfter(source.text, start).end;
      if (code >= end || strings.some((string) => string.start < start && start < string.end))
        continue;
      const own = source.text.slice(start, code);
      this.#line(
        code,
        indentation +
          (own.startsWith(old) ? own.slice(old.length).replaceAll("\t", this.unit) : ""),
      );
    }
  }
}
