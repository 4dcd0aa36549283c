import type { CommandModel, Shell, SourceFile } from "@wdl-lint/core";
import { isOption, nameOf, onlyPlaceholderOf, textsOf } from "../../command/placeholders.js";
import { outerStatementOf, previousOf } from "../../command/structure.js";
import { programOf } from "../../command/words.js";
import { wordsOf } from "../../naming/cases.js";
import { breaksIn, indentationAt, startsLine } from "../../source/spaces.js";
import { isRead } from "../variables/settings.js";

const DATA_FORMATS =
  "bam|bai|cram|crai|sam|vcf|bcf|tbi|csi|bed|bw|bb|gtf|gff3?|fa|fasta|fai|fq|fastq|dict|txt|tsv|csv|json|ya?ml|h5|h5ad|loom|db|log|html|pdf|png|gz|bgz|bz2|zip|tar|tgz";
const DATA_FILE = new RegExp(`\\.(?:${DATA_FORMATS})$`);
const DATA_WORD = new RegExp(`^(?:${DATA_FORMATS}|read|ref|reference|index)s?$`);
const PROGRAM_WORD =
  /^(?:script|exe|exec|executable|bin|binary|tool|program|sh|py|pl|cmd|wrapper)$/;

type StrayKind = "option" | "file" | "argument" | "redirection";

/** What a command is, if it looks like the rest of another command. */
export function strayArgumentKindOf(
  command: CommandModel,
  statement: Shell.Command,
  source: SourceFile,
): StrayKind | undefined {
  const kind = kindOf(command, statement, source);
  if (!kind) return undefined;
  return followsSuppliedBackslash(command, statement, source) ? undefined : kind;
}

/** `~{if paired then "--paired \\" else "\\"}` continues its line. */
function followsSuppliedBackslash(
  command: CommandModel,
  statement: Shell.Command,
  source: SourceFile,
): boolean {
  const last = commandOnLineAbove(statement, source)?.words.at(-1)?.parts.at(-1);
  const placeholder = last?.kind === "Placeholder" && command.placeholders.get(last.node);
  return !!placeholder && textsOf(placeholder).some((text) => text.endsWith("\\"));
}

function kindOf(
  command: CommandModel,
  statement: Shell.Command,
  source: SourceFile,
): StrayKind | undefined {
  const [word] = statement.words;
  if (!word) return wordlessKindOf(command, statement, source);
  if (/^--?[A-Za-z]/.test(word.text)) return "option";
  if (DATA_FILE.test(word.text) && !/[=\s]/.test(word.text)) return "file";
  const [first] = word.parts;
  const placeholder = first?.kind === "Placeholder" && command.placeholders.get(first.node);
  if (!placeholder) return undefined;
  if (isOption(placeholder)) return "option";

  const { type } = placeholder;
  const { kind } = type.kind === "Array" ? type.element : type;
  const isAlone = onlyPlaceholderOf(command, word) && placeholder.node.options.length === 0;
  if ((kind === "Int" || kind === "Float") && isAlone) return "argument";
  const names = wordsOf(nameOf(placeholder) ?? "");
  if (kind === "Boolean" || names.some((name) => PROGRAM_WORD.test(name))) return undefined;
  const previous = commandOnLineAbove(statement, source);
  const isAligned = previous !== undefined && isAlignedWithArguments(statement, previous, source);
  if (kind !== "File" || word.parts.length > 1) return isAligned ? "argument" : undefined;
  const isData = names.some((name) => DATA_WORD.test(name));
  return isData || (isAligned && programOf(previous) !== "chmod") ? "file" : undefined;
}

/** `> out.txt` and Picard's `OUTPUT=out.bam` are valid on their own, so their place must give them away. */
function wordlessKindOf(
  command: CommandModel,
  statement: Shell.Command,
  source: SourceFile,
): "argument" | "redirection" | undefined {
  const previous = commandOnLineAbove(statement, source);
  if (!previous || previous.words.length === 0) return undefined;
  const [assignment] = statement.assignments;
  if (assignment) {
    const isSetting =
      /^[A-Z][A-Z_\d]*=/.test(previous.words.at(-1)?.text ?? "") && !/[a-z]/.test(assignment.name);
    const isContinued = isSetting && breaksIn(source.text, previous) > 0;
    return isContinued && !isRead(command, assignment.name) ? "argument" : undefined;
  }
  const [redirect] = statement.redirects;
  const isRedirected = previous.redirects.some(
    ({ descriptor, operator }) => descriptor === redirect?.descriptor && operator.includes(">"),
  );
  if (!redirect?.target || isRedirected) return undefined;
  const isIndented =
    indentationAt(source, statement.start).length > indentationAt(source, previous.start).length;
  // A script may empty a file before it appends to it.
  const isAppendedTo = (): boolean => command.text.includes(">>");
  return isIndented || (breaksIn(source.text, previous) > 0 && !isAppendedTo())
    ? "redirection"
    : undefined;
}

/** The simple command that ends on the line above, if this statement starts its own line. */
function commandOnLineAbove(
  statement: Shell.Statement,
  source: SourceFile,
): Shell.Command | undefined {
  const outer = outerStatementOf(statement);
  if (outer.start !== statement.start || !startsLine(source.text, statement.start))
    return undefined;
  let previous = previousOf(outer);
  while (previous && "statements" in previous) previous = previous.statements.at(-1);
  if (previous?.kind !== "Command") return undefined;
  return breaksIn(source.text, { start: previous.end, end: statement.start }) === 1
    ? previous
    : undefined;
}

/** Whether the statement is indented like the continuation lines of the previous command. */
function isAlignedWithArguments(
  statement: Shell.Statement,
  previous: Shell.Command,
  source: SourceFile,
): boolean {
  const [own, first, last] = [statement.start, previous.start, previous.end - 1].map(
    (offset) => indentationAt(source, offset).length,
  );
  return own === last && (own ?? 0) > (first ?? 0);
}
