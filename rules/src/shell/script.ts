import type { CommandSection, Placeholder, Range } from "@wdl-lint/core";
import { scan, type Scanned } from "./scanner.js";
import { FILLER, MASK } from "./word-scanner.js";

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
      .map((part) =>
        part.kind === "Text" ? part.raw : MASK + FILLER.repeat(part.end - part.start - 1),
      )
      .join("");
    const lines = masked.split(masked.includes("\r") ? /\r\n?|\n/ : "\n");
    const blanks = lines.map((line) => line.search(/[^ \t]|$/));
    // What follows the opening bracket on its own line has no indentation to speak of.
    const indentation = lines.reduce(
      (least, line, index) =>
        index > 0 && /\S/.test(line) ? Math.min(least, blanks[index] ?? 0) : least,
      Infinity,
    );
    let [start, offset] = [0, 0];
    const kept = lines.map((line, index) => {
      const cut = Math.min(indentation, blanks[index] ?? 0);
      this.#lines.push({ start, origin: origin + offset + cut });
      start += line.length - cut + 1;
      offset += line.length + (masked.startsWith("\r\n", offset + line.length) ? 2 : 1);
      return line.slice(cut);
    });
    this.text = `${kept.join("\n")}\n`;
    this.placeholders = command.parts
      .filter((node) => node.kind === "Placeholder")
      .map((node) => {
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

let last: Script | undefined;

/** Several rules read each command in turn, and it is scanned once. */
export function scriptOf(command: CommandSection): Script {
  if (last?.command !== command) last = new Script(command);
  return last;
}
