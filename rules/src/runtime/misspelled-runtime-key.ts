import { defineRule, isAtLeast, type Attribute } from "@wdl-lint/core";
import { plainName } from "../copy-paste/names.js";
import { inTask } from "../examples.js";
import { replace } from "../source/edits.js";
import { belongsToCluster, CROMWELL_KEYS, nearMiss, RUNTIME_KEYS } from "./keys.js";
import { templatesOf } from "./templates.js";

const KNOWN = new Set([...RUNTIME_KEYS, ...CROMWELL_KEYS]);

/** Keys that some clusters define in their own configuration, and that look like standard ones. */
const CLUSTER_KEYS = /^(?:dx_|memory_?[gm]b$|disk_?[gm]b$|gpus$|queue$)/i;

/** Other words for standard keys, written without case or underscores. */
const SYNONYMS = new Map(
  Object.entries({
    mem: "memory",
    ram: "memory",
    preempt: "preemptible",
    preemptibletries: "preemptible",
    preemptibleattempts: "preemptible",
    retry: "maxRetries",
    retries: "maxRetries",
    maxretry: "maxRetries",
    bootdiskgb: "bootDiskSizeGb",
    bootdisksize: "bootDiskSizeGb",
    dockerimage: "docker",
  }),
);

export const MisspelledRuntimeKey = defineRule({
  meta: {
    description: "The keys of a `runtime` section are spelled as engines expect them.",
    explanation:
      'Cromwell ignores a key that it does not know, and only logs a warning. The task then runs with the default: one CPU, a small disk, no retries or no preemption. `disk` is a real key, but only the TES backend reads it, in the form `"25 GB"`. `cpus` and `mem` are accepted next to a key for a cluster, such as `queue` or `runtime_minutes`. If your cluster defines another key that looks like a standard one, list it in `allowed_runtime_keys`.',
    examples: {
      bad: inTask("1.0", "runtime { preemptable: 3 }"),
      good: inTask("1.0", "runtime { preemptible: 3 }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    options: {
      allowed_runtime_keys: {
        type: "array",
        items: { type: "string" },
        default: [],
        description: "Other keys that your engine reads.",
      },
    },
    messages: {
      misspelled:
        "`{{name}}` is not a standard runtime key, so it is ignored; did you mean `{{nearest}}`?",
      disk: "`disk` is read only by the TES backend, and not in this form; did you mean `disks`?",
    },
  },
  create: ({ source, model, options, report }) => ({
    RuntimeSection({ attributes }) {
      if (isAtLeast(source.version, "1.2")) return;
      const given = new Set(attributes.map(({ key }) => key.name));
      const isCromwellDisk = ({ key, value }: Attribute): boolean =>
        key.name === "disk" &&
        !given.has("disks") &&
        templatesOf(model, value).some(({ text }) => /local-disk|\b(?:HDD|SSD)\b/.test(text));
      for (const attribute of attributes) {
        const { key: at } = attribute;
        const { name } = at;
        if (options.allowed_runtime_keys.includes(name)) continue;
        if (isCromwellDisk(attribute)) report({ at, messageId: "disk", fix: replace(at, "disks") });
        if (KNOWN.has(name) || CLUSTER_KEYS.test(name) || belongsToCluster(name, given)) continue;
        const nearest = SYNONYMS.get(plainName(name)) ?? nearMiss(name, [...KNOWN]);
        // Next to the standard key, the other spelling is meant for another engine.
        if (nearest === undefined || given.has(nearest)) continue;
        report({ at, messageId: "misspelled", data: { name, nearest }, fix: replace(at, nearest) });
      }
    },
  }),
});
