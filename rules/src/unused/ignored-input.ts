import { defineRule, sectionOf, type Model, type Range, type Task } from "@wdl-lint/core";
import { callsOf } from "../calls/inputs.js";
import { partsOf, plainName } from "../copy-paste/names.js";
import { calling } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { haveSameType } from "../source/values.js";
import { scopesWithUnused } from "./scopes.js";

const INPUT = "input { File bam  Int threads = 8 }";

export const IgnoredInput = defineRule({
  meta: {
    description: "An input is passed on to the call or option that has its name.",
    explanation:
      "A user who sets this input expects an effect, and the run silently uses another value. The rule reports an unused workflow input when a call has an input of the same name, and an unused task input when the command has an option of that name with a fixed value or with none. It does not report an input for which the calls get different constants, since those are chosen on purpose. `UnusedInput` reports the other unused inputs.",
    examples: {
      bad: calling("1.0", INPUT, "call align { input: bam = bam }"),
      good: calling("1.0", INPUT, "call align { input: bam = bam, threads = threads }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: [
      "CrossedCallInput",
      "DuplicateDeclaration",
      "ForgottenCallInput",
      "IgnoredResourceInput",
      "MismatchedName",
      "MistypedPlaceholder",
      "ShellVariable",
      "WrongVariable",
    ],
    messages: {
      unset:
        "the input `{{name}}` has no effect, because it is not passed to the call `{{call}}`; add `{{input}} = {{name}}` to that call",
      replaced:
        "the input `{{name}}` has no effect, because the call `{{call}}` gets another value for `{{input}}`; pass `{{name}}` there, or remove the input",
      option:
        "the input `{{name}}` has no effect, because the command does not give it to `{{option}}`; use the input there, or remove it",
    },
  },
  create({ model, report }) {
    for (const { owner, unused } of scopesWithUnused(model)) {
      const inputs = unused.filter(({ role }) => role === "input");
      if (inputs.length === 0) continue;
      if (owner.kind === "Task") {
        const options = fixedOptionsOf(owner);
        for (const { name, nameRange: at } of inputs) {
          // `panel_json` and `width_pixels` add a format or a unit to the option's name.
          const stem = partsOf(name).slice(0, -1).join("");
          const found = options.get(plainName(name)) ?? options.get(stem);
          if (!found) continue;
          const data = { name, option: found.option };
          report({ at, messageId: "option", data, related: [found.place] });
        }
        continue;
      }
      const wanted = new Map(inputs.map((input) => [plainName(input.name), input]));
      for (const call of callsOf(model)) {
        if (!call.callee || wanted.size === 0) continue;
        for (const input of call.callee.inputs.values()) {
          const own = wanted.get(plainName(input.name));
          if (!own || !haveSameType(own.type, input.type)) continue;
          wanted.delete(plainName(input.name));
          const isSet = call.node.inputs.some(({ name }) => name.name === input.name);
          if (constantsFor(model, input.name).size > 1) continue;
          report({
            at: own.nameRange,
            messageId: isSet ? "replaced" : "unset",
            data: { name: own.name, call: call.name, input: input.name },
            related: [{ ...call.nameRange, message: "the call is here" }],
          });
        }
      }
    }
  },
});

/** The different constants that the workflow's calls give to inputs of one name. */
function constantsFor(model: Model, input: string): Set<unknown> {
  const constants = new Set<unknown>();
  for (const { name, value } of callsOf(model).flatMap(({ node }) => node.inputs)) {
    if (name.name !== input) continue;
    const isPlain =
      value.kind === "BooleanLiteral" ||
      value.kind === "IntLiteral" ||
      value.kind === "FloatLiteral";
    const constant = isPlain ? value.value : constantText(value);
    if (constant !== undefined) constants.add(constant);
  }
  return constants;
}

interface FixedOption {
  readonly option: string;
  readonly place: Range & { readonly message: string };
}

/** The options of a command that are followed by no placeholder and no shell variable. */
function fixedOptionsOf(task: Task): Map<string, FixedOption> {
  const options = new Map<string, FixedOption>();
  const parts = sectionOf(task, "CommandSection")?.parts ?? [];
  for (const part of parts) {
    if (part.kind !== "Text") continue;
    for (const match of part.raw.matchAll(/#.*|(?<=\s)(--?[a-z][\w-]{2,})[ =]*(\S*)/gi)) {
      const [whole, option, value = ""] = match;
      const start = part.start + match.index;
      const isBeforePlaceholder = start + whole.length === part.end && part !== parts.at(-1);
      if (option === undefined || isBeforePlaceholder || /[$`]/.test(value)) continue;
      const place = { start, end: start + option.length, message: "the option is here" };
      options.set(plainName(option), { option, place });
    }
  }
  return options;
}
