export { EmbeddedExpansion } from "./embedded-expansion.js";
export { EmbeddedPlaceholder } from "./embedded-placeholder.js";
export { EmbeddedPythonType } from "./embedded-python-type.js";
export { EmbeddedPython } from "./embedded-python.js";
export { EmbeddedSyntax } from "./embedded-syntax.js";
