import { definePlugin } from "@wdl-lint/core";
import { cromwell } from "./cromwell/engine.js";
import { except } from "./directives/except.js";
import { miniwdl } from "./directives/miniwdl.js";
import { presetsOf } from "./presets.js";
import * as lintRules from "./rules.js";
import { TAGS } from "./tags.js";
import { toleranceRules } from "./tolerance/index.js";

const rules = { ...toleranceRules, ...lintRules };

/** The built-in plugin. */
export default definePlugin({
  meta: { name: "@wdl-lint/rules" },
  rules,
  tags: TAGS,
  directives: { except, miniwdl },
  runsOn: { cromwell },
  configs: presetsOf(rules),
});
