import { defineRule, sectionOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { wordsOf } from "../naming/cases.js";
import { scopesWithUnused } from "../unused/scopes.js";
import { isUnused } from "../unused/usage.js";
import { requirementsOf, variablesBehind } from "./attributes.js";

/** Names for what the task as a whole gets. `java_mem` or `sort_threads` are for one tool. */
const NAMES = {
  cpu: /^(?:(?:n|num|machine|runtime)_?)?(?:cpus?|cores|cpu_cores|cpu_count)$/,
  memory: /^(?:(?:machine|runtime|total)_)?(?:mem|memory|ram)(?:_size)?(?:_[mg]_?i?_?b?)?$/,
};

/** The other keys. A tool may have its own use for such a value, so only an unused one counts. */
const OTHER_NAMES = Object.entries({
  disks: /^disk(?:_size|_space)?(?:_g_?i?_?b)?$/,
  docker: /^(?:docker|container)(?:_image)?$/,
  preemptible: /^(?:num_)?preempt(?:ible)?(?:_tries|_attempts|_count)?$/,
  maxRetries: /^max_retries$/,
  bootDiskSizeGb: /^boot_disk(?:_size)?(?:_gb)?$/,
  cpuPlatform: /^cpu_platform$/,
  zones: /^zones$/,
});

export const IgnoredResourceInput = defineRule({
  meta: {
    description: "An input named after a resource reaches the runtime section.",
    explanation:
      "A user who increases an input such as `cpu` or `memory_gb` expects a larger machine. If the input is unused, nothing changes. If only the command uses it, the tool tries to use memory or cores that the machine does not have. The rule also reports an unused input or declaration that is named after the disk, the image, preemption, retries, zones or the CPU platform.",
    examples: {
      bad: inTask(
        "1.1",
        "input { Int cpu = 8 }",
        "command <<< sort --parallel ~{cpu} names.txt >>>",
        "runtime { cpu: 1 }",
      ),
      good: inTask(
        "1.1",
        "input { Int cpu = 8 }",
        "command <<< sort --parallel ~{cpu} names.txt >>>",
        "runtime { cpu: cpu }",
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MistypedPlaceholder"],
    messages: {
      ignored:
        "the input `{{name}}` never reaches the runtime section, so it does not set the task's `{{key}}`",
      unused: "`{{name}}` is computed but never used, so it does not set the task's `{{key}}`",
    },
  },
  create({ model, report }) {
    for (const { owner, unused } of scopesWithUnused(model)) {
      for (const { name, nameRange: at, role } of owner.kind === "Task" ? unused : []) {
        const words = wordsOf(name).join("_");
        const key = OTHER_NAMES.find(([, pattern]) => pattern.test(words))?.[0];
        if (key === undefined) continue;
        report({ at, messageId: role === "input" ? "ignored" : "unused", data: { name, key } });
      }
    }
    for (const { node: task, inputs } of model.tasks.values()) {
      const likely = [...inputs.values()].filter(({ name }) => /cpu|cores|mem|ram/i.test(name));
      const candidates = likely.flatMap((input) => {
        const name = wordsOf(input.name).join("_");
        const key = (["cpu", "memory"] as const).find((each) => NAMES[each].test(name));
        return key && ["Int", "Float", "String"].includes(input.type.kind) ? { input, key } : [];
      });
      if (candidates.length === 0 || task.kind !== "Task") continue;
      const attributes = [
        ...requirementsOf(task),
        ...(sectionOf(task, "HintsSection")?.attributes ?? []),
      ];
      const reaching = variablesBehind(model, ...attributes);
      for (const { input, key } of candidates) {
        if (reaching.has(input)) continue;
        // If the command uses it and another input sets the key, it is the tool's own share.
        const setting = attributes.filter((attribute) => attribute.key.name === key);
        const others = variablesBehind(model, ...setting);
        const isToolsOwn =
          !isUnused(model, input) && [...inputs.values()].some((other) => others.has(other));
        if (isToolsOwn) continue;
        report({ at: input.nameRange, messageId: "ignored", data: { name: input.name, key } });
      }
    }
  },
});
