import type { TextForm } from "../model/command/parts.js";
import type { Model } from "../model/model.js";
import { stringValue } from "../syntax/strings.js";
import type {
  Declaration,
  Expression,
  FunctionCall,
  NameReference,
  Placeholder,
  StringLiteral,
} from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

/** The texts that an expression can have, and whether it can have no value at all. */
interface Value {
  readonly forms: readonly TextForm[];
  readonly canBeAbsent: boolean;
}

/** Beyond these limits, a value is treated as unknown. */
const MOST = { forms: 32, pieces: 200, characters: 20_000, depth: 40 };

/** Works out the forms of placeholders, following the declarations of their task. */
export class Forms {
  readonly #declarations = new Map<Declaration, Value>();
  #depth = 0;

  constructor(private readonly model: Model) {}

  /** `isGuarded` says that a `defined` test has ruled out absent values. */
  ofPlaceholder({ options, expression }: Placeholder, isGuarded = false): readonly TextForm[] {
    const value = this.#of(expression, isGuarded);
    if (options.length === 0)
      return distinct(value.canBeAbsent ? [...value.forms, []] : value.forms);
    const option = (name: string): readonly TextForm[] | undefined => {
      const given = options.find((each) => each.name.name === name)?.value;
      return given && this.#of(given, isGuarded).forms;
    };
    const [separator, whenTrue, whenFalse] = ["sep", "true", "false"].map(option);
    let { forms } = value;
    if (separator) forms = this.#joined(expression, separator);
    else if (whenTrue ?? whenFalse) forms = [...(whenTrue ?? [[]]), ...(whenFalse ?? [[]])];
    return distinct(value.canBeAbsent ? [...forms, ...(option("default") ?? [[]])] : forms);
  }

