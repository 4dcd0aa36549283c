// Seeded slips in WDL: what a hand, a merge or an editor does to a file.

/** A generator of whole numbers below a limit, which gives the same ones for the same seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % limit;
  };
}

const MARKS = [
  ...`{ } [ ] ( ) , : . ? + - * ** / % ! = == != < <= > && || " ' \\ ~{ \${ <<< >>> # ; _ $ ~ &`.split(
    " ",
  ),
  ..."\n \r \r\n \t \f \x1b \u00a0 \ufeff \u2028 “ ” é 😀".split(" "),
];
const WORDS = `version import as alias struct enum task workflow call after scatter in if then else
  input output command runtime requirements hints meta parameter_meta env object null None true
  Int Float String File Directory Boolean Object Array Map Pair sep default left x`.split(/\s+/);
const TYPES = `Int Int? Float String String? File Boolean Object Array[Int] Array[String]+
  Array[File?]? Map[String,Int] Pair[Int,File] Array[Array[String]]`.split(/\s+/);
const VALUES = [
  ...`0 -1 0x1F 010 1. .5e3 9223372036854775808 None true [] {} x x.y x[0] !x (1,2) 2**3`.split(
    " ",
  ),
  ...[
    "''",
    `'a"b'`,
    `"it's"`,
    String.raw`'\''`,
    String.raw`"\n\q"`,
    '"~{1}"',
    '"${x}"',
    '"~" + "{"',
  ],
  ...['"a" + 1 + "b"', "1 + 2 * 3 - -4", "if true then 1 else 2", "true || false && true"],
  ...['{"a": 1}', "object { a: 1 }", "select_first([1])", "defined(1)", "<<<\n  a\n  b\n>>>"],
  ...["\"~{sep=',' [1]}\"", "\"~{true='a' false='b' true}\"", "\"~{default='a' None}\""],
];
const TRIVIA = [
  " ",
  "\t",
  "\n",
  "\n\n\n",
  " # note\n",
  "\n#note\n",
  "\n## Doc.\n",
  "\n\n# note\n\n",
];
const PRAGMAS = ["\n# prettier-ignore\n", " #@ except: SnakeCase\n", "\n#@ except: Whitespace\n"];
const VERSIONS = ["", "1.0", "1.1", "1.2", "1.3"];

const PIECE = /[A-Za-z]\w*|\d[\w.]*|<<<|>>>|[~$]\{|[=!<>]=|\S/g;

/** `text` after one to three mutations. `donor` is another file, which may lend a few lines. */
export function mutate(text, donor, random) {
  const pick = (choices) => choices[random(choices.length)];
  const replace = (pattern, change) => (old) => {
    const matches = [...old.matchAll(pattern)];
    if (matches.length === 0) return old;
    const { 0: found, index } = pick(matches);
    return old.slice(0, index) + change(found, old) + old.slice(index + found.length);
  };
  const linesOf = (source) => {
    const lines = source.split(/^/m);
    return lines.splice(random(lines.length), 1 + random(4)).join("");
  };
  // Most of these leave a file that parses, so that the checker, the fixes and the layout get work.
  const gentle = [
    replace(/\s+/g, () => pick(TRIVIA)),
    replace(/[,:=([{]/g, (mark) => mark + pick(TRIVIA)),
    replace(/[,:=)\]}]/g, (mark) => pick(TRIVIA) + mark),
    replace(/\n/g, () => pick(PRAGMAS)),
    replace(/\b\d+\b|"[^"\n]*"/g, () => pick(VALUES)),
    replace(
      /\b\d+\b|"[^"\n]*"/g,
      (value) => `(${value} ${pick(["+", "==", "*"])} ${pick(VALUES)})`,
    ),
    replace(/\b(?:Int|Float|String|File|Boolean)\b\??/g, () => pick(TYPES)),
    replace(/\b[a-z]\w*/g, (_, old) => pick(old.match(/\b[a-z]\w*/g))),
    replace(/^version .*/gm, () => pick(VERSIONS).replace(/^(?=.)/, "version ")),
    replace(/^.*\n/gm, (line) => pick(["", line + line, line.trimStart(), `\t${line}`])),
    (old) => old.replace(/\r?\n/g, pick(["\r\n", "\r", " \n"])),
  ];
  const rough = [
    replace(PIECE, () => ""),
    replace(PIECE, () => pick(pick([MARKS, WORDS]))),
    replace(PIECE, (piece) => piece + pick(MARKS)),
    replace(PIECE, (piece) => piece.repeat(2 + random(300))),
    replace(/^/gm, () => linesOf(donor)),
    (old) => old.slice(0, random(old.length + 1)),
  ];
  let result = text;
  for (let count = 1 + random(3); count > 0; count--)
    result = pick(random(5) === 0 ? rough : gentle)(result);
  // No file can hold half of an emoji.
  return result.toWellFormed();
}
