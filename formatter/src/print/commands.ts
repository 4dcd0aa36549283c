import {
  childrenOf,
  nodesAt,
  walk,
  type CommandSection,
  type Declaration,
  type Node,
  type SourceFile,
} from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commonIndentation, linesOf, type ScriptLine } from "../script-lines.js";
import { align, concat, dedentToRoot, hardline, join, literalline } from "./builders.js";
import type { Layout } from "./layout.js";
import { printPlaceholder } from "./strings.js";

/** A command is shifted as a block or not at all, so that its script after dedenting stays the same. */
export function printCommand(layout: Layout, command: CommandSection): Doc {
  const [open, close] = command.style === "heredoc" ? ["<<<", ">>>"] : ["{", "}"];
  const lines = linesOf(command);
  const body = lines.slice(1);
  if (lines[0]?.content.length !== 0 || body.length === 0 || !canShift(layout, command, body)) {
    return [
      "command ",
      open,
      join(
        literalline,
        lines.map((line) => printLine(layout, line, line.indentation)),
      ),
      close,
    ];
  }
  const endsAlone = body.at(-1)?.content.length === 0;
  const script = endsAlone ? body.slice(0, -1) : body;
  const common = commonIndentation(script);
  const margin = marginFor(layout, script, common);
  const shifted = script.map((line) => {
    const own = line.indentation.slice(common);
    return [
      literalline,
      printLine(layout, line, own === "" && line.content.length === 0 ? "" : margin + own),
    ];
  });
  // An ordinary line break would trim the last line. Where that has no text, there is nothing to lose.
  const closing = script.length === 0 ? hardline : [literalline, margin.slice(margin.length / 2)];
  return ["command ", open, shifted, endsAlone ? closing : "", close];
}

/**
 * Cromwell dedents after it substitutes. A line that is flush left, or a placeholder that brings
 * one, leaves all the others as they stand, and a shift would then reach the script.
 */
function canShift(
  { source }: Layout,
  command: CommandSection,
  lines: readonly ScriptLine[],
): boolean {
  const written = lines.filter(({ content }) => content.length > 0);
  const blanks = written.map(({ indentation }) => indentation).join("");
  return (
    !(blanks.includes(" ") && blanks.includes("\t")) &&
    written.every(({ indentation }) => indentation !== "") &&
    !bringsLines(source, command)
  );
}

/** Whether a line break is written in a placeholder, or in a declaration that one uses. */
function bringsLines(source: SourceFile, command: CommandSection): boolean {
  const declarations = declarationsIn(nodesAt(source.tree, command.start)[1] ?? command);
  const reached = new Set<Node>(command.parts.filter(({ kind }) => kind === "Placeholder"));
  for (const next of reached) {
    if (/(?<!\\)(?:\\\\)*\\n|<<</.test(source.textOf(next))) return true;
    walk(next, (inner) => {
      const used = inner.kind === "NameReference" && declarations.get(inner.name);
      if (used) reached.add(used);
    });
  }
  return false;
}

function declarationsIn(task: Node): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const item of childrenOf(task)) {
    for (const node of item.kind === "InputSection" ? item.items : [item]) {
      if (node.kind === "Declaration" && !declarations.has(node.name.name))
        declarations.set(node.name.name, node);
    }
  }
  return declarations;
}

/** Two levels, in the kind of blank that the script's own deeper lines use, so that they never mix. */
function marginFor(layout: Layout, script: readonly ScriptLine[], common: number): string {
  const deeper = script.find(
    ({ indentation, content }) => content.length > 0 && indentation.length > common,
  );
  if (!deeper) return unitOf(layout).repeat(2);
  return deeper.indentation.startsWith("\t")
    ? "\t\t"
    : " ".repeat(2 * (layout.options.tabWidth ?? 0));
}

function unitOf({ options }: Layout): string {
  return options.useTabs ? "\t" : " ".repeat(options.tabWidth ?? 0);
}

/** A placeholder that spans lines is indented from the start of the line on which it begins. */
function printLine(layout: Layout, { content }: ScriptLine, indentation: string): Doc {
  const pieces = content.map((piece) => {
    const printed = typeof piece === "string" ? piece : printPlaceholder(layout, piece);
    return typeof printed === "string" ? printed : dedentToRoot(align(indentation, printed));
  });
  return concat([indentation, concat(pieces)]);
}
