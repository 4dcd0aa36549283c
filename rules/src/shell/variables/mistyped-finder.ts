import {
  sectionOf,
  walk,
  type CommandModel,
  type Declaration,
  type Model,
  type Range,
  type Report,
  type Shell,
  type Task,
} from "@wdl-lint/core";
import { declarationsOf, nameOf } from "../../command/placeholders.js";
import { programIn } from "../../command/programs.js";
import { oncePerCommand } from "../../command/visiting.js";
import { argumentsOf, excerptOf, programOf } from "../../command/words.js";
import { placeholderFor } from "./advice.js";
import { settingsOf } from "./settings.js";

type MessageId =
  "literal" | "draft2" | "noDollar" | "strayDollar" | "expression" | "bareName" | "substitution";

/** `{name}`, `~name`, `~(name)`, `~[name]` and `~ {name}`. In draft-2, also `~{name}`. */
const MISTYPED =
  /(?<![\w$%@\\{])(?:~ ?)?\{(\w+)\}(?!\})|(?<=\w)~?\{(\w+)\}|~(\w+)|~[([](\w+)[)\]]/g;

/** The inside of a `${…}` that Bash does not understand, but WDL would. */
const EXPRESSION =
  /^\$\{\s*(?:(?:sep|default|true|false)\s*=\s*\S+\s+\S|if\s|["']|\w+(?:\.[A-Za-z]|\(|\s+[-+*/]\s))/;

/** Looks for mistyped placeholders in one task. */
export class MistypedFinder {
  #declarations: Map<string, Declaration> | undefined;

  constructor(
    private readonly model: Model,
    private readonly task: Task,
    private readonly report: (report: Report<MessageId>) => void,
  ) {}

  searchCommand(command: CommandModel): void {
    const { source } = this.model;
    for (const word of command.words) {
      for (const [index, part] of word.parts.entries()) {
        if (part.kind === "Literal") this.#searchLiteral(command, word, part);
        else if (part.kind === "Substitution") this.#checkSubstitution(part);
        else if (part.kind === "Placeholder") this.#checkDollar(command, word, index);
        else if (
          part.kind === "Variable" &&
          source.text.startsWith("${", part.start) &&
          EXPRESSION.test(excerptOf(source, part))
        )
          this.report({ at: part, messageId: "expression" });
      }
      if (word.role === "argument" || word.role === "file") this.#checkBareName(command, word);
    }
  }

  /** No shell reads these strings, so `$name` is plain text too. */
  searchStrings(): void {
    for (const kind of ["OutputSection", "RuntimeSection", "RequirementsSection"] as const) {
      const section = sectionOf(this.task, kind);
      if (!section || !/[~$]|\{\w+\}/.test(this.model.source.textOf(section))) continue;
      walk(section, (node) => {
        if (node.kind !== "StringLiteral") return;
        for (const [index, part] of node.parts.entries()) {
          if (part.kind !== "Text" || !/[~${]/.test(part.raw)) continue;
          for (const { at, name } of this.#matchesIn(part, MISTYPED)) this.#reportLiteral(at, name);
          for (const { at, name } of this.#matchesIn(part, /\$(\w+)/g))
            this.#reportLiteral(at, name);
          if (/(?:^|[/_.-])\$$/.test(part.raw) && node.parts[index + 1] && kind === "OutputSection")
            this.report({ at: { start: part.end - 1, end: part.end }, messageId: "strayDollar" });
        }
      });
    }
  }

  #searchLiteral(command: CommandModel, word: Shell.Word, part: Shell.Literal): void {
    if (!/[~{]/.test(part.value)) return;
    const { text } = this.model.source;
    for (const { at, name } of this.#matchesIn(part, MISTYPED)) {
      const isBraced = text[at.start] === "{";
      // Python, awk and `xargs -I` give braces a meaning of their own, and `~` matches in awk and R.
      const isCode = word.role === "document" || !!programIn(command, word);
      const isPattern = /^(?:xargs|parallel)$/.test(programOf(word.parent));
      const isPlain = part.quoting === "none" && !isPattern;
      const declaration = this.#declarationOf(name);
      if (declaration && text.startsWith("~{", at.start)) this.#reportLiteral(at, name);
      else if (
        declaration &&
        (isPlain ||
          (this.#isUnused(declaration) &&
            !(isCode && isBraced && unbracedNamesOf(command).has(name))))
      )
        this.#reportLiteral(at, name);
      else if (
        isBraced &&
        (isPlain || (part.quoting === "double" && !isCode && !isPattern)) &&
        settingsOf(command).has(name)
      )
        this.report({ at, messageId: "noDollar", data: { text: `{${name}}` } });
    }
  }

  /** `awk '{print $~{column}}'` and `$~{variable_name}` are meant as they are written. */
  #checkDollar(command: CommandModel, word: Shell.Word, index: number): void {
    const part = word.parts[index];
    const placeholder = part?.kind === "Placeholder" && command.placeholders.get(part.node);
    const { text } = this.model.source;
    if (!placeholder || text[part.start - 1] !== "$" || text[part.start - 2] === "\\") return;
    if (part.quoting === "single" || part.quoting === "literal-document") return;
    if (/var|env/i.test(nameOf(placeholder) ?? "")) return;
    if (placeholder.values?.every((value) => settingsOf(command).has(value))) return;
    this.report({ at: { start: part.start - 1, end: part.end }, messageId: "strayDollar" });
  }

  /** `$(threads)` runs a program with the name of an input that is never used. */
  #checkSubstitution(at: Shell.Substitution): void {
    const name = /^\$\((\w+)\)$/.exec(excerptOf(this.model.source, at))?.[1];
    const declaration = name === undefined ? undefined : this.#declarationOf(name);
    if (
      !name ||
      !declaration ||
      !this.#isUnused(declaration) ||
      /^(?:nproc|date|pwd|hostname)$/.test(name)
    )
      return;
    const placeholder = placeholderFor(this.model, declaration);
    if (placeholder)
      this.report({
        at,
        messageId: "substitution",
        data: { name, placeholder },
        related: relatedTo(declaration),
      });
  }

  /** A `File` input that is never used, and whose name is given to a program as a path. */
  #checkBareName(command: CommandModel, word: Shell.Word): void {
    const name = /^[A-Za-z]\w*(?=$|\/)/.exec(word.text)?.[0];
    const declaration = name === undefined ? undefined : this.#declarationOf(name);
    // A short, plain word such as `index` is more likely a subcommand or a keyword.
    if (!name || !declaration || !/_|[a-z][A-Z]/.test(name) || !this.#isUnused(declaration)) return;
    const placeholder = placeholderFor(this.model, declaration);
    if (createdNamesOf(command).has(name) || !placeholder || settingsOf(command).has(name)) return;
    this.report({
      at: word,
      messageId: "bareName",
      data: { name, placeholder },
      related: relatedTo(declaration),
    });
  }

  #reportLiteral(at: Range, name: string): void {
    const declaration = this.#declarationOf(name);
    const placeholder = declaration && placeholderFor(this.model, declaration);
    if (!declaration || !placeholder) return;
    const text = this.model.source.textOf(at);
    const messageId = text.startsWith("~{") ? "draft2" : "literal";
    if (messageId === "draft2" && this.model.source.version !== "draft-2") return;
    this.report({
      at,
      messageId,
      data: { text, name, placeholder },
      related: relatedTo(declaration),
    });
  }

  #matchesIn(range: Range, pattern: RegExp): { at: Range; name: string }[] {
    return Array.from(this.model.source.textOf(range).matchAll(pattern), (match) => ({
      at: { start: range.start + match.index, end: range.start + match.index + match[0].length },
      name: match.slice(1).join(""),
    }));
  }

  #declarationOf(name: string): Declaration | undefined {
    return (this.#declarations ??= declarationsOf(this.task)).get(name);
  }

  #isUnused({ name, env }: Declaration): boolean {
    const definition = this.model.definitionOf(name);
    return !env && definition !== undefined && this.model.referencesTo(definition).length === 0;
  }
}

/** The words that the script creates as a folder or prints. */
const createdNamesOf = oncePerCommand(
  ({ commands }) =>
    new Set(
      commands
        .filter((each) => /^(?:mkdir|echo|printf)$/.test(programOf(each)))
        .flatMap(argumentsOf),
    ),
);

/** The names that appear outside braces, so that an embedded program may have them as variables. */
const unbracedNamesOf = oncePerCommand(({ text }) => new Set(text.match(/(?<![{\w])\w+\b(?!\})/g)));

function relatedTo({ name: { start, end } }: Declaration): Report["related"] {
  return [{ start, end, message: "declared here" }];
}
