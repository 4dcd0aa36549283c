// Prints docs/model.md from the types of the syntax tree and the model.
import { fileURLToPath } from "node:url";
import ts from "typescript";

const CHAPTERS = [
  ["Documents, sections and statements", "syntax/tree.ts"],
  ["Expressions", "syntax/expressions.ts"],
  ["The source file", "syntax/source-file.ts"],
  ["The model", "model/model.ts"],
  ["Parts of a command", "model/command/parts.ts"],
  ["The files of a command", "model/command/file-model.ts"],
  ["The Bash tree", "model/command/shell.ts", "Shell."],
];

const pathOf = (file) => fileURLToPath(new URL(`../core/src/language/${file}`, import.meta.url));
const program = ts.createProgram(
  CHAPTERS.map(([, file]) => pathOf(file)),
  { strict: true, module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();

const code = (text) => `\`${text}\``;
const oneLine = (text) =>
  text.replace(/\s+/g, " ").replaceAll("Tree.", "").replace(/^\| /, "").trim();
const commentOf = (symbol) =>
  oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

function typeText(property) {
  const [declaration] = property.declarations;
  // An inherited field may be declared with a type parameter, so its text would not be its type.
  const isGeneric = declaration.parent.typeParameters !== undefined;
  if (isGeneric)
    return checker.typeToString(
      checker.getTypeOfSymbol(property),
      undefined,
      ts.TypeFormatFlags.NoTruncation,
    );
  return oneLine(declaration.type.getText());
}

function fieldRow(property) {
  const [declaration] = property.declarations;
  const parameters = ts.isMethodSignature(declaration)
    ? `(${declaration.parameters.map((parameter) => oneLine(parameter.getText())).join(", ")})`
    : "";
  const name = property.name + parameters + (declaration.questionToken ? "?" : "");
  const cells = [code(name), code(typeText(property)), commentOf(property)];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function entry(symbol, prefix) {
  const [declaration] = symbol.declarations;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const blocks = [`### ${prefix}${symbol.name}`, commentOf(symbol)];
  const isRecord = type.flags & ts.TypeFlags.Object && !checker.isArrayType(type);
  if (!isRecord) return [...blocks, code(oneLine(declaration.type.getText()))];

  const isObvious = (property) =>
    ["start", "end"].includes(property.name) ||
    (property.name === "kind" && typeText(property) === `"${symbol.name}"`);
  const rows = type
    .getProperties()
    .filter((property) => !isObvious(property))
    .map(fieldRow);
  const table = ["| Field | Type | Meaning |", "| --- | --- | --- |", ...rows].join("\n");
  return rows.length > 0 ? [...blocks, table] : blocks;
}

function chapter([title, file, prefix = ""]) {
  const source = program.getSourceFile(pathOf(file));
  const symbols = checker
    .getExportsOfModule(checker.getSymbolAtLocation(source))
    .filter(({ flags }) => flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias))
    .filter(({ declarations }) => declarations[0].getSourceFile() === source);
  return [`## ${title}`, ...symbols.flatMap((symbol) => entry(symbol, prefix))];
}

console.log(
  [
    "<!-- Made from the TypeScript types by `npm run docs`. -->",
    "# The tree and the model",
    "This page lists what [a rule](plugins.md) can read. To see the tree of your own file, run `wdl-lint ast FILE --types`.",
    "Every node has a `kind`, which is its name on this page. Every node also has the offsets `start` and `end`. Later releases may add kinds and fields.",
    ...CHAPTERS.flatMap(chapter),
  ]
    .filter(Boolean)
    .join("\n\n"),
);
