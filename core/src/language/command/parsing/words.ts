import { parseRegion } from "unbash";
import type * as Bash from "unbash";
import type { Draft } from "../../draft.js";
import { HOLE } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import type { Conversion } from "./conversion.js";

type RawWord = Bash.Word | Bash.ArithmeticWord | Bash.HereDocBody;

type ScriptConverter = (
  script: Bash.ParsedScript | undefined,
  role: Shell.Block["role"],
  parent: Shell.Statement,
) => Shell.Block;

/** Text without quotes, expansions or patterns, or a single placeholder. */
const PLAIN = /^(?:[\w./=:,@%+-]+|\ufffc)$/;

interface Span {
  readonly pos: number;
  readonly end: number;
}

/** Converts the parser's words, and finds the placeholders in them. */
export class WordConverter {
  constructor(
    private readonly conversion: Conversion,
    private readonly convertScript: ScriptConverter,
  ) {}

  word(
    raw: RawWord,
    role: Shell.WordRole,
    parent: Shell.Statement,
    quoting: Shell.Quoting = "none",
  ): Shell.Word {
    // Most words are plain text, and the parser need not split those into parts.
    const text = this.conversion.script.text.slice(raw.pos, raw.end);
    if (PLAIN.test(text)) return this.#plain(raw, text, role, parent, quoting);
    return this.#build(raw, role, parent, (word, parts) => {
      if (raw.parts) for (const part of raw.parts) this.#add(part, quoting, word, parts);
      else this.#addText(raw, "value" in raw ? raw.value : raw.text, quoting, parts);
    });
  }

  document({ body, delimiter, operator }: Bash.HereDoc, parent: Shell.Statement): Shell.Word {
    const quoting = delimiter?.quoted ? "literal-document" : "document";
    const addText = (span: Span, parts: Shell.Part[]): void => {
      let text = this.conversion.script.text.slice(span.pos, span.end);
      if (operator === "<<-")
        text = text.replace(span.pos === body.pos ? /^\t+/gm : /(?<=\n)\t+/g, "");
      if (quoting === "document") text = text.replace(/\\\n|\\([$`\\])/g, "$1");
      this.#addText(span, text, quoting, parts);
    };
    return this.#build(body, "document", parent, (word, parts) => {
      if (!body.parts) return addText(body, parts);
      for (const part of body.parts) {
        if (part.type === "Literal") addText(part, parts);
        else this.#add(part, quoting, word, parts);
      }
    });
  }

  /** The operands of an arithmetic expression. A long sum is deep, so this does not recurse. */
  arithmetic(root: Bash.ArithmeticExpression | undefined, parent: Shell.Statement): Shell.Word[] {
    const operands: Shell.Word[] = [];
    const assigned = new Set<Bash.ArithmeticExpression>();
    const pending = root ? [root] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type === "ArithmeticBinary") {
        if (/^(?:[-+*/%&|^]|<<|>>)?=$/.test(node.operator)) assigned.add(node.left);
        pending.push(node.right, node.left);
      } else if (node.type === "ArithmeticUnary") {
        if (node.operator === "++" || node.operator === "--") assigned.add(node.operand);
        pending.push(node.operand);
      } else if (node.type === "ArithmeticTernary") {
        pending.push(node.alternate, node.consequent, node.test);
      } else if (node.type === "ArithmeticGroup") {
        pending.push(node.expression);
      } else {
        operands.push(this.#operand(node, assigned.has(node), parent));
      }
    }
    return operands;
  }

  #operand(
    raw: Bash.ArithmeticWord | Bash.ArithmeticCommandExpansion,
    isAssigned: boolean,
    parent: Shell.Statement,
  ): Shell.Word {
    if (raw.type === "ArithmeticCommandExpansion") {
      return this.#build(raw, "arithmetic", parent, (word, parts) =>
        this.#add({ ...raw, type: "CommandExpansion", script: raw.script }, "none", word, parts),
      );
    }
    const name = /^\$?([A-Za-z_]\w*)(?:\[[^$]*\])?$/.exec(raw.value)?.[1];
    if (name === undefined) return this.word(raw, "arithmetic", parent);
    return this.#build(raw, "arithmetic", parent, ({ start, end }, parts) => {
      const operator = isAssigned ? "=" : undefined;
      parts.push({ kind: "Variable", start, end, quoting: "none", name, operator, operands: [] });
    });
  }

  #plain(
    span: Span,
    text: string,
    role: Shell.WordRole,
    parent: Shell.Statement,
    quoting: Shell.Quoting,
  ): Shell.Word {
    const { start, end } = this.conversion.rangeOf(span);
    const node = text === HOLE ? this.conversion.script.placeholderAt(span.pos) : undefined;
    const part: Shell.Part = node
      ? { kind: "Placeholder", start, end, quoting, node }
      : { kind: "Literal", start, end, quoting, value: text };
    const word = { start, end, role, parts: [part], text, parent };
    this.conversion.words.push(word);
    return word;
  }

  #build(
    span: Span,
    role: Shell.WordRole,
    parent: Shell.Statement,
    fill: (word: Shell.Word, parts: Shell.Part[]) => void,
  ): Shell.Word {
    const { start, end } = this.conversion.rangeOf(span);
    const parts: Shell.Part[] = [];
    const word: Draft<Shell.Word> = { start, end, role, parts, text: "", parent };
    this.conversion.words.push(word);
    fill(word, parts);
    for (const part of parts) word.text += part.kind === "Literal" ? part.value : HOLE;
    return word;
  }

  #add(raw: Bash.WordPart, quoting: Shell.Quoting, word: Shell.Word, parts: Shell.Part[]): void {
    switch (raw.type) {
      case "Literal":
        return this.#addText(raw, raw.value, quoting, parts);
      case "SingleQuoted":
      case "AnsiCQuoted":
        return this.#addText(insideQuotes(raw), raw.value, "single", parts);
      case "DoubleQuoted":
      case "LocaleString":
        if (raw.parts.length === 0) this.#addText(insideQuotes(raw), "", "double", parts);
        for (const part of raw.parts) this.#add(part, "double", word, parts);
        return;
      case "Glob":
      case "ExtendedGlob":
      case "BraceExpansion":
        return this.#addPattern(raw, quoting, word, parts);
      default:
        parts.push(this.#expansion(raw, quoting, word.parent));
    }
  }

  #expansion(
    raw: Extract<Bash.WordPart, { type: `${string}Expansion` | "ProcessSubstitution" }>,
    quoting: Shell.Quoting,
    parent: Shell.Statement,
  ): Shell.Part {
    const { start, end } = this.conversion.rangeOf(raw);
    this.conversion.spend(raw);
    if (raw.type === "CommandExpansion" || raw.type === "ProcessSubstitution") {
      const role = raw.type === "CommandExpansion" ? "substitution" : "process";
      const body = this.convertScript(this.#scriptOf(raw), role, parent);
      return { kind: "Substitution", start, end, quoting, body };
    }
    if (raw.type === "ArithmeticExpansion") {
      const operands = this.arithmetic(raw.expression, parent);
      return { kind: "ArithmeticExpansion", start, end, quoting, operands };
    }
    const braced = raw.type === "ParameterExpansion" ? raw : undefined;
    const name = braced?.parameter ?? raw.text.slice(1);
    const operator = braced?.operation?.operator;
    const operands = (braced ? operandsOf(braced) : []).map((operand) =>
      this.word(operand, "other", parent, quoting),
    );
    return { kind: "Variable", start, end, quoting, name, operator, operands };
  }

  /**
   * For backticks with a backslash inside, the parser gives offsets into a decoded copy. The text
   * as written has the same structure unless it nests backticks, so that is parsed instead.
   */
  #scriptOf(
    raw: Bash.CommandExpansionPart | Bash.ProcessSubstitutionPart,
  ): Bash.ParsedScript | undefined {
    if (raw.script?.source === undefined) return raw.script;
    const written = parseRegion(this.conversion.script.text, raw.pos + 1, raw.end - 1);
    return written.errors?.length || raw.text.includes("\\`") ? undefined : written;
  }

  /** A pattern is literal text, except for the quotes and expansions inside it. */
  #addPattern(
    raw: Bash.GlobPart | Bash.ExtendedGlobPart | Bash.BraceExpansionPart,
    quoting: Shell.Quoting,
    word: Shell.Word,
    parts: Shell.Part[],
  ): void {
    let pos = raw.pos;
    const addTextUpTo = (end: number): void => {
      const text = this.conversion.script.text.slice(pos, end);
      if (text !== "") this.#addText({ pos, end }, text, quoting, parts);
    };
    for (const part of raw.parts ?? []) {
      addTextUpTo(part.pos);
      this.#add(part, quoting, word, parts);
      pos = part.end;
    }
    addTextUpTo(raw.end);
  }

  /** Adds literal text, split at its placeholders. `value` is the text without its escapes. */
  #addText(span: Span, value: string, quoting: Shell.Quoting, parts: Shell.Part[]): void {
    const { script } = this.conversion;
    const addLiteral = (pos: number, to: number, text: string): void => {
      const { start, end } = script.rangeInFile({ start: pos, end: to });
      parts.push({ kind: "Literal", start, end, quoting, value: text });
    };
    if (!value.includes(HOLE)) return addLiteral(span.pos, span.end, value);
    const values = value.split(HOLE);
    let pos = span.pos;
    for (const [index, piece] of script.text.slice(span.pos, span.end).split(HOLE).entries()) {
      if (piece !== "") addLiteral(pos, pos + piece.length, values[index] ?? "");
      pos += piece.length;
      const node = pos < span.end ? script.placeholderAt(pos++) : undefined;
      if (node)
        parts.push({ kind: "Placeholder", start: node.start, end: node.end, quoting, node });
    }
  }
}

function insideQuotes({ pos, end, text }: Span & { readonly text: string }): Span {
  const start = pos + (text.startsWith("$") ? 2 : 1);
  return { pos: start, end: Math.max(start, end - 1) };
}

function operandsOf({ index, operation }: Bash.ParameterExpansionPart): Bash.Word[] {
  const operands = [index];
  if (operation?.type === "Replace") operands.push(operation.pattern, operation.replacement);
  else if (operation?.type === "Slice") operands.push(operation.offset, operation.length);
  else if (operation && "operand" in operation) operands.push(operation.operand);
  return operands.filter((operand) => operand !== undefined);
}
