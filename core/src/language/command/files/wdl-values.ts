import type { TextForm } from "../../model/command/parts.js";
import type { Model } from "../../model/model.js";
import { stringValue } from "../../syntax/strings.js";
import type { Expression, FunctionCall, Placeholder } from "../../syntax/tree.js";
import type { Forms } from "../forms.js";
import { combined, limited, UNKNOWN, type Alternatives } from "./alternatives.js";
import { literal, type Values } from "./values.js";

const MOST_DEPTH = 20;

/** A regular expression that matches one literal suffix, such as `\.bam$`. */
const SUFFIX = /^((?:\\?\.|[\w-])+)\$$/;

/** Turns the WDL expressions of a task into patterns. */
export class WdlValues {
  readonly #known = new Map<Expression, Alternatives>();
  #depth = 0;

  constructor(
    private readonly model: Model,
    private readonly forms: Forms,
    private readonly values: Values,
  ) {}

  ofExpression(expression: Expression): Alternatives {
    const { start, end } = expression;
    const node: Placeholder = {
      kind: "Placeholder",
      sigil: "~",
      options: [],
      expression,
      start,
      end,
    };
    return this.ofForms(this.forms.ofPlaceholder(node));
  }

  ofForms(forms: readonly TextForm[]): Alternatives {
    const all: string[] = [];
    for (const form of forms) {
      let texts: Alternatives | undefined;
      for (const piece of form) {
        const next = typeof piece === "string" ? [literal(piece)] : this.#of(piece);
        texts = texts ? combined(texts, next) : next;
      }
      for (const text of texts ?? [""]) all.push(text);
    }
    return limited(all);
  }

  /** The patterns of an expression that `Forms` does not look into. */
  #of(expression: Expression): Alternatives {
    let texts = this.#known.get(expression);
    if (texts) return texts;
    if (this.#depth >= MOST_DEPTH) return UNKNOWN;
    // A declaration that depends on itself finds this entry.
    this.#known.set(expression, UNKNOWN);
    this.#depth++;
    texts = this.#evaluate(expression) ?? [this.#opaque(expression)];
    this.#depth--;
    this.#known.set(expression, texts);
    return texts;
  }

  #evaluate(expression: Expression): Alternatives | undefined {
    if (expression.kind === "FunctionCall") return this.#ofCall(expression);
    if (expression.kind !== "NameReference") return undefined;
    const definition = this.model.definitionOf(expression);
    if (definition?.kind !== "variable" || definition.node.kind !== "Declaration") return undefined;
    const { role, node } = definition;
    return role !== "input" && node.value ? this.ofExpression(node.value) : undefined;
  }

  #ofCall(call: FunctionCall): Alternatives | undefined {
    const { values } = this;
    const [first, second, third] = call.arguments;
    if (!first) return undefined;
    if (call.name.name === "basename") {
      const suffixes = second ? this.ofExpression(second) : [""];
      return combined(this.ofExpression(first), suffixes, (path, suffix) =>
        values.withoutSuffix(values.basename(path), suffix),
      );
    }
    if (call.name.name !== "sub" || second?.kind !== "StringLiteral") return undefined;
    const suffix = SUFFIX.exec(stringValue(second) ?? "")?.[1]?.replaceAll("\\", "");
    if (suffix === undefined || third?.kind !== "StringLiteral") return undefined;
    // The replacement is added on the assumption that the text has the suffix.
    const stems = this.ofExpression(first).map((text) => values.withoutSuffix(text, suffix));
    return combined(stems, this.ofExpression(third));
  }

  #opaque(expression: Expression): string {
    const text = this.model.source.textOf(expression);
    return this.values.add(`wdl\0${text}`, this.#kindOf(expression), `~{${text}}`);
  }

  #kindOf(expression: Expression): "file" | "input" | "computed" {
    let root = expression;
    while (root.kind === "MemberAccess" || root.kind === "IndexAccess") root = root.target;
    const definition = root.kind === "NameReference" ? this.model.definitionOf(root) : undefined;
    if (definition?.kind !== "variable" || definition.role !== "input") return "computed";
    const type = this.model.typeOf(expression);
    if (type.kind === "File" || type.kind === "Directory") return "file";
    return type.kind === "Array" ? "computed" : "input";
  }
}
