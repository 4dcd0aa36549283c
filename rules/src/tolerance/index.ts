import type { Rule, ToleranceKind } from "@wdl-lint/core";
import { coercionRules } from "./coercions.js";
import { IncompleteCall } from "./incomplete-call.js";
import { spellingRules } from "./spellings.js";
import { structureRules } from "./structure.js";

/** The type sees to it that no kind of tolerance goes without a rule. */
export const toleranceRules: Record<ToleranceKind, Rule> = {
  IncompleteCall,
  ...coercionRules,
  ...spellingRules,
  ...structureRules,
};
