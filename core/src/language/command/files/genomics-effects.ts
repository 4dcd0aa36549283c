// The tools that nearly every pipeline uses. They have too many options to tell their operands
// apart, so the files that they read are recognized by their extensions.
import type { Effect } from "./effects.js";
import { parseArguments, type Argument, type Invocation } from "./invocation.js";

/** The subcommands that write to standard output, or to the file after `-o`. */
const FILTERS = {
  samtools: /^(?:view|flagstat|idxstats|stats|depth|coverage|quickcheck|dict|--version)$/,
  bcftools: /^(?:view|query|norm|concat|merge|annotate|filter|sort|stats|reheader|--version)$/,
  bedtools: /^(?:intersect|merge|sort|subtract|slop|complement|genomecov|coverage|bamtobed)$/,
};

const DATA_FILE = /^[^-].*\.(?:[bs]am|cram|[bv]cf|bed|fa|fasta)(?:\.gz)?$/s;

function filter(run: Invocation, args: readonly Argument[]): void {
  const isUnclear = args.some(({ texts: [text = ""] }) =>
    /^(?:-[a-zA-Z]*[UW]|--write-index|--un|--output-un|--save)|##idx##/.test(text),
  );
  if (isUnclear) return run.addUnknown();
  const parsed = parseArguments(args, "o O f output output-file");
  const output = parsed.valueFor("o", "output", "output-file");
  addDataFiles(run, args, output);
  run.add("write", output);
}

function addDataFiles(run: Invocation, args: readonly Argument[], output?: Argument): void {
  for (const arg of args) {
    if (arg.word !== output?.word && arg.texts.every((text) => DATA_FILE.test(text)))
      run.add("read", arg);
  }
}

/** An index is named after its file, unless an option or a second operand names it. */
function index(run: Invocation, file: Argument | undefined, suffixes: string[]): void {
  if (!file) return run.addUnknown();
  run.add("read", file);
  run.addDerived("write", file, (text) => suffixes.map((suffix) => text + suffix));
}

const samtools: Effect = (run, [subcommand, ...args]) => {
  const name = subcommand?.texts[0] ?? "";
  if (FILTERS.samtools.test(name)) return filter(run, args);
  if (name === "sort" && parseArguments(args, "o").has("o")) return filter(run, args);
  const isConversion = name === "fasta" || name === "fastq";
  if (isConversion && !parseArguments(args, "@ f F T").has("0", "1", "2", "s", "o", "i1", "i2"))
    return filter(run, args);
  const parsed = parseArguments(args, "@ m o threads output");
  const [file, other] = parsed.operands;
  if (other || parsed.has("o", "output", "fai-idx")) return run.addUnknown();
  if (name === "faidx") return index(run, file, [".fai", ".gzi"]);
  if (name !== "index") return run.addUnknown();
  if (parsed.has("c", "m", "csi")) return index(run, file, [".csi", ".crai"]);
  index(run, file, file?.texts[0]?.endsWith(".bam") ? [".bai"] : [".bai", ".crai"]);
};

const bcftools: Effect = (run, [subcommand, ...args]) => {
  const name = subcommand?.texts[0] ?? "";
  if (FILTERS.bcftools.test(name)) return filter(run, args);
  const parsed = parseArguments(args, "m o threads output output-file min-shift");
  const [file, other] = parsed.operands;
  if (name !== "index" || other || parsed.has("o", "output", "output-file"))
    return run.addUnknown();
  if (parsed.has("n", "s", "nrecords", "stats")) return run.add("read", file);
  index(run, file, [parsed.has("t", "tbi") ? ".tbi" : ".csi"]);
};

const bedtools: Effect = (run, [subcommand, ...args]) => {
  if (FILTERS.bedtools.test(subcommand?.texts[0] ?? "")) addDataFiles(run, args);
  else run.addUnknown();
};

const tabix: Effect = (run, args) => {
  const parsed = parseArguments(args, "p s b e S c m R T @ preset threads sequence begin end");
  const [file, region] = parsed.operands;
  if (region || parsed.has("l", "H", "R", "T")) return run.addUnknown();
  index(run, file, [parsed.has("C", "m", "csi") ? ".csi" : ".tbi"]);
};

export const GENOMICS_EFFECTS = new Map<string, Effect>(
  Object.entries({ samtools, bcftools, bedtools, tabix }),
);
