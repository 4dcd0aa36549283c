import type { Edit, Model } from "@wdl-lint/core";
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { editsToward, markOf, textEditsOf, touches } from "../text.js";
import type { Mark } from "../worker/messages.js";
import type { Workspace } from "../workspace.js";
import { diagnosticOf } from "./diagnostics.js";
import { exceptionForFile, exceptionsAround } from "./exceptions.js";
import { SETUP_ERROR, type Linting } from "./linting.js";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.wdl-lint`;

/** A selection may hold hundreds of findings, and each exception is tried before it is offered. */
const MOST_EXCEPTIONS = 5;

export async function codeActions(
  workspace: Workspace,
  linting: Linting,
  document: TextDocument,
  { range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  const { version } = document;
  const isWanted = (kind: string): boolean =>
    context.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL;
  const selection = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  const all = await linting.findingsOf(document);
  const marks = all.filter((mark) => touches(mark, selection) && mark.ruleId !== SETUP_ERROR);
  const offers = new Offers(linting, document);

  if (isWanted(FIX_ALL)) await offers.fixAll(FIX_ALL);
  if (isWanted(CodeActionKind.QuickFix) && marks.length > 0) {
    for (const mark of marks) {
      offers.fix(mark);
      offers.suggest(mark);
    }
    if (marks.some(({ fix }) => fix?.kind === "safe")) await offers.fixAll(CodeActionKind.QuickFix);
    const model = await workspace.modelOf(workspace.pathOf(document.uri));
    for (const mark of firstOfEachRule(marks, model)) await offers.except(mark, model, all);
  }
  return version === document.version ? offers.actions : [];
}

/** The checker's errors are left out, since no directive turns them off. */
function firstOfEachRule(marks: readonly Mark[], { diagnostics }: Model): Mark[] {
  const byRule = new Map<string, Mark>();
  for (const mark of marks) {
    const isError = diagnostics.some(({ code, end }) => code === mark.ruleId && end === mark.end);
    if (!isError && !byRule.has(mark.ruleId)) byRule.set(mark.ruleId, mark);
  }
  return [...byRule.values()].slice(0, MOST_EXCEPTIONS);
}

class Offers {
  readonly actions: CodeAction[] = [];

  constructor(
    private readonly linting: Linting,
    private readonly document: TextDocument,
  ) {}

  fix(mark: Mark): void {
    if (!mark.fix) return;
    const isSafe = mark.fix.kind === "safe";
    const title = `Fix ${mark.ruleId}${isSafe ? "" : " (unsafe)"}: ${mark.message}`;
    this.actions.push({ ...this.#quickFix(title, mark, mark.fix.edits), isPreferred: isSafe });
  }

  suggest(mark: Mark): void {
    for (const { message, edits } of mark.suggestions ?? [])
      this.actions.push(this.#quickFix(message, mark, edits));
  }

  async fixAll(kind: string): Promise<void> {
    const edits = editsToward(this.document, await this.linting.workers.ask("fix", this.document));
    if (edits.length > 0) this.actions.push(this.#action("Apply all safe fixes", kind, edits));
  }

  async except(mark: Mark, { source }: Model, all: readonly Mark[]): Promise<void> {
    const { ruleId } = mark;
    const here = await this.#firstHarmless(exceptionsAround(source, ruleId, mark.start), all);
    if (here) this.actions.push(this.#quickFix(`Except ${ruleId} here`, mark, [here]));
    const everywhere = exceptionForFile(source, ruleId, markOf(this.document.getText()).length);
    this.actions.push(this.#quickFix(`Except ${ruleId} in this file`, mark, [everywhere]));
  }

  /** Rules have their say on where an exception belongs, so the one that none objects to is taken. */
  async #firstHarmless(edits: readonly Edit[], before: readonly Mark[]): Promise<Edit | undefined> {
    const { document, linting } = this;
    const known = new Set(before.map(({ message }) => message));
    for (const edit of edits) {
      const inserted = textEditsOf(document, [edit]);
      const text = TextDocument.applyEdits(document, inserted);
      const comment = {
        start: edit.start,
        end: edit.start + (inserted[0]?.newText.length ?? 0) - 1,
      };
      const { marks } = await linting.workers.ask("quickLint", document, text);
      if (!marks.some((mark) => touches(mark, comment) && !known.has(mark.message))) return edit;
    }
    return undefined;
  }

  #quickFix(title: string, mark: Mark, edits: readonly Edit[]): CodeAction {
    const action = this.#action(title, CodeActionKind.QuickFix, textEditsOf(this.document, edits));
    return { ...action, diagnostics: [diagnosticOf(this.document, mark)] };
  }

  #action(title: string, kind: string, edits: TextEdit[]): CodeAction {
    return { title, kind, edit: { changes: { [this.document.uri]: edits } } };
  }
}
