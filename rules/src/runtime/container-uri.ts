import { defineRule, type Expression } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { replace, unlessCommented } from "../source/edits.js";
import { constantText } from "../source/expressions.js";
import { isContainer, visitingRequirements } from "./attributes.js";
import { parseImage } from "./images.js";

export const ContainerUri = defineRule({
  meta: {
    description: "A container is named by its digest.",
    explanation:
      "A tag can be moved to another image, and no tag means `latest`, so the same workflow may give other results next year. A list of containers should offer a real choice. Names with placeholders are not judged.",
    examples: {
      bad: inTask("1.1", 'runtime { container: "ubuntu:24.04" }'),
      good: inTask("1.1", 'runtime { container: "ubuntu:24.04@sha256:0123abcd" }'),
    },
    tags: ["Clarity", "Portability"],
    severity: "note",
    fixable: "safe",
    aliases: { MutableContainerTag: ["mutable"], RedundantContainerArray: ["single"] },
    messages: {
      untagged: "this container has no tag, so it is whatever is `latest`; add a tag and a digest",
      mutable: "the tag `{{tag}}` can be moved to another image; add `@sha256:…`",
      empty: "this list of containers is empty",
      single: "a list of one container is just that container",
      any: '`"*"` allows every container, so the rest of the list says nothing',
    },
  },
  create({ source, report }) {
    const checkImage = (at: Expression): void => {
      const image = parseImage(constantText(at) ?? "");
      if (!image || image.digest !== undefined) return;
      if (image.tag === undefined) report({ at, messageId: "untagged" });
      else report({ at, messageId: "mutable", data: { tag: image.tag } });
    };
    return visitingRequirements((attribute) => {
      const { value } = attribute;
      if (!isContainer(attribute)) return;
      if (value.kind !== "ArrayLiteral") return checkImage(value);
      const [first, second] = value.elements;
      const any = value.elements.find((element) => constantText(element) === "*");
      if (!first) report({ at: value, messageId: "empty" });
      else if (!second)
        report({
          at: value,
          messageId: "single",
          fix: unlessCommented(source, value, replace(value, source.textOf(first))),
        });
      else if (any) report({ at: any, messageId: "any" });
      value.elements.forEach(checkImage);
    });
  },
});
