import { defineRule, sectionOf, type Range, type Task } from "@wdl-lint/core";
import { callsOf, unsetInputs } from "../calls/inputs.js";
import { partsOf, plainName } from "../copy-paste/names.js";
import { calling } from "../examples.js";
import { haveSameType } from "../source/values.js";
import { scopesWithUnused } from "./scopes.js";

const INPUT = "input { File bam  Int threads = 8 }";

export const IgnoredInput = defineRule({
  meta: {
    description: "An input is passed on to the call or option that has its name.",
    explanation:
      "A user who sets this input expects an effect, and the run silently uses another value. The rule reports an unused workflow input when a call has an input of the same name, and an unused task input when the command has an option of that name with a fixed value or with none. `UnusedInput` reports the other unused inputs.",
    examples: {
      bad: calling("1.0", INPUT, "call align { input: bam = bam }"),
      good: calling("1.0", INPUT, "call align { input: bam = bam, threads = threads }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: [
      "CrossedCallInput",
      "ForgottenCallInput",
      "IgnoredResourceInput",
      "MismatchedName",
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
        const unset = new Set(unsetInputs(call.node, call.callee));
        for (const input of call.callee.inputs.values()) {
          const own = wanted.get(plainName(input.name));
          if (!own || !haveSameType(own.type, input.type)) continue;
          wanted.delete(plainName(input.name));
          report({
            at: own.nameRange,
            messageId: unset.has(input) ? "unset" : "replaced",
            data: { name: own.name, call: call.name, input: input.name },
            related: [{ ...call.nameRange, message: "the call is here" }],
          });
        }
      }
    }
  },
});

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
