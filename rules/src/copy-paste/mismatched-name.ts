import {
  defineRule,
  type Expression,
  type Identifier,
  type Model,
  type Node,
} from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { haveSameType, variableOf } from "../source/values.js";
import { isCompanion } from "../unused/companions.js";
import { counterpartOf, partsOf } from "./names.js";
import { Neighbors } from "./neighbors.js";

const MAY_BE_INDEX = /ind[ei]|idx|[bf]ai|crai|tbi|csi/i;

const INPUT = "input { File tumor_reads  File normal_reads }";
const TUMOR = "File tumor_bam = tumor_reads";

export const MismatchedName = defineRule({
  meta: {
    description: "A call input or declaration does not get the opposite of what its name says.",
    explanation:
      "When a line is copied for the second read, haplotype or sample, it is easy to change only its left side. Both values have the same type, so the run succeeds with the wrong data. The rule knows pairs such as `1` and `2`, `tumor` and `normal`, `min` and `max`, and a data file and its index. It reports a value only if a value with the matching name exists.",
    examples: {
      bad: inWorkflow("1.0", INPUT, TUMOR, "File normal_bam = tumor_reads"),
      good: inWorkflow("1.0", INPUT, TUMOR, "File normal_bam = normal_reads"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      mismatched:
        "`{{name}}` gets `{{value}}`, which does not match its name; did you mean `{{better}}`?",
    },
  },
  create({ source, model, report }) {
    const neighbors = new Neighbors(model);
    const check = (at: Identifier, value: Expression | undefined, owner?: Node): void => {
      const given = value && nameIn(model, value);
      if (!value || given === undefined || given === at.name) return;
      const counterpart = counterpartOf(given, at.name);
      const wanted = counterpart ? [counterpart.join("_")] : [];
      if (MAY_BE_INDEX.test(at.name)) {
        const type = model.typeOf(value);
        if (isCompanion(at.name, type) && !isCompanion(given, type))
          wanted.push(...indexesOf(given));
      }
      for (const key of wanted) {
        const names = neighbors.of(value, owner);
        // The declared types are compared, because a scatter changes both in the same way.
        const [own, better] = [names.get(partsOf(given).join("_")), names.get(key)];
        if (!own || !better || !haveSameType(own.type, better.type)) continue;
        if (better.nameRange.start === at.start) continue;
        const text = source.textOf(value);
        const data = { name: at.name, value: text, better: text.replace(/\w+$/, better.name) };
        const related =
          value.kind === "NameReference"
            ? [{ ...better.nameRange, message: `\`${better.name}\` is declared here` }]
            : [];
        return report({ at, messageId: "mismatched", data, related });
      }
    };
    return {
      CallInput({ name, value }, ancestors) {
        // `call trim as trim_2 { input: read1 = read2 }` names the side that it is about.
        const call = ancestors.at(-1);
        const alias = call?.kind === "Call" ? call.alias?.name : undefined;
        if (!alias || !counterpartOf(name.name, alias)) check(name, value, ancestors[1]);
      },
      Declaration: ({ name, value }, ancestors) => check(name, value, ancestors[1]),
      LiteralMember: ({ name, value }, ancestors) => check(name, value, ancestors[1]),
    };
  },
});

/** The last name of `reads` or `align.bam`. */
function nameIn(model: Model, value: Expression): string | undefined {
  if (value.kind === "MemberAccess") return value.member.name;
  return value.kind === "NameReference" ? variableOf(model, value)?.name : undefined;
}

/** The usual names for the index of a file. */
function indexesOf(name: string): string[] {
  const parts = partsOf(name).join("_");
  const endings = ["index", "indexes", "indices", "idx", "idxs", "bai", "crai", "tbi", "fai"];
  const replaced = parts.replace(/(?<![^_])(?:bam|cram|vcf)(?=s?$)/, (format) =>
    format === "vcf" ? "tbi" : `${format.slice(0, -1)}i`,
  );
  return [
    ...endings.flatMap((ending) => [`${parts}_${ending}`, `${parts.replace(/s$/, "")}_${ending}`]),
    ...(replaced === parts ? [] : [replaced]),
  ];
}
