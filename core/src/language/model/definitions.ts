import type * as Tree from "../syntax/tree.js";
import type { Range } from "../../text/range.js";
import type { Type } from "./types/types.js";
import type { Model } from "./model.js";

/** What a name stands for. Later releases may add kinds. */
export type Definition =
  | VariableDefinition
  | CallDefinition
  | CallableDefinition
  | StructDefinition
  | EnumDefinition
  | ChoiceDefinition
  | NamespaceDefinition;

interface DefinitionOf<Kind extends string, Node> {
  readonly kind: Kind;
  readonly name: string;
  /** Where the name is given. For a namespace without `as`, that is the import's string. */
  readonly nameRange: Range;
  readonly node: Node;
  /** The path or URL of the file that holds `node`. */
  readonly path: string;
}

/** A declaration, or the variable of a scatter. */
export interface VariableDefinition extends DefinitionOf<
  "variable",
  Tree.Declaration | Tree.Scatter
> {
  /** Draft-2 has no `input` section: each declaration outside a block is an input. */
  readonly role: "input" | "private" | "output" | "member" | "scatter";
  /** The type as declared. Outside its scatter or conditional, a reference has a wider one. */
  readonly type: Type;
}

/** A call, named by its alias or else by its target. */
export interface CallDefinition extends DefinitionOf<"call", Tree.Call> {
  /** Missing if the target is unknown, or in an import that could not be read. */
  readonly callee: CallableDefinition | undefined;
}

/** A task or workflow. */
export interface CallableDefinition extends DefinitionOf<
  "task" | "workflow",
  Tree.Task | Tree.Workflow
> {
  readonly inputs: ReadonlyMap<string, VariableDefinition>;
  readonly outputs: ReadonlyMap<string, VariableDefinition>;
}

/** A struct. */
export interface StructDefinition extends DefinitionOf<"struct", Tree.Struct> {
  readonly members: ReadonlyMap<string, VariableDefinition>;
}

/** An enum. */
export interface EnumDefinition extends DefinitionOf<"enum", Tree.Enum> {
  /** The type of the choices' values, as declared or inferred. */
  readonly valueType: Type;
  readonly choices: ReadonlyMap<string, ChoiceDefinition>;
}

/** One choice of an enum. */
export type ChoiceDefinition = DefinitionOf<"choice", Tree.EnumChoice>;

/** An import. */
export interface NamespaceDefinition extends DefinitionOf<"namespace", Tree.Import> {
  /** The imported file, unless it could not be read or imports this one in turn. */
  readonly model: Model | undefined;
  /** Why a URL was not fetched. That is no fault of the document, so it is no diagnostic. */
  readonly unread: string | undefined;
}
