import { inWorkflow, wdl } from "../examples.js";
import { toleranceRules } from "./tolerance-rule.js";

const GREET = "task greet {\n    input { String name }\n    command <<< echo ~{name} >>>\n}\n";
const IMPORTER = 'version 1.0\n\nimport "greet.wdl"\n\nworkflow example {}\n';
const SAMPLE = { "sample.wdl": "version 1.0\n\nstruct Sample {\n    String id\n}\n" };

export const structureRules = toleranceRules({
  UnsetDeclaration: {
    yieldsTo: ["CromwellUnsetDeclaration"],
    description: "A declaration outside `input` has a value.",
    explanation:
      "Engines treat such a declaration as an input, or, if it is optional, as a way to write `None` before WDL 1.1. In the `input` section it does the same in every engine.",
    examples: {
      bad: inWorkflow("1.0", "File? no_file"),
      good: inWorkflow("1.0", "input { File? no_file }"),
    },
  },
  OutputShadowing: {
    yieldsTo: ["CromwellDuplicateName"],
    description: "An output does not have the name of an input, declaration or call.",
    explanation:
      "The name then means two things, and engines differ in which of them another output gets. Stricter ones refuse the file.",
    examples: {
      bad: inWorkflow("1.0", "input { File bam }", "output { File bam = bam }"),
      good: inWorkflow("1.0", "input { File bam }", "output { File final_bam = bam }"),
    },
  },
  ScatterShadowing: {
    description: "A scatter's variable does not hide another name.",
    explanation:
      "Inside the scatter the name means one element, and outside it something else. A line that is moved across the brace changes its meaning without an error.",
    examples: {
      bad: inWorkflow("1.0", "input { Array[File] bam }", "scatter (bam in bam) {}"),
      good: inWorkflow("1.0", "input { Array[File] bams }", "scatter (bam in bams) {}"),
    },
  },
  StructShadowing: {
    description: "Two different structs do not share a name.",
    explanation:
      "An import brings all of its structs along. Cromwell uses the one from the last import. If the file defines its own, only its tasks get that one, and its workflow does not. A value may then lose members on its way into an imported task. Rename one with `alias`.",
    examples: {
      bad: {
        code: 'version 1.0\n\nimport "sample.wdl"\n\nstruct Sample {\n    File bam\n}\n',
        files: SAMPLE,
      },
      good: {
        code: 'version 1.0\n\nimport "sample.wdl" alias Sample as SampleId\n\nstruct Sample {\n    File bam\n}\n',
        files: SAMPLE,
      },
    },
  },
  SharedName: {
    yieldsTo: ["CromwellDuplicateName"],
    description: "A file's workflow, tasks, structs and imports have names of their own.",
    explanation:
      "A task named like its workflow is the common case. Cromwell tells them apart by where the name stands; engines that take either as the target of a run cannot.",
    examples: {
      bad: wdl`
        version 1.0

        workflow align {
            call align
        }

        task align {
            command <<< >>>
        }`,
      good: wdl`
        version 1.0

        workflow alignment {
            call align
        }

        task align {
            command <<< >>>
        }`,
    },
  },
  EmptyDefinition: {
    yieldsTo: ["CromwellVersion"],
    description: "A file defines something, a struct has a member, and an enum has a choice.",
    explanation:
      "An empty file, struct or enum is of no use, and is usually left over from an edit.",
    examples: {
      bad: "version 1.0\n\nstruct Sample {}\n",
      good: SAMPLE["sample.wdl"],
    },
  },
  ImportNewerWDL: {
    yieldsTo: ["CromwellImport"],
    description: "A file imports no newer version of WDL than its own.",
    explanation:
      "The imported file may use types and features that the importing version lacks. miniwdl allows it, and most other engines do not.",
    examples: {
      bad: { code: IMPORTER, files: { "greet.wdl": `version 1.1\n\n${GREET}` } },
      good: { code: IMPORTER, files: { "greet.wdl": `version 1.0\n\n${GREET}` } },
    },
  },
  ImportDraft2: {
    yieldsTo: ["CromwellImport"],
    description: "A file with a version imports no draft-2 file.",
    explanation:
      "A file without a version line is draft-2, which the specification does not let later versions import. miniwdl allows it, and Cromwell does not.",
    examples: {
      bad: {
        code: IMPORTER,
        files: { "greet.wdl": "task greet {\n    command { echo hello }\n}\n" },
      },
      good: { code: IMPORTER, files: { "greet.wdl": `version 1.0\n\n${GREET}` } },
    },
  },
});
