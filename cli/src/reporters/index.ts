import { definePlugin, type Reporter } from "@wdl-lint/core";

function lazily(load: () => Promise<{ default: Reporter }>): Reporter {
  return async (results, context) => (await load()).default(results, context);
}

/** The built-in formats, as a plugin like any other. */
export default definePlugin({
  meta: { name: "wdl-lint" },
  reporters: {
    frames: lazily(() => import("./frames.js")),
    summary: lazily(() => import("./summary.js")),
    json: lazily(() => import("./json.js")),
    sarif: lazily(() => import("./sarif.js")),
    github: lazily(() => import("./github.js")),
    junit: lazily(() => import("./junit.js")),
  },
});
