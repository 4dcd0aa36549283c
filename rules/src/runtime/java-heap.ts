import { defineRule, sectionOf, type CommandSection, type Model, type Range } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { evaluate } from "../source/evaluation.js";
import { describeBytes, LEAST_MEMORY, MEBIBYTE, memoryBytes } from "./amounts.js";
import { requirementsOf } from "./attributes.js";

/** `-Xmx8g` in a task with "8 GB" is 7% too large, which is common and rarely fails. */
const MARGIN = 1.1;
const LEAST_HEAP = 65 * MEBIBYTE;

const INPUT = "input { Int memory_gb = 8 }";
const RUNTIME = 'runtime { memory: "~{memory_gb} GiB" }';

export const JavaHeap = defineRule({
  meta: {
    description: "A Java heap size is valid and fits in the task's memory.",
    explanation:
      "If `-Xmx` or `-Xms` is larger than the task's `memory`, Java uses more than the machine has and is killed, usually on the first large sample. Java does not start at all if the size is a fraction, has a unit such as `GB`, or is smaller than `-Xms`. The rule evaluates the sizes with the default inputs.",
    examples: {
      bad: inTask("1.0", INPUT, "command <<< java -Xmx16g -jar picard.jar >>>", RUNTIME),
      good: inTask(
        "1.0",
        INPUT,
        "command <<< java -Xmx~{memory_gb - 1}g -jar picard.jar >>>",
        RUNTIME,
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      large:
        "the Java heap is {{heap}}, but the task has only {{memory}} of memory by default; compute the heap size from the task's memory",
      small: "by default this is `{{option}}`, a Java heap of only {{heap}}; check the unit",
      invalid:
        "by default this is `{{option}}`, which Java rejects; use a whole number above 0, followed by `m` or `g`",
      order:
        "the initial Java heap of {{heap}} is larger than `-Xmx`, so Java does not start; lower `-Xms`",
    },
  },
  create: ({ source, model, report }) => ({
    Task(task) {
      const command = sectionOf(task, "CommandSection");
      if (!command || !source.textOf(command).includes("-Xm")) return;
      const value = requirementsOf(task).find(({ key }) => key.name === "memory")?.value;
      const memory = value && memoryBytes(model, value);
      const options = heapOptionsOf(model, command);
      options.forEach(({ at, option, line }, index) => {
        const bytes = bytesOf(option);
        if (bytes === undefined) return report({ at, messageId: "invalid", data: { option } });
        const heap = describeBytes(bytes);
        const isMaximum = option.startsWith("-Xmx");
        const maximum = [options[index - 1], options[index + 1]].find(
          (other) => other?.line === line && other.option.startsWith("-Xmx"),
        );
        // `ImplausibleResource` reports a task with next to no memory.
        if (memory && memory >= LEAST_MEMORY && bytes > memory * MARGIN) {
          if (!isMaximum && maximum && (bytesOf(maximum.option) ?? 0) >= bytes) return;
          report({ at, messageId: "large", data: { heap, memory: describeBytes(memory) } });
        } else if (isMaximum && bytes < LEAST_HEAP)
          report({ at, messageId: "small", data: { option, heap } });
        else if (!isMaximum && maximum && bytes > (bytesOf(maximum.option) ?? Infinity))
          report({ at, messageId: "order", data: { heap } });
      });
    },
  }),
});

interface HeapOption {
  readonly at: Range;
  /** The option with its placeholder filled in. */
  readonly option: string;
  readonly line: number;
}

/** The `-Xmx` and `-Xms` options whose sizes are known, except those in comments. */
function heapOptionsOf(model: Model, { parts }: CommandSection): HeapOption[] {
  const options: HeapOption[] = [];
  let [line, isComment] = [0, false];
  parts.forEach((part, index) => {
    if (part.kind !== "Text") return;
    for (const match of part.raw.matchAll(/\n|(?<!\S)#|-Xm[xs][\w.]*/g)) {
      let [option] = match;
      if (option === "\n") [line, isComment] = [line + 1, false];
      else if (option === "#") isComment = true;
      if (isComment || option === "\n") continue;
      const start = part.start + match.index;
      let end = start + option.length;
      const [next, after] = [parts[index + 1], parts[index + 2]];
      if (end === part.end && next?.kind === "Placeholder") {
        const size = evaluate(model, next);
        if (size === undefined || after?.kind === "Placeholder") continue;
        const unit = /^\w*/.exec(after?.raw ?? "")?.[0] ?? "";
        // A `Float` is printed with a decimal point even when it is whole.
        const isFloat = model.typeOf(next.expression).kind === "Float" && !`${size}`.includes(".");
        option += `${size}${isFloat ? ".0" : ""}${unit}`;
        end = next.end + unit.length;
      }
      // The shell may supply the size, or the rest of it.
      const isWhole = /^["']?(?:\s|\\\r?\n|>>>|$)/.test(model.source.text.slice(end, end + 4));
      if (isWhole && /^-Xm.-?\d\S*$/.test(option))
        options.push({ at: { start, end }, option, line });
    }
  });
  return options;
}

function bytesOf(option: string): number | undefined {
  const [, amount, unit = ""] = /^-Xm.(\d+)([kmgt]?)$/i.exec(option) ?? [];
  const bytes = Number(amount) * 1024 ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0);
  return bytes > 0 || (bytes === 0 && option.startsWith("-Xms")) ? bytes : undefined;
}
