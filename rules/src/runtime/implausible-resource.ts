import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { diskOf, GIBIBYTE, LEAST_MEMORY, memoryOf, qualifierOf } from "./amounts.js";
import { visitingRequirements } from "./attributes.js";

const MOST_MEMORY = 2000 * GIBIBYTE;
const MOST_DISK = 64_000 * GIBIBYTE;
/** Real tasks ask for some tens of times the size of their input. A wrong unit gives a thousand. */
const MOST_GROWTH = 900;

const SIZED = ["input { File bam }", 'Int memory = ceil(size(bam, "GiB")) + 4'];

export const ImplausibleResource = defineRule({
  meta: {
    description: "Memory and disk are requested in the unit in which they were computed.",
    explanation:
      "A number that is computed in gigabytes and requested in megabytes gives the task a thousandth of what it needs. The reverse asks for a machine that does not exist, or for a very expensive disk. The rule evaluates `memory` and `disks` with the default inputs and with input files of 1 GiB.",
    examples: {
      bad: inTask("1.0", ...SIZED, 'runtime { memory: "~{memory} MiB" }'),
      good: inTask("1.0", ...SIZED, 'runtime { memory: "~{memory} GiB" }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["ResourceUnits"],
    messages: {
      small:
        "this asks for only {{amount}} of memory{{when}}; the number is probably in gigabytes, so check the unit",
      large:
        "this asks for {{amount}} of {{resource}}{{when}}; the number is probably in a smaller unit, so check the unit",
    },
  },
  create: ({ model, report }) =>
    visitingRequirements(({ key: { name }, value: at }) => {
      if (name !== "memory" && name !== "disks") return;
      const measure = name === "memory" ? memoryOf : diskOf;
      const amount = measure(model, at, { fileBytes: GIBIBYTE });
      if (!amount || !(amount.bytes > 0)) return;
      const { bytes } = amount;
      const isSmall = name === "memory" && bytes < LEAST_MEMORY;
      if (!isSmall && bytes < MOST_GROWTH * GIBIBYTE) return;
      const growth = (bytes - (measure(model, at, { fileBytes: 0 })?.bytes ?? bytes)) / GIBIBYTE;
      const data = {
        amount: amount.text,
        resource: name === "memory" ? "memory" : "disk",
        when: growth === 0 ? qualifierOf(model, at) : " for input files of 1 GiB",
      };
      if (isSmall) report({ at, messageId: "small", data });
      else if (growth > MOST_GROWTH || bytes > (name === "memory" ? MOST_MEMORY : MOST_DISK))
        report({ at, messageId: "large", data });
    }),
});
