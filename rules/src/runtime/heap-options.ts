import type { CommandSection, Model, Placeholder, Range } from "@wdl-lint/core";
import { evaluate, type Assumptions } from "../source/evaluation.js";

/** An `-Xmx` or `-Xms` option in a command. */
export interface HeapOption {
  readonly at: Range;
  readonly line: number;
  /** The text before the placeholder, or the whole option if it has none. */
  readonly head: string;
  readonly placeholder?: Placeholder;
  /** The text after the placeholder. */
  readonly tail: string;
}

/** The options of a command, except those in comments and those that the shell completes. */
export function heapOptionsOf({ source }: Model, { parts }: CommandSection): HeapOption[] {
  const options: HeapOption[] = [];
  let [line, isComment] = [0, false];
  parts.forEach((part, index) => {
    if (part.kind !== "Text") return;
    for (const match of part.raw.matchAll(/\n|(?<!\S)#|-Xm[xs][\w.]*/g)) {
      const [head] = match;
      if (head === "\n") [line, isComment] = [line + 1, false];
      else if (head === "#") isComment = true;
      if (isComment || head === "\n") continue;
      const start = part.start + match.index;
      const [next, after] = [parts[index + 1], parts[index + 2]];
      const placeholder =
        start + head.length === part.end && next?.kind === "Placeholder" ? next : undefined;
      const tail = (placeholder && after?.kind === "Text" && /^\w*/.exec(after.raw)?.[0]) || "";
      const end = (placeholder?.end ?? start + head.length) + tail.length;
      if (/^["']?(?:\s|\\\r?\n|>>>|$)/.test(source.text.slice(end, end + 4)))
        options.push({ at: { start, end }, line, head, placeholder, tail });
    }
  });
  return options;
}

/** The option with its placeholder filled in, if its size is known. */
export function textOfOption(
  model: Model,
  { head, placeholder, tail }: HeapOption,
  assumptions?: Assumptions,
): string | undefined {
  const size = placeholder ? evaluate(model, placeholder, assumptions) : "";
  if (size === undefined) return undefined;
  // A `Float` is printed with a decimal point even when it is whole.
  const isFloat = placeholder && model.typeOf(placeholder.expression).kind === "Float";
  const text = `${head}${size}${isFloat && !`${size}`.includes(".") ? ".0" : ""}${tail}`;
  return /^-Xm.-?\d\S*(?: +[a-z]+)?$/i.test(text) ? text : undefined;
}

/** The size of the heap, unless Java rejects the option. */
export function heapBytes(option: string): number | undefined {
  const [, amount, unit = ""] = /^-Xm.(\d+)([kmgt]?)$/i.exec(option) ?? [];
  const bytes = Number(amount) * 1024 ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0);
  return bytes > 0 || (bytes === 0 && option.startsWith("-Xms")) ? bytes : undefined;
}
