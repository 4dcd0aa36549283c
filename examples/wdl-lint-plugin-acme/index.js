import { definePlugin } from "wdl-lint";
import { ApprovedRegistry } from "./rules/approved-registry.js";
import { NoDownloads } from "./rules/no-downloads.js";
import { WholeResources } from "./rules/whole-resources.js";

export default definePlugin({
  meta: { name: "wdl-lint-plugin-acme", apiVersion: 2 },
  rules: { ApprovedRegistry, NoDownloads, WholeResources },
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
    recommended: {
      rules: {
        "acme/ApprovedRegistry": "error",
        "acme/NoDownloads": "on",
        "acme/WholeResources": "on",
      },
    },
  },
});
