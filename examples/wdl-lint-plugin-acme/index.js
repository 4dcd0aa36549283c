import { ApprovedRegistry } from "./rules/approved-registry.js";
import { WholeResources } from "./rules/whole-resources.js";

/** @type {import("@wdl-lint/core").Plugin} */
export default {
  meta: { name: "wdl-lint-plugin-acme" },
  rules: { ApprovedRegistry, WholeResources },
  tags: { Cluster: "What our cluster needs of a task." },
  directives: {
    approved: {
      description: "`#@ approved: TICKET` allows a container from elsewhere.",
      handle({ values, range }, { suppress }) {
        if (values.length > 0) suppress("acme/ApprovedRegistry", range);
      },
    },
  },
  configs: {
    recommended: { rules: { "acme/ApprovedRegistry": "error", "acme/WholeResources": "on" } },
  },
};
