import { forEachNode, splitAt, type PythonNode } from "./tree.js";

/** The names that an assignment to these targets binds. `a[i]` and `a.b` bind none. */
export function namesIn(targets: readonly PythonNode[]): string[] {
  return targets.flatMap((node) => {
    if (node.name === "VariableName") return node.text;
    return /^(?:Tuple|Array|Parenthesized)Expression$/.test(node.name)
      ? namesIn(node.children)
      : [];
  });
}

/** The names that a node binds itself, apart from what is inside it. */
export function namesBoundBy({ name, children }: PythonNode): string[] {
  switch (name) {
    case "AssignStatement":
    case "NamedExpression":
      return namesIn(splitAt(children, "AssignOp").slice(0, -1).flat());
    case "UpdateStatement":
      return namesIn(children.slice(0, 1));
    case "ArgList":
      return [
        ...namesIn(children.filter((_, index) => children[index + 1]?.text === ":=")),
        ...loopVariablesIn(children),
      ];
    case "WithStatement":
    case "TryStatement":
      return namesIn(children.filter((_, index) => children[index - 1]?.name === "as"));
    case "FunctionDefinition":
    case "ClassDefinition":
    case "ParamList":
    case "ImportStatement":
    case "DeleteStatement":
    case "CapturePattern":
    case "AsPattern":
      return namesIn(children);
    default:
      return name === "ForStatement" || name.endsWith("ComprehensionExpression")
        ? loopVariablesIn(children)
        : [];
  }
}

/** The names that are bound anywhere inside a node. */
export function namesBoundIn(root: PythonNode): Set<string> {
  const names = new Set<string>();
  forEachNode(root, (node) => {
    if (node.children.length > 0) for (const name of namesBoundBy(node)) names.add(name);
  });
  return names;
}

/** The names between each `for` and its `in`. */
export function loopVariablesIn(nodes: readonly PythonNode[]): string[] {
  let isTarget = false;
  return namesIn(
    nodes.filter(({ name }) => (isTarget = name === "for" || (isTarget && name !== "in"))),
  );
}

/** Names whose values cannot be followed: a function changes them, or the program tests their type. */
export function unstableNamesIn(root: PythonNode): Set<string> {
  const names = new Set<string>();
  forEachNode(root, ({ name, children }) => {
    const [callee, args] = children;
    if (name === "ScopeStatement") for (const each of namesIn(children)) names.add(each);
    else if (name === "CallExpression" && /^(?:isinstance|type|hasattr)$/.test(callee?.text ?? ""))
      names.add(args?.children[1]?.text ?? "");
  });
  return names;
}

/** The full name of each thing that the program imports, by the name that it gets. */
export function importsIn(root: PythonNode): Map<string, string> {
  const imports = new Map<string, string>();
  forEachNode(root, ({ name, children }) => {
    if (name !== "ImportStatement") return;
    const keyword = children.findIndex((child) => child.name === "import");
    const dotted = (nodes: readonly PythonNode[]): string => nodes.map(({ text }) => text).join("");
    const from = keyword > 0 ? `${dotted(children.slice(1, keyword))}.` : "";
    const listed = children.slice(keyword + 1).filter(({ text }) => text !== "(" && text !== ")");
    for (const item of splitAt(listed, ",")) {
      const [path = [], alias] = splitAt(item, "as");
      const first = path[0]?.text ?? "";
      imports.set(alias ? dotted(alias) : first, from + (alias ? dotted(path) : first));
    }
  });
  return imports;
}
