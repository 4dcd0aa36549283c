import type { CommandSection, Placeholder, Range } from "@wdl-lint/core";
import { scan, type Scanned } from "./scanner.js";
import { MASK } from "./word-scanner.js";

/** A command as the shell will see it, less its indentation and with its placeholders masked. */
export class Script {
  readonly text: string;
  /** Each placeholder with its range in `text`. */
  readonly placeholders: readonly (Range & { readonly node: Placeholder })[];
  /** Where each line begins, in `text` and in the file. */
  readonly #lines: { readonly start: number; readonly origin: number }[] = [];
  #scanned: Scanned | undefined;

  constructor(readonly command: CommandSection) {
    const origin = command.parts[0]?.start ?? command.end;
    const masked = command.parts
      .map((part) => (part.kind === "Text" ? part.raw : MASK.repeat(part.end - part.start)))
      .join("");
    const lines = Array.from(
      masked.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g),
      ({ 1: line = "", index }) => ({ line, index }),
    );
    // What follows the opening bracket on its own line has no indentation to speak of.
    const indentation = lines.reduce(
      (least, { line, index }) =>
        index === 0 || line.trim() === "" ? least : Math.min(least, line.search(/[^ \t]/)),
      Infinity,
    );
    let text = "";
    for (const { line, index } of lines) {
      const cut = Math.min(indentation, line.search(/[^ \t]|$/));
      this.#lines.push({ start: text.length, origin: origin + index + cut });
      text += `${line.slice(cut)}\n`;
    }
    this.text = text;
    this.placeholders = command.parts.flatMap((node) => {
      if (node.kind !== "Placeholder") return [];
      const start = this.#convert(node.start, "origin", "start");
      return { start, end: start + node.end - node.start, node };
    });
  }

  get scanned(): Scanned {
    return (this.#scanned ??= scan(this.text));
  }

  /** A range of `text` as a range of the file. */
  inFile({ start, end }: Range): Range {
    const last = this.command.parts.at(-1)?.end ?? this.command.end;
    const [from, to] = [start, end].map((offset) =>
      Math.min(this.#convert(offset, "start", "origin"), last),
    );
    return { start: from ?? last, end: to ?? last };
  }

  #convert(offset: number, from: "start" | "origin", to: "start" | "origin"): number {
    let [low, high] = [0, this.#lines.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.#lines[middle]?.[from] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const line = this.#lines[low];
    return line ? line[to] + offset - line[from] : offset;
  }
}

const scripts = new WeakMap<CommandSection, Script>();

/** Several rules read each command, and it is scanned once. */
export function scriptOf(command: CommandSection): Script {
  const script = scripts.get(command) ?? new Script(command);
  scripts.set(command, script);
  return script;
}
