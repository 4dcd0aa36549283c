import {
  stringValue,
  typeName,
  type FunctionCall,
  type Expression,
  type MemberAccess,
  type Model,
  type NameReference,
  type Type,
} from "@wdl-lint/core";
import { computedDefaultOf } from "../computed-defaults.js";
import type { Dialect } from "../dialect.js";
import { DRAFT_FUNCTIONS, FUNCTIONS, type Signature } from "./functions.js";
import { binaryType, unaryType } from "./operators.js";
import {
  ANY,
  arrayOf,
  coerces,
  commonType,
  mapOf,
  OBJECT,
  pairOf,
  present,
  STRING,
  withOptional,
} from "./relations.js";

/** Something that Cromwell rejects: `user` does not accept these operands. */
export interface Refusal {
  /** The call, operation or access. It is missing where a value does not fit its place. */
  readonly user: Expression | undefined;
  /** What needs the operands, as a message names it. */
  readonly subject: string;
  readonly operands: readonly Operand[];
  /** The operands that would be accepted if they were not optional. */
  readonly optionals: readonly Operand[];
  /** The first of a function's arguments that is the only obstacle, if there is one. */
  readonly argument: Operand | undefined;
}

export interface Operand {
  readonly node: Expression;
  readonly type: Type;
}

/**
 * Gives expressions the types that Cromwell gives them, and records what it rejects. A type of
 * `undefined` is not known, and then nothing that depends on it is judged.
 */
export class Typing {
  readonly refusals: Refusal[] = [];
  /** Whether a use of an input with a computed default is optional, as in a task's declarations. */
  seesComputedDefaults = false;
  /** The types of a task's declarations, which hide outputs of the same name. */
  hiding: ReadonlyMap<string, Type> = new Map();
  readonly #elements = new Map<unknown, Type | undefined>();

  constructor(
    private readonly model: Model,
    private readonly dialect: Dialect,
  ) {}

  /** Applies a signature to the types of some expressions. */
  apply(
    subject: string,
    nodes: readonly Expression[],
    signature: Signature,
    user?: Expression,
  ): Type | undefined {
    const types = this.#typesOf(nodes);
    const result = types && signature(...types);
    if (!types || result) return result;
    const operands = nodes.map((node, index) => ({ node, type: types[index] ?? ANY }));
    const relaxed = signature(...types.map(present));
    const isCause = (kept: Operand): boolean =>
      !signature(...operands.map((each) => (each === kept ? each.type : present(each.type))));
    const isOnlyObstacle = (odd: Operand): boolean =>
      !!signature(...operands.map((each) => (each === odd ? ANY : each.type)));
    this.refusals.push({
      argument: user?.kind === "FunctionCall" ? operands.find(isOnlyObstacle) : undefined,
      user,
      subject,
      operands,
      optionals: relaxed ? operands.filter(isCause) : [],
    });
    return relaxed;
  }

  /** Checks that a value fits the type of what `name` describes. */
  expect(name: string, value: Expression, type: Type, mayBeOptional = false): void {
    const wanted = mayBeOptional ? withOptional(type, true) : type;
    this.apply(`${name}, which is \`${typeName(type)}\``, [value], (actual = wanted) =>
      !isKnown(type) || coerces(actual, wanted) ? wanted : undefined,
    );
  }

  /** Records the type of a scatter's variable. */
  bind(scatter: unknown, element: Type | undefined): void {
    this.#elements.set(scatter, element);
  }

  typeOf(node: Expression): Type | undefined {
    switch (node.kind) {
      case "StringLiteral":
        return STRING;
      case "NameReference":
        return this.#nameType(node);
      case "Parenthesized":
        return this.typeOf(node.expression);
      case "ArrayLiteral": {
        const element = this.#commonOf(node.elements);
        return element && arrayOf(element, node.elements.length > 0 && this.dialect !== "draft-2");
      }
      case "MapLiteral": {
        const key = this.#commonOf(node.entries.map((entry) => entry.key));
        const value = this.#commonOf(node.entries.map((entry) => entry.value));
        return key && value && mapOf(key, value);
      }
      case "PairLiteral": {
        const [left, right] = this.#typesOf([node.left, node.right]) ?? [];
        return left && right && pairOf(left, right);
      }
      case "ObjectLiteral":
        return OBJECT;
      case "StructLiteral":
        for (const { name, value } of node.members) {
          const member = this.model.definitionOf(name);
          if (member?.kind === "variable")
            this.expect(`the member \`${name.name}\``, value, member.type);
        }
        return this.#checkersType(node);
      case "IfThenElse":
        this.apply("the condition of an `if`", [node.condition], condition);
        return this.#commonOf([node.whenTrue, node.whenFalse]);
      case "UnaryOperation":
        return this.apply(
          `\`${node.operator}\``,
          [node.operand],
          (operand = ANY) => unaryType(node.operator, operand),
          node,
        );
      case "BinaryOperation":
        return this.apply(
          `\`${node.operator}\``,
          [node.left, node.right],
          (left = ANY, right = ANY) => binaryType(node.operator, left, right),
          node,
        );
      case "FunctionCall":
        return this.#resultOf(node);
      case "MemberAccess":
        return this.#memberType(node);
      case "IndexAccess": {
        const key = node.index.kind === "StringLiteral" ? stringValue(node.index) : undefined;
        const signature: Signature = (target = ANY, index = ANY) =>
          this.dialect === "draft-2" ? indexedInDraft(target, index) : indexed(target, index, key);
        return this.apply("`[…]`", [node.target, node.index], signature, node);
      }
      default:
        return this.#checkersType(node);
    }
  }

