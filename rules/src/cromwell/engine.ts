import type { TargetEngine } from "@wdl-lint/core";
import { toleranceRules } from "../tolerance/index.js";
import * as rejections from "./rejections.js";

/** Cromwell runs the code that these rules report, but the run can fail because of it. */
const RISKY = ["CircularDefault", "NumberCoercion", "OptionalCoercion", "UnknownEscape"];

/** What `runs_on: [cromwell]` means. */
export const cromwell: TargetEngine = {
  title: "Cromwell",
  rejects: Object.keys(rejections),
  tolerates: Object.entries(toleranceRules)
    .filter(([id, { meta }]) => !meta.likelyBug && !RISKY.includes(id))
    .map(([id]) => id),
};
