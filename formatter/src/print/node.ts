import { isAtLeast, type Identifier, type Node, type TypeAnnotation } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commas, printBlock } from "./blocks.js";
import { concat, join } from "./builders.js";
import { inParenthesesIfBroken, printOperation } from "./chains.js";
import { printCommand } from "./commands.js";
import {
  printBody,
  printCall,
  printDefinition,
  printDocument,
  printInputs,
  printSection,
  sectionSpacing,
} from "./definitions.js";
import {
  printClauses,
  printCondition,
  printFunctionCall,
  printList,
  printParenthesized,
  printRecord,
} from "./expressions.js";
import type { Layout } from "./layout.js";
import { printPlaceholder, printString } from "./strings.js";

export function printNode(node: Node, layout: Layout): Doc {
  const { print, source } = layout;
  switch (node.kind) {
    // Literals keep their spelling, and so does a name in quotes.
    case "Identifier":
    case "NameReference":
    case "BooleanLiteral":
    case "NoneLiteral":
    case "MetaNull":
    case "Text":
      return source.textOf(node);
    case "IntLiteral":
    case "FloatLiteral":
      return node.raw;

    case "Document":
      return printDocument(layout, node);
    case "VersionStatement":
      return ["version ", node.spelling];
    case "Import":
      return [
        "import ",
        print(node.uri),
        node.namespace ? [" as ", node.namespace.name] : "",
        node.aliases.map((alias) => [" ", print(alias)]),
      ];
    case "ImportAlias":
      return ["alias ", node.original.name, " as ", node.name.name];
    case "Struct":
    case "Task":
    case "Workflow":
      return printDefinition(layout, node);
    case "Enum":
      return [
        "enum ",
        node.name.name,
        node.valueType ? ["[", print(node.valueType), "]"] : "",
        " ",
        printEntries(layout, node, node.choices, true),
      ];
    case "EnumChoice":
      return assigning(layout, node.name.name, node.value);

    case "InputSection":
      return printInputs(layout, node);
    case "OutputSection":
      return printSection(layout, "output", node, node.items);
    case "RuntimeSection":
      return printSection(layout, "runtime", node, node.attributes);
    case "RequirementsSection":
      return printSection(layout, "requirements", node, node.attributes);
    case "HintsSection":
      return printSection(layout, "hints", node, node.attributes);
    case "MetaSection":
      return printSection(layout, "meta", node, node.entries);
    case "ParameterMetaSection":
      return printSection(layout, "parameter_meta", node, node.entries);
    case "CommandSection":
      return printCommand(layout, node);
    case "MetaObject":
      return printEntries(layout, node, node.entries, isAtLeast(source.version, "1.1"));
    case "MetaArray":
      return printEntries(layout, node, node.elements, isAtLeast(source.version, "1.1"));
    case "HintsLiteral":
      return [node.keyword, " ", printEntries(layout, node, node.entries, false)];
    case "Attribute":
    case "MetaEntry":
    case "MapEntry":
      return concat([print(node.key), ": ", print(node.value)]);
    case "LiteralMember":
      return [print(node.name), ": ", print(node.value)];
    case "HintsEntry":
      return [dotted(node.path), ": ", print(node.value)];
    case "OutputReference":
      return [dotted(node.path), node.wildcard ? ".*" : ""];

    case "Declaration":
      return assigning(
        layout,
        `${node.env ? "env " : ""}${typeText(node.type)} ${node.name.name}`,
        node.value,
      );
    case "TypeAnnotation":
      return typeText(node);
    case "Call":
      return printCall(layout, node);
    case "CallInput":
      return assigning(layout, node.name.name, node.shorthand ? undefined : node.value);
    case "Scatter":
      return [
        "scatter (",
        node.variable.name,
        " in ",
        print(node.collection),
        ") ",
        printBody(layout, node, node.body),
      ];
    case "Conditional":
      return join(" else ", node.clauses.map(print));
    case "ConditionalClause":
      return [
        node.condition ? ["if ", printCondition(layout, node.condition), " "] : "",
        printBody(layout, node, node.body),
      ];

    case "StringLiteral":
      return printString(layout, node);
    case "Placeholder":
      return printPlaceholder(layout, node);
    case "PlaceholderOption":
      return [node.name.name, "=", print(node.value)];
    case "ArrayLiteral":
      return printList(layout, node, node.elements, "[]", true);
    case "PairLiteral":
      return printList(layout, node, [node.left, node.right], "()", false);
    case "MapLiteral":
    case "ObjectLiteral":
    case "StructLiteral":
      return printRecord(layout, node);
    case "FunctionCall":
      return printFunctionCall(layout, node);
    case "MemberAccess":
      return concat([print(node.target), ".", node.member.name]);
    case "IndexAccess":
      return [print(node.target), "[", print(node.index), "]"];
    case "UnaryOperation":
      return [node.operator, print(node.operand)];
    case "BinaryOperation":
      return printOperation(layout, node);
    case "IfThenElse":
      return inParenthesesIfBroken(printClauses(layout, node));
    case "Parenthesized":
      return printParenthesized(layout, node);
  }
}

function assigning({ print }: Layout, head: string, value: Node | undefined): Doc {
  return value ? concat([head, " = ", print(value)]) : head;
}

function typeText({ name, parameters, nonEmpty, optional }: TypeAnnotation): string {
  const inner = parameters.length > 0 ? `[${parameters.map(typeText).join(", ")}]` : "";
  return name.name + inner + (nonEmpty ? "+" : "") + (optional ? "?" : "");
}

function dotted(path: readonly Identifier[]): string {
  return path.map(({ name }) => name).join(".");
}

/** A list that always has one item to a line. */
function printEntries(layout: Layout, node: Node, items: readonly Node[], mayTrail: boolean): Doc {
  const brackets = node.kind === "MetaArray" ? "[]" : "{}";
  return printBlock(layout, node, items, {
    brackets,
    isBroken: true,
    spacing: sectionSpacing(layout),
    ...commas(layout, mayTrail),
  });
}
