import { defineRule, sectionOf, type Expression, type Model } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import type { Assumptions } from "../source/evaluation.js";
import { valueOf } from "../source/values.js";
import { GIBIBYTE, LEAST_MEMORY, MEBIBYTE, memoryOf, qualifierOf } from "./amounts.js";
import { requirementsOf, variablesBehind } from "./attributes.js";
import { heapBytes, heapOptionsOf, textOfOption, type HeapOption } from "./heap-options.js";

/** `-Xmx8g` in a task with "8 GB" is 7% too large, which is common and rarely fails. */
const MARGIN = 1.1;
/** The ratio of Java's `g` to `GB`, rounded up. */
const BINARY_EXCESS = 1.075;
const LEAST_HEAP = 65 * MEBIBYTE;
/** Usual values for a memory input, in gigabytes and in megabytes. */
const USUAL_VALUES = [8, 8000];

const INPUT = "input { Int memory_gb = 8 }";
const RUNTIME = 'runtime { memory: "~{memory_gb} GiB" }';

export const JavaHeap = defineRule({
  meta: {
    description: "A Java heap size is valid and fits in the task's memory.",
    explanation:
      "If `-Xmx` or `-Xms` is larger than the task's `memory`, Java uses more than the machine has and is killed, usually on the first large sample. Java does not start at all if the size is a fraction, has a unit such as `GB`, or is smaller than `-Xms`. The rule evaluates the sizes with the default inputs. If the memory comes from a required input, the rule tries a small, a usual and a large value, and reports a problem only if all three have it.",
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
        "`{{option}}` is more than the task's {{memory}} of memory{{when}}; make the Java heap smaller than the memory",
      small: "the Java heap is only `{{option}}`{{when}}; check the unit",
      invalid:
        "Java rejects the heap size `{{option}}`{{when}}; use a whole number above 0, directly followed by `m` or `g`",
      order: "`{{option}}` is larger than `-Xmx`{{when}}, so Java does not start; lower `-Xms`",
    },
  },
  create: ({ source, model, report }) => ({
    Task(task) {
      const command = sectionOf(task, "CommandSection");
      if (!command || !source.textOf(command).includes("-Xm")) return;
      const memory = requirementsOf(task).find(({ key }) => key.name === "memory")?.value;
      const options = heapOptionsOf(model, command);
      options.forEach((option, index) => {
        const maximum = [options[index - 1], options[index + 1]].find(
          (other) => other?.line === option.line && other.head.startsWith("-Xmx"),
        );
        const heap = { model, option, maximum, memory };
        const isKnown = textOfOption(model, option) !== undefined;
        const problem = isKnown ? problemByDefault(heap) : problemForAnyInput(heap);
        if (problem) report({ at: option.at, ...problem });
      });
    },
  }),
});

interface Heap {
  readonly model: Model;
  readonly option: HeapOption;
  /** The `-Xmx` next to the option. */
  readonly maximum: HeapOption | undefined;
  readonly memory: Expression | undefined;
}

interface Problem {
  readonly messageId: "large" | "small" | "invalid" | "order";
  readonly data: Readonly<Record<string, string>>;
}

function problemByDefault(heap: Heap): Problem | undefined {
  const problem = problemOf(heap, MARGIN);
  if (!problem) return undefined;
  const { messageId, data } = problem;
  const causes = [
    heap.option.placeholder,
    messageId === "large" ? heap.memory : undefined,
    messageId === "order" ? heap.maximum?.placeholder : undefined,
  ].filter((node) => node !== undefined);
  return { messageId, data: { ...data, when: qualifierOf(heap.model, ...causes) } };
}

/** The problem of a heap that is computed from the same required input as the memory. */
function problemForAnyInput(heap: Heap): Problem | undefined {
  const { model, option, memory } = heap;
  if (!memory || !option.placeholder) return undefined;
  const variable = [...variablesBehind(model, memory)].find(
    (each) =>
      each.role === "input" &&
      !each.type.optional &&
      !valueOf(each) &&
      (each.type.kind === "Int" || each.type.kind === "Float"),
  );
  if (!variable) return undefined;
  const given = (value: number): Assumptions => ({ input: { variable, value } });
  const usual = USUAL_VALUES.find(
    (value) => (memoryOf(model, memory, given(value))?.bytes ?? 0) >= GIBIBYTE,
  );
  const problem = usual && problemOf(heap, MARGIN, given(usual));
  if (!problem) return undefined;
  const { messageId, data } = problem;
  // For a large value a fixed excess is within `MARGIN`, so only the units are allowed for.
  const margin = data.memory?.includes("i") ? 1 : BINARY_EXCESS;
  return [usual / 2, usual * 8].every(
    (value) => problemOf(heap, margin, given(value))?.messageId === messageId,
  )
    ? { messageId, data: { ...data, when: ` when \`${variable.name}\` is ${usual}` } }
    : undefined;
}

function problemOf(heap: Heap, margin: number, assumptions?: Assumptions): Problem | undefined {
  const { model } = heap;
  const option = textOfOption(model, heap.option, assumptions);
  if (option === undefined) return undefined;
  const bytes = heapBytes(option);
  if (bytes === undefined) return { messageId: "invalid", data: { option } };
  const isMaximum = option.startsWith("-Xmx");
  const maximum = isMaximum ? undefined : heap.maximum;
  const limit = maximum && heapBytes(textOfOption(model, maximum, assumptions) ?? "");
  const memory = heap.memory && memoryOf(model, heap.memory, assumptions);
  // `ImplausibleResource` reports a task with almost no memory.
  if (memory && memory.bytes >= LEAST_MEMORY && bytes > memory.bytes * margin) {
    // The finding for `-Xmx` covers both options.
    if (limit !== undefined && limit >= bytes) return undefined;
    return { messageId: "large", data: { option, memory: memory.text } };
  }
  if (isMaximum && bytes < LEAST_HEAP) return { messageId: "small", data: { option } };
  return bytes > (limit ?? Infinity) ? { messageId: "order", data: { option } } : undefined;
}
