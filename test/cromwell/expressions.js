// Seeded expressions, and the places in a task or workflow where they can appear.

const INPUTS = {
  count: "Int",
  ratio: "Float",
  label: "String",
  flag: "Boolean",
  bam: "File",
  limit: "Int?",
  lane: "String?",
  bai: "File?",
  skip: "Boolean?",
  sizes: "Array[Int]",
  reads: "Array[File]",
  gaps: "Array[Int?]",
  extras: "Array[String]?",
  depths: "Map[String, Int]",
  region: "Pair[String, Int]",
  iface: "String",
  sample: "Sample",
  control: "Sample?",
  cohort: "Array[Sample]",
};

/** For each type, the forms of an expression. A type in angle brackets is a nested expression. */
const FORMS = {
  Int: "count | 2 | 010 | limit | <Int> + <Int> | <Int> * <Int> | -<Int> | length(<Array>) | ceil(<Float>) | sizes[<Int>] | depths[<String>] | region.right | <Sample>.depth | select_first([limit, <Int>]) | select_first([<Int>])",
  Float:
    "ratio | 1.5 | 1e3 | <Int> | <Float> / <Int> | size(<File>) | size(<File>, 'GB') | size(reads)",
  String: String.raw`label | "a" | 'b' | "a\n" | "\\." | 'it\'s' | lane | iface | name | <String> + <String> | <String> + <Int> | "a" + <Any> + "b" | "§<Any>}" | '§sep="," <Array>}' | "§true='y' false='n' <Boolean>}" | "§default='x' lane}" | basename(<File>) | sub(<String>, "a", <String>) | region.left`,
  Boolean:
    "flag | true | skip | !<Boolean> | <Boolean> && <Boolean> | <Boolean> || <Boolean> && flag | <Int> < <Float> | <String> == <String> | <Any> != <Any> | defined(<Any>) | <Array> == <Array>",
  File: "bam | bai | <String> | reads[<Int>] | <File> + '.bai' | select_first([bai, <File>]) | write_lines(<Array>)",
  Sample:
    "sample | control | cohort[0] | select_first([control, <Sample>]) | select_first([<Sample>]) | select_all([<Sample>, <Sample>])[0] | flatten([cohort, [<Sample>]])[0]",
  Array:
    "sizes | reads | gaps | extras | [] | [<Int>, <Int>] | [<Any>, <Any>] | range(<Int>) | select_all(<Array>) | flatten([<Array>]) | prefix('-', <Array>) | select_first([extras, []])",
};

const DECLARED = { Array: ["Array[Int]", "Array[String]", "Array[File]"] };

/** A small document with one random expression. `version` is empty for draft-2. */
export function documentWithExpression(version, random) {
  const pick = (choices) => choices[random(choices.length)];
  const sigil = version === "" ? "${" : "~{";
  const expressionOf = (wanted, depth) => {
    const type = wanted === "Any" || random(15) === 0 ? pick(Object.keys(FORMS)) : wanted;
    const forms = FORMS[type].split(" | ");
    const nested = [`(<${type}>)`, `if <Boolean> then <${type}> else <${type}>`];
    const form = pick(
      depth > 0 ? [...forms, ...nested] : forms.filter((each) => !/<\w/.test(each)),
    );
    return form
      .replaceAll("§", sigil)
      .replace(/<(\w+)>/g, (_, inner) => expressionOf(inner, depth - 1 - random(2)));
  };
  const kind = pick(Object.keys(FORMS));
  const type = pick(DECLARED[kind] ?? [kind]) + pick(["", "", "?"]);
  const value = expressionOf(kind, 1 + random(3));
  const declaration = `${type} result = ${value}`;

  const uses = (name) => new RegExp(`\\b${name}\\b`).test(value);
  const inputs = Object.entries(INPUTS)
    .filter(([name]) => uses(name))
    .map(([name, declared]) => `${declared} ${name}`)
    .concat(uses("name") ? ["String stem", 'String name = stem + ".bam"'] : []);
  const head = (...more) => {
    const lines = [...inputs, ...more].join("\n");
    return version === "" ? lines : `input {\n${lines}\n}`;
  };
  const task = (...items) => `task example {\n${items.join("\n")}\n}`;
  const workflow = (...items) => `workflow example {\n${items.join("\n")}\n}`;
  const parameter = `${type} given`;
  const callee = `task callee {\n${version === "" ? parameter : `input { ${parameter} }`}\ncommand {}\n}`;
  const option = kind === "Array" ? 'sep=" " ' : "";
  const body = pick([
    task(head(declaration), "command {}"),
    task(head(), declaration, "command {}"),
    task(head(), `command <<<\n  echo ${sigil}${option}${value}}\n>>>`),
    task(head(), "command {}", `runtime { extra: ${value} }`),
    task(head(), "command {}", `output { ${declaration} }`),
    workflow(head(declaration)),
    workflow(head(), declaration),
    workflow(head(), `output { ${declaration} }`),
    workflow(head(), `scatter (item in [1]) { ${declaration} }`),
    workflow(head(), kind === "Array" ? `scatter (item in ${value}) {}` : `if (${value}) {}`),
    `${workflow(head(), `call callee { input: given = ${value} }`)}\n${callee}`,
  ]);
  const struct = body.includes("Sample") ? "struct Sample { Int depth }\n" : "";
  return `${version === "" ? "" : `version ${version}\n`}${struct}${body}\n`;
}
