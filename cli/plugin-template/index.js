import { definePlugin } from "wdl-lint";
import { FewInputs } from "./rules/few-inputs.js";

export default definePlugin({
  meta: { name: "PACKAGE_NAME", apiVersion: 2 },
  rules: { FewInputs },
  configs: {
    recommended: { rules: { "RULE_PREFIX/FewInputs": "on" } },
  },
});