  #typesOf(nodes: readonly Expression[]): Type[] | undefined {
    const types = nodes.map((node) => this.typeOf(node));
    return types.every((type) => type !== undefined) ? types : undefined;
  }

  #commonOf(nodes: readonly Expression[]): Type | undefined {
    const types = this.#typesOf(nodes);
    return types && commonType(types);
  }

  #checkersType(node: Expression): Type | undefined {
    const type = this.model.typeOf(node);
    return isKnown(type) ? type : undefined;
  }

  #resultOf(node: FunctionCall): Type | undefined {
    const { name } = node.name;
    const isDraft = this.dialect === "draft-2";
    const signature = (isDraft ? DRAFT_FUNCTIONS : FUNCTIONS).get(name);
    // In draft-2, Cromwell does not look inside the arguments of some functions.
    if (isDraft && /^(?:read_|write_|sub$|range$|glob$)/.test(name))
      return signature ? signature() : this.#checkersType(node);
    if (!signature) return this.#typesOf(node.arguments) && this.#checkersType(node);
    const result = this.apply(`\`${name}\``, node.arguments, signature, node);
    const [array] = node.arguments;
    const staysOptional =
      name === "select_first" &&
      array?.kind === "ArrayLiteral" &&
      array.elements.some(this.#isDoublyOptional);
    return result && staysOptional ? withOptional(result, true) : result;
  }

  /** An optional input with a computed default is `T??`, and `select_first` removes only one `?`. */
  readonly #isDoublyOptional = (node: Expression): boolean =>
    this.seesComputedDefaults &&
    node.kind === "NameReference" &&
    this.model.typeOf(node).optional &&
    !!computedDefaultOf(this.model.definitionOf(node));

  #nameType(node: NameReference): Type | undefined {
    const definition = this.model.definitionOf(node);
    if (definition?.node.kind === "Scatter") return this.#elements.get(definition.node);
    const type = this.hiding.get(node.name) ?? this.#checkersType(node);
    return type && this.seesComputedDefaults && computedDefaultOf(definition)
      ? withOptional(type, true)
      : type;
  }

  #memberType(node: MemberAccess): Type | undefined {
    if (this.model.typeOf(node.target).kind === "Scoped") return this.#checkersType(node);
    const { name } = node.member;
    const member: Signature = (target = ANY) => {
      if (target.optional) return undefined;
      if (target.kind === "Struct") return target.definition.members.get(name)?.type;
      if (target.kind === "Pair") return name === "left" ? target.left : target.right;
      if (target.kind === "Map" && this.dialect !== "draft-2") return target.value;
      return target.kind === "Object" || target.kind === "Any" ? ANY : undefined;
    };
    return this.apply(`\`.${name}\``, [node.target], member, node);
  }
}

export const condition: Signature = (type) =>
  (type?.kind === "Boolean" || type?.kind === "Any") && !type.optional ? type : undefined;

function indexed(target: Type, index: Type, key: string | undefined): Type | undefined {
  if (target.optional) return undefined;
  if (target.kind === "Array")
    return index.kind === "Int" && !index.optional ? target.element : undefined;
  if (target.kind === "Map") return coerces(index, target.key) ? target.value : undefined;
  if (target.kind === "Struct") return target.definition.members.get(key ?? "")?.type;
  return target.kind === "Any" || (target.kind === "Object" && !index.optional) ? ANY : undefined;
}

function indexedInDraft(target: Type, index: Type): Type | undefined {
  if (target.kind === "Array") return indexed(target, index, undefined);
  return target.kind === "Map" && !target.optional ? target.value : undefined;
}

/** The checker's `Any` is what it could not work out, and not Cromwell's `Any`. */
export function isKnown(type: Type): boolean {
  if (type.kind === "Array") return isKnown(type.element);
  if (type.kind === "Map") return isKnown(type.key) && isKnown(type.value);
  if (type.kind === "Pair") return isKnown(type.left) && isKnown(type.right);
  return type.kind !== "Any" && type.kind !== "Scoped";
}
