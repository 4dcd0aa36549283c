import { defineRule, type Expression, type Model } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { visitingRequirements } from "./attributes.js";
import { memoryFault } from "./sizes.js";

interface Expectation {
  readonly wanted: string;
  /** The kinds of type that can hold such a value. */
  readonly kinds: readonly string[];
  /** Whether a value that is written out is one. */
  readonly admits: (text: string) => boolean;
}

const matching = (pattern: RegExp) => (text: string) => pattern.test(text);

const COUNT: Expectation = {
  wanted: "a whole number from 0 up",
  kinds: ["Int", "String"],
  admits: matching(/^\d+$/),
};
const SWITCH: Expectation = {
  wanted: "`true` or `false`",
  kinds: ["Boolean", "String"],
  admits: matching(/^(?:true|false)$/),
};
const CODES: Expectation = {
  wanted: 'a number, a list of numbers or "*"',
  kinds: ["Int", "Array", "String"],
  admits: matching(/^(?:\*|-?\d+)$/),
};
const IMAGE: Expectation = {
  wanted: "an image's name, without spaces",
  kinds: ["String", "File", "Array"],
  admits: matching(/^\S+$/),
};

const EXPECTATIONS = new Map(
  Object.entries({
    container: IMAGE,
    docker: IMAGE,
    cpu: {
      wanted: "a number above 0",
      kinds: ["Int", "Float", "String"],
      admits: (text) => Number(text) > 0,
    },
    memory: {
      wanted: 'an amount such as "4 GiB"',
      kinds: ["Int", "Float", "String"],
      admits: (text) => Number(text) > 0 || !memoryFault(text),
    },
    maxRetries: COUNT,
    max_retries: COUNT,
    preemptible: COUNT,
    bootDiskSizeGb: COUNT,
    gpuCount: COUNT,
    noAddress: SWITCH,
    failOnStderr: SWITCH,
    returnCodes: CODES,
    return_codes: CODES,
    continueOnReturnCode: {
      wanted: "a Boolean, a number or a list of numbers",
      kinds: ["Boolean", "Int", "Array", "String"],
      admits: matching(/^(?:true|false|-?\d+)$/),
    },
  } satisfies Record<string, Expectation>),
);

export const UnexpectedRuntimeValue = defineRule({
  meta: {
    description: "The known keys of `runtime` and `requirements` have values that engines take.",
    explanation:
      "The type checker knows only the specification's keys, and only their types. This rule knows Cromwell's too, and looks at the values.",
    examples: {
      bad: inTask("1.0", "runtime { preemptible: true }"),
      good: inTask("1.0", "runtime { preemptible: 3 }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["ResourceUnits"],
    messages: { unexpected: "`{{key}}` takes {{wanted}}" },
  },
  create: ({ model, report }) =>
    visitingRequirements(({ key, value }) => {
      const expectation = EXPECTATIONS.get(key.name);
      if (!expectation || model.diagnostics.some(({ start }) => start === value.start)) return;
      const { kind } = model.typeOf(value);
      const text = writtenValue(model, value);
      const fits = kind === "Any" || kind === "None" || expectation.kinds.includes(kind);
      if (fits && (text === undefined || expectation.admits(text))) return;
      report({
        at: value,
        messageId: "unexpected",
        data: { key: key.name, wanted: expectation.wanted },
      });
    }),
});

function writtenValue({ source }: Model, value: Expression): string | undefined {
  const literal = value.kind === "UnaryOperation" ? value.operand : value;
  return ["IntLiteral", "FloatLiteral", "BooleanLiteral"].includes(literal.kind)
    ? source.textOf(value)
    : constantText(value);
}
