import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type ParseError,
} from "jsonc-parser";
import { isMap, isNode, isScalar, parseDocument } from "yaml";
import { SetupError } from "../contract/setup-error.js";
import { placeOf, type KeyPath, type Layer } from "./layer.js";
import { refusePastedCharacter } from "./pasted.js";

export interface ParsedConfig {
  readonly data: unknown;
  readonly locate: NonNullable<Layer["locate"]>;
}

/** JSON, with the comments and trailing commas that editors allow in it. */
export function parseJson(text: string, origin: string): ParsedConfig {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    refusePastedCharacter(text, origin);
    const fault = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw new SetupError(
      `${origin}:${placeOf(text, errors[0].offset)}: this is not valid JSON: ${fault}`,
    );
  }
  return {
    data: tree && structuredClone<unknown>(getNodeValue(tree)),
    locate(path, part) {
      const node =
        tree &&
        nearest(
          path,
          (at) => findNodeAtLocation(tree, at.map(asIndex)) ?? findNodeAtLocation(tree, [...at]),
        );
      const target = part === "key" && node?.parent?.type === "property" ? node.parent : node;
      return target && placeOf(text, target.offset);
    },
  };
}

export function parseYaml(text: string, origin: string): ParsedConfig {
  // In YAML a pasted quote is no syntax error: it becomes part of a name that then matches nothing.
  refusePastedCharacter(text, origin);
  const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), {
    prettyErrors: false,
    merge: true,
  });
  const refuse = (offset: number, fault: string): SetupError =>
    new SetupError(`${origin}:${placeOf(text, offset)}: this is not valid YAML: ${fault}`);
  if (document.errors[0]) throw refuse(document.errors[0].pos[0], document.errors[0].message);
  const keyAt = (path: KeyPath): unknown => {
    const map = document.getIn(path.slice(0, -1), true);
    return isMap(map)
      ? map.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : undefined;
  };
  const locate: ParsedConfig["locate"] = (path, part) => {
    const node =
      (part === "key" ? keyAt(path) : undefined) ?? nearest(path, (at) => document.getIn(at, true));
    return isNode(node) && node.range ? placeOf(text, node.range[0]) : undefined;
  };
  try {
    return { data: document.toJS(), locate };
  } catch (error) {
    throw refuse(0, error instanceof Error ? error.message : String(error));
  }
}

/** What `find` gives for the longest start of `path` that it knows. */
function nearest<Found>(
  path: KeyPath,
  find: (path: KeyPath) => Found | undefined,
): Found | undefined {
  return find(path) ?? (path.length > 0 ? nearest(path.slice(0, -1), find) : undefined);
}

function asIndex(key: string | number): string | number {
  return /^\d+$/.test(String(key)) ? Number(key) : key;
}
