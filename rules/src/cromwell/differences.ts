// The rules for what Cromwell accepts, and then fails on or evaluates in its own way.
export { CromwellEscape } from "./run-time/escape.js";
export { CromwellFunctionArgument } from "./run-time/function-argument.js";
export { CromwellIgnoredDefault } from "./run-time/ignored-default.js";
export { CromwellIgnoredOption } from "./run-time/ignored-option.js";
export { CromwellInteger } from "./run-time/integer.js";
export { CromwellOptionalComparison } from "./run-time/optional-comparison.js";
export { CromwellOptionalJoin } from "./run-time/optional-join.js";
