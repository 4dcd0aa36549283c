/** A JSON Schema. The keywords that give an option its type are spelt out; any other may be used. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly items?: Schema | readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly [keyword: string]: unknown;
}

/** The schema of each of a rule's options, by the option's name. */
export type OptionSchemas = Readonly<Record<string, Schema>>;

/** The values that `OptionSchemas` describe. An option without a `default` may be unset. */
export type OptionsOf<Schemas extends OptionSchemas> = {
  readonly [Name in keyof Schemas]: Schemas[Name] extends { default: unknown }
    ? ValueOf<Schemas[Name]>
    : ValueOf<Schemas[Name]> | undefined;
};

type ValueOf<S> = S extends { enum: readonly (infer Choice)[] }
  ? Choice
  : S extends { type: "array"; items: infer Item }
    ? readonly ValueOf<Item>[]
    : S extends { type: "object"; additionalProperties: infer Value extends object }
      ? Readonly<Record<string, ValueOf<Value>>>
      : S extends { type: infer Name extends keyof Scalars }
        ? Scalars[Name]
        : unknown;

interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
}
