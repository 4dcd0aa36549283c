import { defineRule, type Expression } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { originsOf } from "../source/values.js";
import { isContainer } from "./attributes.js";
import { imageProblem } from "./images.js";
import { falsePlaceholdersIn } from "./templates.js";

export const InvalidImageName = defineRule({
  meta: {
    description: "A container image has a name that Docker accepts.",
    explanation:
      "The image is pulled only when the task starts, so a typing error in its name fails the run after all earlier tasks have finished. The rule follows defaults, declarations and struct members to the text of the name. It also checks the call inputs named `docker`, `container` or `docker_image`.",
    examples: {
      bad: inTask("1.0", 'runtime { docker: "quay.io/biocontainers/samtools.1.21" }'),
      good: inTask("1.0", 'runtime { docker: "quay.io/biocontainers/samtools:1.21" }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MistypedPlaceholder", "UnexpectedRuntimeValue"],
    messages: { invalid: "this image name {{problem}}" },
  },
  create({ model, report }) {
    const seen = new Set<Expression>();
    const check = (value: Expression): void => {
      for (const at of originsOf(model, value)) {
        if (seen.has(at)) continue;
        seen.add(at);
        if (at.kind === "ArrayLiteral") at.elements.forEach(check);
        const problem = imageProblem(constantText(at) ?? "");
        if (problem === undefined) continue;
        report({ at, messageId: "invalid", data: { problem }, related: falsePlaceholdersIn(at) });
      }
    };
    return {
      Attribute(attribute) {
        if (isContainer(attribute)) check(attribute.value);
      },
      CallInput({ name, value }) {
        if (/^(?:docker|container)(?:_?image)?$/i.test(name.name)) check(value);
      },
    };
  },
});
