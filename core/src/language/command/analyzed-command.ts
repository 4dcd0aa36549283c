import type { Range } from "../../text/range.js";
import { HOLE, type TextForm } from "../model/command/parts.js";
import type * as Shell from "../model/command/shell.js";
import type { CommandModel, Model } from "../model/model.js";
import type { CommandSection, Placeholder } from "../syntax/tree.js";
import { commandFiles } from "./files/command-files.js";
import { Forms } from "./forms.js";
import { optionsByStatement } from "./options.js";
import { describeError } from "./parsing/error-message.js";
import { EMPTY_SCRIPT, parseScript } from "./parsing/parse-script.js";
import { suppliesSyntax } from "./parsing/supplied-syntax.js";
import { describePlaceholders } from "./placeholders.js";
import { embeddedPrograms } from "./programs.js";
import { ScriptText } from "./script-text.js";
import { variableUses } from "./variables.js";

/** The model of one command. The script is parsed at once, and the rest is derived on demand. */
export class AnalyzedCommand implements CommandModel {
  readonly text: string;
  readonly status: CommandModel["status"];
  readonly error: CommandModel["error"];
  readonly tree: Shell.Block;
  readonly statements: readonly Shell.Statement[];
  readonly commands: readonly Shell.Command[];
  readonly words: readonly Shell.Word[];
  readonly #model: Model;
  readonly #evaluator: Forms;
  readonly #script: ScriptText;
  readonly #forms = new Map<Placeholder, readonly TextForm[]>();
  #placeholders: CommandModel["placeholders"] | undefined;
  #variables: CommandModel["variables"] | undefined;
  #programs: CommandModel["programs"] | undefined;
  #files: CommandModel["files"] | undefined;
  #options: Map<Shell.Statement, ReadonlySet<string>> | undefined;

  constructor(
    model: Model,
    readonly section: CommandSection,
  ) {
    this.#model = model;
    const forms = (this.#evaluator = new Forms(model));
    for (const part of section.parts)
      if (part.kind === "Placeholder") this.#forms.set(part, forms.ofPlaceholder(part));
    this.#script = new ScriptText(section, (node) => (this.#isDollar(node) ? "$" : HOLE));
    this.text = this.#script.text;

    const isForeign = /^\s*#!(?![^\n]*sh\b)\s*\//.test(this.text);
    const parsed = isForeign ? undefined : parseScript(this.#script);
    ({ tree: this.tree, statements: this.statements, words: this.words } = parsed ?? EMPTY_SCRIPT);
    this.commands = this.statements.filter((statement) => statement.kind === "Command");

    const error = parsed && describeError(this.#script, parsed, model.source.text);
    if (!parsed) this.status = isForeign ? "foreign" : "too-complex";
    else if (!error) this.status = "parsed";
    else if (suppliesSyntax(section, this.#forms, this.#stringsNear(error)))
      this.status = "dynamic";
    else this.status = "invalid";
    this.error = this.status === "invalid" ? error : undefined;
  }

  get placeholders(): CommandModel["placeholders"] {
    return (this.#placeholders ??= describePlaceholders(this.#model, this.#forms, this.words));
  }

  get variables(): CommandModel["variables"] {
    return (this.#variables ??= variableUses(this.statements, this.words));
  }

  get programs(): CommandModel["programs"] {
    return (this.#programs ??= embeddedPrograms(this.commands, this.#model.source.text));
  }

  get files(): CommandModel["files"] {
    return (this.#files ??= commandFiles(this.#model, this, this.#evaluator));
  }

  rangeInFile(range: Range): Range {
    return this.#script.rangeInFile(range);
  }

  optionsAt(statement: Shell.Statement): ReadonlySet<string> {
    return (this.#options ??= optionsByStatement(this.statements)).get(statement) ?? new Set();
  }

  /** `String dollar = "$"` with `~{dollar}{name}` is an old way to get `${name}` past WDL. */
  #isDollar(node: Placeholder): boolean {
    const last = this.#forms.get(node)?.at(-1);
    const isDollar = last?.length === 1 && last[0] === "$";
    return isDollar && /[\w{(]/.test(this.#model.source.text.charAt(node.end));
  }

  /** The `String` placeholders on the line of an error and on the lines next to it. */
  #stringsNear({ start }: Range): Placeholder[] {
    const { source } = this.#model;
    const { line } = source.positionAt(start);
    return [...this.#forms.keys()].filter(
      (node) =>
        Math.abs(source.positionAt(node.start).line - line) <= 1 &&
        this.#model.typeOf(node.expression).kind === "String",
    );
  }
}
