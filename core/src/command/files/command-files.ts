import type { Model } from "../../model/model.js";
import type { Placeholder } from "../../syntax/tree.js";
import { HOLE, type CommandModel, type TextForm } from "../command-model.js";
import { Forms } from "../forms.js";
import { limited, UNKNOWN } from "./alternatives.js";
import { SPLIT } from "./expansion.js";
import type { CommandFiles, FileAccess } from "./file-model.js";
import { TooLong } from "./shell-state.js";
import { Trace } from "./trace.js";
import { PWD, Values } from "./values.js";
import { WdlValues } from "./wdl-values.js";

/** Builds the model of a command's files. `forms` has the forms of the command's placeholders. */
export function commandFiles(
  model: Model,
  command: CommandModel,
  forms: ReadonlyMap<Placeholder, readonly TextForm[]>,
): CommandFiles {
  const values = new Values();
  const wdl = new WdlValues(model, new Forms(model), values);
  let trace: Trace | undefined;
  try {
    trace = new Trace(command, model.source, values, (node) => wdl.ofForms(forms.get(node) ?? []));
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
    textsOf: (word) =>
      trace?.expansion.texts
        .get(word)
        ?.map((text) => text.replaceAll(SPLIT, " ").replaceAll(PWD, HOLE)) ?? UNKNOWN,
    resolve(text, statement) {
      const directories = trace?.directories.get(statement) ?? UNKNOWN;
      return limited(directories.map((directory) => values.resolve(directory, text)));
    },
    pathsOf: (expression) =>
      limited(wdl.ofExpression(expression).map((text) => values.resolve(".", text))),
    valueFor: (character) => values.get(character),
  };
}
