import {
  sectionOf,
  type CommandModel,
  type CommandPlaceholder,
  type Declaration,
  type Shell,
  type Task,
} from "@wdl-lint/core";
import { onlyPartOf, textOfForm } from "./words.js";

/** The placeholder that makes up a whole word, with or without quotes. */
export function onlyPlaceholderOf(
  command: CommandModel,
  word: Shell.Word | undefined,
): CommandPlaceholder | undefined {
  const part = onlyPartOf(word);
  return part?.kind === "Placeholder" ? command.placeholders.get(part.node) : undefined;
}

/** The texts of a placeholder's forms, with a `HOLE` for each unknown value. */
export function textsOf({ forms }: CommandPlaceholder): string[] {
  return forms.map(textOfForm);
}

/** Whether the placeholder inserts an option, such as `--threads 4`, when it inserts anything known. */
export function isOption(placeholder: CommandPlaceholder): boolean {
  const known = textsOf(placeholder).filter((text) => /\w/.test(text));
  return known.length > 0 && known.every((text) => /^\s*--?[A-Za-z]/.test(text));
}

/** The text between the elements, if the placeholder joins an array. */
export function separatorOf({ forms }: CommandPlaceholder): string | undefined {
  for (const [first, separator, second, ...rest] of forms) {
    const isJoined = typeof first === "object" && first === second && rest.length === 0;
    if (isJoined && typeof separator === "string") return separator;
  }
  return undefined;
}

/** The last name in a placeholder that is just `name` or `struct.name`. */
export function nameOf({ node: { expression } }: CommandPlaceholder): string | undefined {
  if (expression.kind === "NameReference") return expression.name;
  return expression.kind === "MemberAccess" ? expression.member.name : undefined;
}

/** A task's inputs and private declarations. */
export function declarationsOf(task: Task): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const items of [sectionOf(task, "InputSection")?.items ?? [], task.items])
    for (const item of items)
      if (item.kind === "Declaration") declarations.set(item.name.name, item);
  return declarations;
}
