import type { Edit, Model, Tolerance } from "@wdl-lint/core";
import { inTask, inWorkflow, wdl } from "../examples.js";
import { replace } from "../source/edits.js";
import { isGuarded } from "./guards.js";
import { toleranceRules } from "./tolerance-rule.js";

export const coercionRules = toleranceRules({
  OptionalCoercion: {
    yieldsTo: ["CromwellOptional", "UnguardedOptional"],
    description: "An optional is not used where a value is needed.",
    explanation:
      "An engine that accepts `T?` for `T` fails when the value is missing, which may be hours into a run. Use `select_first` or `select_all` to say what should happen then. A use under `if (defined(…))` always has a value, and is reported only with `--strict`. Cromwell rejects even that use in a call's input, a scatter or a workflow's declaration.",
    isHarmless: isGuarded,
    examples: {
      bad: inWorkflow("1.0", "input { Int? threads }", "Int cores = threads * 2"),
      good: inWorkflow(
        "1.0",
        "input { Int? threads }",
        "Int cores = select_first([threads, 1]) * 2",
      ),
    },
  },
  StringCoercion: {
    yieldsTo: ["CromwellType"],
    description: "Only text is used where a `String` is needed.",
    explanation:
      "Engines turn numbers, Booleans and even maps into text on their own, each in its own notation. A placeholder says that this is meant, and works everywhere.",
    examples: {
      bad: inWorkflow("1.0", "Int depth = 30", "String label = depth"),
      good: inWorkflow("1.0", "Int depth = 30", 'String label = "~{depth}"'),
    },
  },
  NumberCoercion: {
    yieldsTo: ["NonNumericString"],
    description: "A `String` is not used where a number is needed.",
    explanation:
      "Engines parse the text when they get there, and fail if it is no number. Declare the value as a number, or read it with `read_int`, `read_float` or `read_json`.",
    fix: unquoted,
    examples: {
      bad: inWorkflow("1.0", 'Int threads = "4"'),
      good: inWorkflow("1.0", "Int threads = 4"),
    },
  },
  MixedTypes: {
    yieldsTo: ["CromwellType"],
    description: "Branches, elements and the two sides of `==` have one type.",
    explanation:
      "Where the types differ, engines fall back on `String`. The value then is text on every path, which is seldom what the rest of the code expects.",
    examples: {
      bad: inWorkflow(
        "1.0",
        "input { Int? lane }",
        "String label = \"~{select_first([lane, 'all'])}\"",
      ),
      good: inWorkflow("1.0", "input { Int? lane }", "String label = \"~{default='all' lane}\""),
    },
  },
  BranchType: {
    likelyBug: true,
    yieldsTo: ["CromwellType"],
    description: "Both branches of an `if` have the type that its place needs.",
    explanation:
      "Cromwell often accepts an `if` of which only one branch has the right type. The run then fails on the day when the condition selects the other branch. Other engines reject the file.",
    examples: {
      bad: inWorkflow(
        "1.0",
        "input { Boolean all }",
        'Array[String] contigs = if all then ["1", "2"] else "1"',
      ),
      good: inWorkflow(
        "1.0",
        "input { Boolean all }",
        'Array[String] contigs = if all then ["1", "2"] else ["1"]',
      ),
    },
  },
  MapAsStruct: {
    description: "A map is not written or read as if it were a struct.",
    explanation:
      "A map has keys, not members, and all its values have one type. The specification converts a map to a struct only if that type fits every member of the struct, including the members that the map omits. Some engines accept more. Write an `object` literal, or from WDL 1.1 a struct literal.",
    examples: {
      bad: wdl`
        version 1.1

        struct Sample {
            String id
            Int lanes
        }

        workflow example {
            Sample sample = { "id": "NA12878", "lanes": 4 }
        }`,
      good: wdl`
        version 1.1

        struct Sample {
            String id
            Int lanes
        }

        workflow example {
            Sample sample = Sample { id: "NA12878", lanes: 4 }
        }`,
    },
  },
  CollectionCoercion: {
    yieldsTo: ["CromwellType", "UnknownStructMember"],
    description: "One kind of compound value is not used as another.",
    explanation:
      "Cromwell takes a map for an array of pairs and the reverse, and silently drops what an object or struct has beyond the members that are wanted. Convert with `as_pairs` and `as_map`, and remove the extra members, which are often misspelt ones.",
    examples: {
      bad: inWorkflow(
        "1.1",
        'Map[String, Int] depths = { "a": 30 }',
        "Array[Pair[String, Int]] rows = depths",
      ),
      good: inWorkflow(
        "1.1",
        'Map[String, Int] depths = { "a": 30 }',
        "Array[Pair[String, Int]] rows = as_pairs(depths)",
      ),
    },
  },
  JsonCoercion: {
    description: "`write_json` is given only what JSON can hold.",
    explanation:
      "JSON has no pairs, and its keys are strings. Engines make up a form for these, and not all the same one. A struct gives each part a name that the reader of the file can rely on.",
    examples: {
      bad: inWorkflow("1.1", 'File region = write_json(("chr1", 1000))'),
      good: inWorkflow("1.1", 'File region = write_json(object { contig: "chr1", start: 1000 })'),
    },
  },
  RuntimeCoercion: {
    description: "The standard keys of `runtime` have values of their own types.",
    explanation:
      'Cromwell reads a number out of `cpu: "1"`, and stricter engines refuse the task. The plain number works in all of them.',
    fix: unquoted,
    examples: {
      bad: inTask("1.0", 'runtime { cpu: "1" }'),
      good: inTask("1.0", "runtime { cpu: 1 }"),
    },
  },
});

/** A whole number in quotes, without them. */
function unquoted(tolerance: Tolerance, { source }: Model): Edit | undefined {
  const digits = /^["'](0|[1-9]\d{0,14})["']$/.exec(source.textOf(tolerance))?.[1];
  return digits === undefined ? undefined : replace(tolerance, digits);
}
