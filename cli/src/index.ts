export * from "@wdl-lint/core";
export { createLinter } from "./create-linter.js";
