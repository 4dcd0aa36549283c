import { inTask, inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";
import { toleranceRules } from "./tolerance-rule.js";

export const spellingRules = toleranceRules({
  UnknownEscape: {
    yieldsTo: ["CromwellString"],
    description: "A backslash in a string starts an escape sequence that WDL defines.",
    explanation:
      "Engines disagree on an unknown escape sequence, such as the `\\.` of a regular expression. In WDL 1.0, Cromwell drops the backslash. miniwdl keeps it, and Sprocket rejects the file.\n\nThere is no automatic fix, because either choice changes the value on some engine. Write two backslashes if you want one in the value. Remove the backslash to keep what Cromwell does today.",
    examples: {
      bad: inWorkflow("1.0", String.raw`String stem = sub("a.bam", "\.bam$", "")`),
      good: inWorkflow("1.0", String.raw`String stem = sub("a.bam", "\\.bam$", "")`),
    },
  },
  MalformedPattern: {
    likelyBug: true,
    description: "A regular expression is well formed.",
    explanation:
      "Engines compile the pattern only when they evaluate the call, so a task with a broken one passes validation and fails later. A shell glob written as a pattern is the usual cause.",
    examples: {
      bad: inWorkflow("1.0", 'String stem = sub("a.bam", "*.bam", "")'),
      good: inWorkflow("1.0", 'String stem = sub("a.bam", "[.]bam$", "")'),
    },
  },
  CombinedPlaceholderOptions: {
    description: "A placeholder has at most one option.",
    explanation:
      "The grammar allows one of `sep=`, `default=` and `true=` with `false=`. Cromwell takes them together. `select_first` does the work of `default=` in every engine.",
    examples: {
      bad: inTask(
        "1.0",
        "input { Array[File]? vcfs }",
        'command <<< ls ~{default="" sep=" " vcfs} >>>',
      ),
      good: inTask(
        "1.0",
        "input { Array[File]? vcfs }",
        'command <<< ls ~{sep=" " select_first([vcfs, []])} >>>',
      ),
    },
  },
  PlaceholderOptionValue: {
    yieldsTo: ["CromwellIgnoredOption", "CromwellPlaceholderOption"],
    description: "Placeholder options have strings for values, and `true=` comes with `false=`.",
    explanation:
      "An option's value is pasted into the text, so the specification wants a string. Some engines also take a number or a name, or a `true=` alone.",
    fix(at, { source }) {
      const text = source.textOf(at);
      return /^(?:0|-?[1-9]\d*|true|false)$/.test(text) && source.version !== "draft-2"
        ? replace(at, `"${text}"`)
        : undefined;
    },
    examples: {
      bad: inTask("1.0", "input { Int? lines }", "command <<< head -n ~{default=10 lines} >>>"),
      good: inTask("1.0", "input { Int? lines }", 'command <<< head -n ~{default="10" lines} >>>'),
    },
  },
  ScalarSep: {
    description: "`sep=` is used only on an array.",
    explanation:
      "On a single value the option does nothing in Cromwell, and is an error elsewhere. Either the option is left over, or the input was meant to be an array.",
    examples: {
      bad: inTask("1.0", "input { File reads }", 'command <<< cat ~{sep=" " reads} >>>'),
      good: inTask("1.0", "input { Array[File] reads }", 'command <<< cat ~{sep=" " reads} >>>'),
    },
  },
  NonstandardSyntax: {
    yieldsTo: ["CromwellImport", "CromwellPunctuation", "CromwellString"],
    description: "Punctuation follows the grammar of the specification.",
    explanation:
      "Some parsers let pass a comma between the entries of a section, a missing one in a metadata object, a member's name in quotes, a string that runs over lines, and the like. Others stop there.",
    examples: {
      bad: inTask("1.0", 'runtime { docker: "ubuntu:24.04", cpu: 1 }'),
      good: inTask("1.0", "runtime {", '    docker: "ubuntu:24.04"', "    cpu: 1", "}"),
    },
  },
  ReservedName: {
    yieldsTo: ["CromwellKeyword"],
    description: "No keyword is used as a name.",
    explanation:
      "Some parsers know words such as `version` and `command` as keywords only where one can stand. Others refuse them as names anywhere, and from WDL 1.2 on all do.",
    examples: {
      bad: inWorkflow("1.1", 'String version = "2.1"'),
      good: inWorkflow("1.1", 'String pipeline_version = "2.1"'),
    },
  },
  DuplicateDeclaration: {
    likelyBug: true,
    description: "No declaration or struct is written twice.",
    explanation:
      "Cromwell accepts a declaration that repeats another exactly, and a task input that is declared twice without a default. Other engines reject the file. The second one is often a copied line that was meant to get another name.",
    examples: {
      bad: inTask("1.0", "input {", "    File? hits", "    File? hits", "}"),
      good: inTask("1.0", "input {", "    File? hits", "}"),
    },
  },
  CircularDefault: {
    description: "The default of an input does not use the input itself.",
    explanation:
      "Cromwell accepts `String label = label` as an input, and runs it as long as the input is set. If it is not set, the run fails. Other engines reject the file. Without the default, the input is required, and a missing value is found before the run starts.",
    examples: {
      bad: inTask("1.0", "input { String label = label }"),
      good: inTask("1.0", "input { String label }"),
    },
  },
  DuplicateKey: {
    likelyBug: true,
    description: "There are no duplicate keys, call inputs or imports.",
    explanation:
      "Engines use one of the two values without a warning, so changing the other has no effect. From WDL 1.1 on, `docker` and `container` are the same key.",
    examples: {
      bad: inTask("1.0", "runtime {", "    cpu: 1", "    cpu: 4", "}"),
      good: inTask("1.0", "runtime {", "    cpu: 4", "}"),
    },
  },
});
