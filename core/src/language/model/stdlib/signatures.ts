import { isAtLeast, VERSIONS, type Version } from "../../syntax/versions.js";

/**
 * The standard library, by the version that brought each signature. Overloads are tried in order.
 * `X` and `Y` stand for any type and `P` for a primitive one; `patterns.ts` defines the other
 * variables.
 */
export const SIGNATURES: Readonly<Record<Version, readonly string[]>> = {
  "draft-2": [
    "String basename(File)",
    "String basename(File, String)",
    "Int ceil(Float)",
    "Array[Pair[X, Y]] cross(Array[X], Array[Y])",
    "Boolean defined(X?)",
    "Array[X] flatten(Array[Array[X]])",
    "Int floor(Float)",
    "Array[File] glob(String)",
    "Int length(Array[X])",
    "Array[String] prefix(String, Array[P])",
    "Array[Int] range(Int)",
    "Boolean read_boolean(File)",
    "Float read_float(File)",
    "Int read_int(File)",
    "Any read_json(File)",
    "Array[String] read_lines(File)",
    "Map[String, String] read_map(File)",
    "Object read_object(File)",
    "Array[Object] read_objects(File)",
    "String read_string(File)",
    "Array[Array[String]] read_tsv(File)",
    "Int round(Float)",
    "Array[X] select_all(Array[X?])",
    "X select_first(Array[X?]+)",
    "Float size(File?)",
    "Float size(File?, String)",
    "Float size(Array[File?]?)",
    "Float size(Array[File?]?, String)",
    "File stderr()",
    "File stdout()",
    "String sub(String, String, String)",
    "Array[Array[X]] transpose(Array[Array[X]])",
    "File write_json(Json?)",
    "File write_lines(Array[String])",
    "File write_map(Map[String, String])",
    "File write_object(Record)",
    "File write_objects(Array[Record])",
    "File write_tsv(Array[Array[String]])",
    "Array[Pair[X, Y]] zip(Array[X], Array[Y])",
  ],
  "1.0": [],
  "1.1": [
    "Map[P, Y] as_map(Array[Pair[P, Y]])",
    "Array[Pair[P, Y]] as_pairs(Map[P, Y])",
    "Map[P, Array[Y]] collect_by_key(Array[Pair[P, Y]])",
    "Array[P] keys(Map[P, Y])",
    "Int max(Int, Int)",
    "Float max(Float, Float)",
    "Int min(Int, Int)",
    "Float min(Float, Float)",
    "Array[String] quote(Array[P])",
    "String sep(String, Array[P])",
    "Array[String] squote(Array[P])",
    "Array[String] suffix(String, Array[P])",
    "Pair[Array[X], Array[Y]] unzip(Array[Pair[X, Y]])",
  ],
  "1.2": [
    "String basename(Directory)",
    "String basename(Directory, String)",
    "Array[Array[X]] chunk(Array[X], Int)",
    "Boolean contains(Array[P?], P?)",
    "Boolean contains_key(Map[P, Y], P)",
    "Boolean contains_key(Object, String)",
    "Boolean contains_key(Object, Array[String])",
    "String? find(String, String)",
    "String join_paths(Directory, String)",
    "String join_paths(Directory, Array[String]+)",
    "File join_paths(File, String)",
    "File join_paths(File, Array[String]+)",
    "String join_paths(Array[String]+)",
    "Array[String] keys(Object)",
    "Int length(Map[X, Y])",
    "Int length(Object)",
    "Int length(String)",
    "Boolean matches(String, String)",
    "Array[Object] read_tsv(File, Boolean)",
    "Array[Object] read_tsv(File, Boolean, Array[String])",
    "X select_first(Array[X?], X)",
    "Float size(Paths?)",
    "Float size(Paths?, String)",
    "Array[Y] values(Map[P, Y])",
    "File write_tsv(Array[Array[String]], Boolean, Array[String])",
    "File write_tsv(Array[Row])",
    "File write_tsv(Array[Row], Boolean)",
    "File write_tsv(Array[Row], Boolean, Array[String])",
  ],
  "1.3": ["Array[String] split(String, String)", "EnumValue value(Enum)"],
};

/** The functions that a version has, each with its signatures as text for a reader. */
export function signaturesOf(version: Version): Map<string, string[]> {
  const functions = new Map<string, string[]>();
  for (const since of VERSIONS.filter((other) => isAtLeast(version, other))) {
    for (const signature of SIGNATURES[since]) {
      const name = /\w+(?=\()/.exec(signature)?.[0] ?? "";
      functions.set(name, [...(functions.get(name) ?? []), signature]);
    }
  }
  return functions;
}
