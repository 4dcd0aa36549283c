import { contains, firstEndingAfter } from "../../text/range.js";
import type { Node, NodeOf } from "./tree.js";

const NONE: readonly Node[] = [];

/** The nodes directly inside `node`, in the order of the source. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "Identifier":
    case "NameReference":
    case "Text":
    case "IntLiteral":
    case "FloatLiteral":
    case "BooleanLiteral":
    case "NoneLiteral":
    case "MetaNull":
    case "VersionStatement":
      return NONE;
    case "Declaration":
      return node.value ? [node.type, node.name, node.value] : [node.type, node.name];
    case "TypeAnnotation":
      return node.parameters.length > 0 ? [node.name, ...node.parameters] : [node.name];
    case "StringLiteral":
    case "CommandSection":
      return node.parts;
    case "Placeholder":
      return node.options.length > 0 ? [...node.options, node.expression] : [node.expression];
    case "Attribute":
    case "MetaEntry":
    case "MapEntry":
      return [node.key, node.value];
    case "CallInput":
    case "LiteralMember":
    case "PlaceholderOption":
      return [node.name, node.value];
    case "MemberAccess":
      return [node.target, node.member];
    case "IndexAccess":
      return [node.target, node.index];
    case "FunctionCall":
      return joined(node, [node.name], node.arguments);
    case "UnaryOperation":
      return [node.operand];
    case "BinaryOperation":
    case "PairLiteral":
      return [node.left, node.right];
    case "IfThenElse":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "Parenthesized":
      return [node.expression];
    case "ArrayLiteral":
    case "MetaArray":
      return node.elements;
    case "MapLiteral":
    case "HintsLiteral":
    case "MetaSection":
    case "ParameterMetaSection":
    case "MetaObject":
      return node.entries;
    case "ObjectLiteral":
      return node.members;
    case "StructLiteral":
      return joined(node, [node.name], node.members);
    case "HintsEntry":
      return [...node.path, node.value];
    case "InputSection":
    case "OutputSection":
      return node.items;
    case "OutputReference":
      return node.path;
    case "RuntimeSection":
    case "RequirementsSection":
    case "HintsSection":
      return node.attributes;
    case "Call":
      return joined(node, [...node.target, ...present(node.alias), ...node.after], node.inputs);
    case "Scatter":
      return joined(node, [node.variable, node.collection], node.body);
    case "Conditional":
      return node.clauses;
    case "ConditionalClause":
      return joined(node, present(node.condition), node.body);
    case "Struct":
    case "Task":
    case "Workflow":
      return joined(node, [node.name], node.items);
    case "Enum":
      return joined(node, [node.name, ...present(node.valueType)], node.choices);
    case "EnumChoice":
      return [node.name, ...present(node.value)];
    case "Import":
      return [node.uri, ...present(node.namespace), ...node.aliases];
    case "ImportAlias":
      return [node.original, node.name];
    case "Document": {
      const { version, items } = node;
      const children = joined(node, present(version), items);
      const isMisplaced = version && items[0] && items[0].start < version.start;
      return isMisplaced ? children.toSorted((a, b) => a.start - b.start) : children;
    }
  }
}

const longLists = new WeakMap<Node, readonly Node[]>();

/** A long list is kept, so that a search in it for each of its items does not cost its square. */
function joined(parent: Node, head: readonly Node[], items: readonly Node[]): readonly Node[] {
  if (items.length < 50) return head.concat(items);
  let children = longLists.get(parent);
  if (!children) longLists.set(parent, (children = head.concat(items)));
  return children;
}

function present(node: Node | undefined): readonly Node[] {
  return node ? [node] : NONE;
}

/**
 * Calls `visit` for `root` and everything inside it, parents first. `ancestors` runs from `root`
 * to the node's parent, and changes as the walk goes on.
 */
export function walk(root: Node, visit: (node: Node, ancestors: readonly Node[]) => void): void {
  const ancestors: Node[] = [];
  const descend = (node: Node): void => {
    visit(node, ancestors);
    const children = childrenOf(node);
    if (children.length === 0) return;
    ancestors.push(node);
    for (const child of children) descend(child);
    ancestors.pop();
  };
  descend(root);
}

/** The nodes that cover `offset`, from `root` inward. */
export function nodesAt(root: Node, offset: number): Node[] {
  const nodes: Node[] = [];
  let node: Node | undefined = root;
  while (node) {
    nodes.push(node);
    const children = childrenOf(node);
    const child: Node | undefined = children[firstEndingAfter(children, offset)];
    node = child && contains(child, offset) ? child : undefined;
  }
  return nodes;
}

/** The first item of one kind in a task, workflow or struct, such as its `"MetaSection"`. */
export function sectionOf<Kind extends Node["kind"]>(
  definition: { readonly items: readonly Node[] },
  kind: Kind,
): NodeOf<Kind> | undefined {
  return definition.items.find((item): item is NodeOf<Kind> => item.kind === kind);
}
