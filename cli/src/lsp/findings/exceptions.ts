import { nodesAt, type Comment, type Edit, type Node, type SourceFile } from "@wdl-lint/core";

/** What an exception may stand above. Between the parts of an expression it would be lost. */
const ELEMENT =
  /^(?:Import|Struct|Enum|Task|Workflow|Declaration|Call|Scatter|Conditional|Attribute|MetaEntry|\w+Section)$/;

const LIST_OF_RULES = /^#@\s*except\s*:\s*[\w@/.-]+(?:\s*,\s*[\w@/.-]+)*/;

/** The edits that would each except a rule for one element around `offset`, from the inside out. */
export function exceptionsAround(source: SourceFile, ruleId: string, offset: number): Edit[] {
  const elements = nodesAt(source.tree, offset).filter(({ kind }) => ELEMENT.test(kind));
  return elements.reverse().flatMap((element) => exceptionAbove(source, ruleId, element) ?? []);
}

function exceptionAbove(source: SourceFile, ruleId: string, { start }: Node): Edit | undefined {
  const { line, column } = source.positionAt(start);
  const indentation = source.text.slice(start - column + 1, start);
  if (indentation.trim() !== "") return undefined;
  const above = source.comments.find(({ end }) => end === source.lines[line - 2]?.end);
  const isOwnLine = above && source.positionAt(above.start).column === column;
  return (
    (isOwnLine ? addedTo(above, ruleId) : undefined) ??
    insertion(start, `#@ except: ${ruleId}\n${indentation}`)
  );
}

/** `start` is past a byte-order mark. */
export function exceptionForFile(source: SourceFile, ruleId: string, start: number): Edit {
  const { comments, text, tree } = source;
  const [first] = comments.filter((comment) => !comment.text.startsWith("#!"));
  // In draft-2, only a blank line tells the file's directive from that of its first element.
  const isForFile =
    first &&
    (tree.version
      ? first.start < tree.version.start
      : first.start === start && /^(?:\r\n|\n|\r(?!\n)){2}/.test(text.slice(first.end)));
  const shebang = text.startsWith("#!", start) ? source.lines[1]?.start : undefined;
  return (
    (isForFile ? addedTo(first, ruleId) : undefined) ??
    insertion(shebang ?? start, `#@ except: ${ruleId}\n\n`)
  );
}

function addedTo({ text, start }: Comment, ruleId: string): Edit | undefined {
  const list = LIST_OF_RULES.exec(text)?.[0];
  // A reason that follows the list was not given for this rule.
  return list === text.trimEnd() ? insertion(start + list.length, `, ${ruleId}`) : undefined;
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
