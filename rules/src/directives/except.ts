import type { DirectiveHandler } from "@wdl-lint/core";

export const except: DirectiveHandler = {
  description: "Turns rules off for the file, the next element or the line.",
  handle({ values, range }, { suppress }) {
    for (const { text } of values) suppress(text, range);
  },
};
