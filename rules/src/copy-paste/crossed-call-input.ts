import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { haveSameType } from "../source/values.js";

const INPUT = "input { File tumor  File normal }";
const TASK = "\ntask compare {\n    input { File tumor  File normal }\n    command <<< >>>\n}\n";

export const CrossedCallInput = defineRule({
  meta: {
    description: "A call input does not get the value that is named after another of its inputs.",
    explanation:
      "The workflow has a value for each of two call inputs, with the same names. The call swaps the two, or passes one of them twice. Both have the same type, so no engine notices.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "call compare { input: tumor = tumor, normal = tumor }") + TASK,
      good:
        inWorkflow("1.0", INPUT, "call compare { input: tumor = tumor, normal = normal }") + TASK,
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MismatchedName"],
    messages: {
      twice:
        "`{{value}}` is passed as both `{{value}}` and `{{name}}`; did you mean `{{name}} = {{name}}`?",
      swapped:
        "`{{name}}` and `{{value}}` are swapped in this call; did you mean `{{name}} = {{name}}`?",
    },
  },
  create: ({ model, report }) => ({
    Call({ inputs }) {
      let given: Map<string, string> | undefined;
      for (const input of inputs) {
        const {
          name: { name },
          value,
        } = input;
        if (value.kind !== "NameReference" || value.name === name) continue;
        const own = model.workflow?.inputs.get(name);
        if (!own || !haveSameType(own.type, model.typeOf(value))) continue;
        given ??= new Map(
          inputs.map((each) => [
            each.name.name,
            each.value.kind === "NameReference" ? each.value.name : "",
          ]),
        );
        const other = given.get(value.name);
        const data = { name, value: value.name };
        const related = [{ ...own.nameRange, message: `\`${name}\` is declared here` }];
        if (other === value.name) report({ at: input, messageId: "twice", data, related });
        else if (other === name && name < value.name)
          report({ at: input, messageId: "swapped", data, related });
      }
    },
  }),
});