  #of(expression: Expression, isGuarded: boolean): Value {
    this.#depth++;
    const value = this.#depth > MOST.depth ? undefined : this.#evaluate(expression, isGuarded);
    this.#depth--;
    const known = value && value.forms.length <= MOST.forms && value.forms.every(isSmall);
    const { forms, canBeAbsent } = known ? value : this.#unknown(expression);
    return { forms, canBeAbsent: canBeAbsent && !isGuarded };
  }

  #evaluate(expression: Expression, isGuarded: boolean): Value | undefined {
    switch (expression.kind) {
      case "Parenthesized":
        return this.#of(expression.expression, isGuarded);
      case "BooleanLiteral":
      case "IntLiteral":
        return present([[String(expression.value)]]);
      case "FloatLiteral":
        return present([[expression.raw]]);
      case "NoneLiteral":
        return { forms: [], canBeAbsent: true };
      case "StringLiteral":
        return this.#ofString(expression, isGuarded);
      case "NameReference":
        return this.#ofName(expression);
      case "FunctionCall":
        return this.#ofCall(expression, isGuarded);
      case "IfThenElse": {
        const isTested = isGuarded || testsPresence(expression.condition);
        const values = [expression.whenTrue, expression.whenFalse].map((branch) =>
          this.#of(branch, isTested && branch.kind !== "NoneLiteral"),
        );
        return {
          forms: values.flatMap(({ forms }) => forms),
          canBeAbsent: values.some(({ canBeAbsent }) => canBeAbsent),
        };
      }
      case "BinaryOperation": {
        const { kind } = this.model.typeOf(expression);
        if (expression.operator !== "+" || (kind !== "String" && kind !== "File")) return undefined;
        const left = this.#of(expression.left, isGuarded);
        const right = this.#of(expression.right, isGuarded);
        return {
          forms: concatenated(left.forms, right.forms),
          canBeAbsent: left.canBeAbsent || right.canBeAbsent,
        };
      }
      default:
        return undefined;
    }
  }

  #unknown(expression: Expression): Value {
    const { kind, optional } = this.model.typeOf(expression);
    const forms = kind === "Boolean" ? [["true"], ["false"]] : [[expression]];
    return { forms, canBeAbsent: optional };
  }

  #ofString(literal: StringLiteral, isGuarded: boolean): Value | undefined {
    let forms: readonly TextForm[] = [[]];
    for (const part of literal.parts) {
      const next =
        part.kind === "Text"
          ? [
              [
                part.raw.includes("\\")
                  ? (stringValue({ ...literal, parts: [part] }) ?? part.raw)
                  : part.raw,
              ],
            ]
          : this.ofPlaceholder(part, isGuarded);
      forms = concatenated(forms, next);
      if (forms.length > MOST.forms || !forms.every(isSmall)) return undefined;
    }
    return present(forms);
  }

  #ofName(name: NameReference): Value | undefined {
    const definition = this.model.definitionOf(name);
    if (definition?.kind !== "variable" || definition.node.kind !== "Declaration") return undefined;
    const { node, role, type } = definition;
    if (!node.value) return undefined;
    const own = this.#unknown(name);
    let value = this.#declarations.get(node);
    if (!value) {
      // A declaration that depends on itself finds this entry.
      this.#declarations.set(node, own);
      this.#declarations.set(node, (value = this.#of(node.value, false)));
    }
    const canBeAbsent = type.optional && value.canBeAbsent;
    // The engine replaces a file's path, so what was written says nothing about the text.
    if (type.kind === "File" || type.kind === "Directory") return { ...own, canBeAbsent };
    const forms = role === "input" ? distinct([...own.forms, ...value.forms]) : value.forms;
    return { forms, canBeAbsent };
  }

  #ofCall({ name, arguments: args }: FunctionCall, isGuarded: boolean): Value | undefined {
    const [first, second] = args;
    if (name.name === "sep" && first && second)
      return present(this.#joined(second, this.#of(first, isGuarded).forms));
    if (name.name !== "select_first" || first?.kind !== "ArrayLiteral") return undefined;
    const choices = [...first.elements, ...args.slice(1)];
    return present(choices.flatMap((choice) => this.#of(choice, false).forms));
  }

  #joined(array: Expression, separators: readonly TextForm[]): TextForm[] {
    const element = [this.#elementOf(array)];
    return [...element, ...concatenated(concatenated(element, separators), element)];
  }

  #elementOf(array: Expression): TextForm {
    const [first, second] = array.kind === "FunctionCall" ? array.arguments : [];
    if (array.kind !== "FunctionCall" || !first) return [array];
    const { name } = array.name;
    if (name === "quote" || name === "squote") {
      const quote = name === "quote" ? '"' : "'";
      return [quote, ...this.#elementOf(first), quote];
    }
    if (!second || (name !== "prefix" && name !== "suffix")) return [array];
    const [affix = []] = this.#of(first, true).forms;
    const element = this.#elementOf(second);
    return name === "prefix" ? [...affix, ...element] : [...element, ...affix];
  }
}

function present(forms: readonly TextForm[]): Value {
  return { forms, canBeAbsent: false };
}

function testsPresence(condition: Expression): boolean {
  let isFound = false;
  walk(condition, (node) => {
    isFound ||= node.kind === "FunctionCall" && node.name.name === "defined";
  });
  return isFound;
}

function isSmall(form: TextForm): boolean {
  return (
    form.length <= MOST.pieces &&
    form.every((piece) => typeof piece !== "string" || piece.length <= MOST.characters)
  );
}

/** Each left form followed by each right form. */
function concatenated(lefts: readonly TextForm[], rights: readonly TextForm[]): TextForm[] {
  const forms: TextForm[] = [];
  for (const left of lefts) {
    for (const right of rights) {
      const last = left.at(-1);
      const first = right[0];
      const form = left.concat(right);
      if (typeof last === "string" && typeof first === "string")
        form.splice(left.length - 1, 2, last + first);
      forms.push(form);
    }
  }
  return forms;
}

function distinct(forms: readonly TextForm[]): readonly TextForm[] {
  if (forms.length < 2) return forms;
  return forms.filter((form, index) => forms.findIndex((other) => isSame(form, other)) === index);
}

function isSame(first: TextForm, second: TextForm): boolean {
  return first.length === second.length && first.every((piece, index) => piece === second[index]);
}
