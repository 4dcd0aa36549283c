import { defineRule, isAtLeast, listOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { replace } from "../source/edits.js";
import { keywordOf } from "../source/spaces.js";
import { belongsToCluster, CROMWELL_KEYS, nearMiss, RUNTIME_KEYS } from "./keys.js";

const NAMES = { type: "array", items: { type: "string" }, default: [] } as const;

export const ExpectedRuntimeKeys = defineRule({
  meta: {
    description: "A `runtime` section has the recommended keys, and no unknown ones.",
    explanation:
      "WDL 1.0 recommends `docker` and `memory`, and 1.1 `container`. Engines ignore a key that they do not know, so a misspelled one silently gets the default. The specification's keys, Cromwell's, and those of DNAnexus that begin with `dx_` are known. Since 1.0 allows any key, only near misses are reported there.",
    examples: {
      bad: inTask(
        "1.0",
        "runtime {",
        '    docker: "ubuntu:24.04"',
        '    memory: "4 GiB"',
        "    preemtible: 3",
        "}",
      ),
      good: inTask(
        "1.0",
        "runtime {",
        '    docker: "ubuntu:24.04"',
        '    memory: "4 GiB"',
        "    preemptible: 3",
        "}",
      ),
    },
    tags: ["Completeness", "Deprecated"],
    fixable: "unsafe",
    yieldsTo: ["MisspelledRuntimeKey"],
    aliases: {
      UnknownRuntimeKeys: ["unknown", "misspelt"],
      RecommendedRuntimeKeys: ["missing"],
      DeprecatedRuntimeKey: ["docker"],
    },
    options: {
      allowed_runtime_keys: { ...NAMES, description: "Further keys that your engine reads." },
      required_runtime_keys: { ...NAMES, description: "Further keys that every task must set." },
    },
    messages: {
      missing: "this `runtime` lacks {{keys}}",
      docker: "`docker` is deprecated from WDL 1.1 on; write `container`",
      unknown: "`{{name}}` is not a runtime key of the specification or of Cromwell",
      misspelt: "`{{name}}` is not a known key, so engines ignore it; did you mean `{{nearest}}`?",
    },
  },
  create: ({ source: { text, version }, options, report }) => ({
    RuntimeSection(section) {
      if (isAtLeast(version, "1.2")) return;
      const isOld = version !== "1.1";
      const known = [
        ...RUNTIME_KEYS,
        ...CROMWELL_KEYS,
        ...options.allowed_runtime_keys,
        ...options.required_runtime_keys,
      ];
      const given = new Set(section.attributes.map(({ key }) => key.name));
      const meant = new Set(given);
      for (const { key } of section.attributes) {
        const { name } = key;
        if (name === "docker" && !isOld && !options.allowed_runtime_keys.includes(name)) {
          meant.add("container");
          report({
            at: key,
            messageId: "docker",
            fix: given.has("container") ? undefined : replace(key, "container"),
          });
        }
        if (known.includes(name) || name.startsWith("dx_")) continue;
        const unset = known.filter((other) => !given.has(other));
        const nearest = belongsToCluster(name, given) ? undefined : nearMiss(name, unset);
        if (nearest !== undefined) {
          meant.add(nearest);
          report({
            at: key,
            messageId: "misspelt",
            data: { name, nearest },
            fix: replace(key, nearest),
          });
        } else if (!isOld) {
          report({ at: key, messageId: "unknown", data: { name } });
        }
      }
      if (given.has("docker")) meant.add("container");
      const wanted = [
        ...(isOld ? ["docker", "memory"] : ["container"]),
        ...options.required_runtime_keys,
      ];
      const missing = wanted.filter((key) => !meant.has(key));
      if (missing.length > 0)
        report({
          at: keywordOf(text, section),
          messageId: "missing",
          data: { keys: listOf(missing) },
        });
    },
  }),
});
