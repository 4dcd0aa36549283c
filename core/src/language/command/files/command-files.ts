import type { CommandFiles, FileAccess } from "../../model/command/file-model.js";
import { HOLE } from "../../model/command/parts.js";
import type { CommandModel, Model } from "../../model/model.js";
import type { Placeholder } from "../../syntax/tree.js";
import type { Forms } from "../forms.js";
import { limited, UNKNOWN, type Alternatives } from "./alternatives.js";
import { SPLIT } from "./expansion.js";
import { TooLong } from "./shell-state.js";
import { Trace } from "./trace.js";
import { PWD, Values } from "./values.js";
import { WdlValues } from "./wdl-values.js";

/** Builds the model of a command's files. */
export function commandFiles(model: Model, command: CommandModel, forms: Forms): CommandFiles {
  const values = new Values();
  const wdl = new WdlValues(model, forms, values);
  // A script repeats its placeholders, and the same text always has the same patterns.
  const patterns = new Map<string, Alternatives>();
  const ofPlaceholder = (node: Placeholder): Alternatives => {
    const text = model.source.textOf(node);
    let texts = patterns.get(text);
    if (!texts) patterns.set(text, (texts = wdl.ofForms(forms.ofPlaceholder(node))));
    return texts;
  };
  let trace: Trace | undefined;
  try {
    trace = new Trace(command, model.source, values, ofPlaceholder);
  } catch (error) {
    if (!(error instanceof TooLong || error instanceof RangeError)) throw error;
  }
  const unknownAccesses = (): FileAccess[] =>
    command.commands.map((statement) => ({
      kind: "unknown",
      paths: UNKNOWN,
      statement,
      word: undefined,
    }));
  return {
    accesses: trace?.accesses ?? unknownAccesses(),
    directoryAt(statement) {
      const [first, second] = trace?.directories.get(statement) ?? UNKNOWN;
      return second !== undefined || first?.includes(HOLE) ? undefined : first;
    },
    textsOf(word) {
      const texts = trace?.expansion.textsOf(word) ?? UNKNOWN;
      return texts.some(hasMark) ? texts.map(withoutMarks) : texts;
    },
    resolve(text, statement) {
      const directories = trace?.directories.get(statement) ?? UNKNOWN;
      return limited(directories.map((directory) => values.resolve(directory, text)));
    },
    pathsOf: (expression) =>
      limited(wdl.ofExpression(expression).map((text) => values.resolve(".", text))),
    valueFor: (character) => values.get(character),
  };
}

function hasMark(text: string): boolean {
  return text.includes(SPLIT) || text.includes(PWD);
}

function withoutMarks(text: string): string {
  return text.replaceAll(SPLIT, " ").replaceAll(PWD, HOLE);
}
