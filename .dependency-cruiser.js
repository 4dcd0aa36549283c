// The direction of imports inside `core`. See docs/architecture.md.

/** The folders of `core/src`. Each may import only from those after it. */
const LAYERS = [
  "host/testing/",
  "host/linter/",
  "host/discovery/",
  "host/config/",
  "host/plugins/",
  "host/contract/",
  "language/inputs/",
  "language/loading/",
  "language/checker/",
  "language/command/",
  "language/model/",
  "language/syntax/",
  "language/[^/]+$",
  "text/",
].map((folder) => `^core/src/${folder}`);

const ENTRY = "^core/src/(?:index|api|inputs)\\.ts$";

export default {
  forbidden: [
    ...LAYERS.slice(1).map((layer, index) => ({
      name: "imports-point-down",
      severity: "error",
      from: { path: layer },
      to: { path: [...LAYERS.slice(0, index + 1), ENTRY] },
    })),
    {
      name: "every-file-has-a-layer",
      severity: "error",
      from: {},
      to: { path: "^core/src/", pathNot: [...LAYERS, ENTRY] },
    },
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
  ],
  options: {
    includeOnly: "^[\\w-]+/src/",
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
