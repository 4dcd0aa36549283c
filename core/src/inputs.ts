// `@wdl-lint/core/inputs`: what an engine needs to read inputs. It is separate from the main entry
// because it loads the parsers of JSON and YAML.
export { bindEntries, type Binding, type BindingEngine } from "./language/inputs/bind.js";
export {
  describeDatum,
  isComment,
  MalformedData,
  valueOfDatum,
  type Datum,
  type Entry,
  type Mapping,
  type Scalar,
  type Sequence,
} from "./language/inputs/datum.js";
export { duplicatesIn } from "./language/inputs/duplicates.js";
export { parseJson } from "./language/inputs/json.js";
export { parametersOf, type Parameter, type Parameters } from "./language/inputs/parameters.js";
export { blankFor } from "./language/inputs/placeholders.js";
export type { InputProblem } from "./language/inputs/problem.js";
export { findTarget } from "./language/inputs/target.js";
export * from "./language/inputs/values.js";
export { parseYaml } from "./language/inputs/yaml.js";
