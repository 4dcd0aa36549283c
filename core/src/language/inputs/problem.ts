import type { Suggestion } from "../../text/edit.js";
import type { Range } from "../../text/range.js";

/** Something that is wrong with the inputs of a task or workflow. Later releases may add codes. */
export interface InputProblem {
  readonly code:
    | "UnknownKey"
    | "UnknownMember"
    /** An unknown member that is not a misspelling of a required one, up to WDL 1.1. Cromwell ignores it. */
    | "ExtraMember"
    | "MissingInput"
    | "MissingMember"
    | "WrongValue"
    | "EmptyPath"
    | "UnfilledTemplate"
    | "DuplicateKey"
    | "RepeatedKey";
  /** The input, or the part of its value, such as `main.samples[0].bam`. */
  readonly key: string;
  readonly message: string;
  /** A missing input has no place. */
  readonly at?: Range;
  readonly suggestion?: Suggestion;
}
