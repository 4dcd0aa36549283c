import type { Datum, Scalar } from "@wdl-lint/core/inputs";
import { isAbsent, type TestFile } from "./test-file.js";

/** A test as its file has it, which is enough to choose it without reading the WDL. */
export interface Definition {
  readonly file: TestFile;
  readonly offset: number;
  readonly target: Scalar;
  /** `target::name`. */
  readonly title: string;
  readonly tags: readonly string[];
  readonly inputs: Datum | undefined;
  readonly assertions: Datum | undefined;
}

export function definitionsIn(file: TestFile): Definition[] {
  const titles = new Set<string>();
  const targets = file.entries(file.root, "a mapping from tasks and workflows to their tests");
  return targets.flatMap(({ key: target, value }) =>
    file.items(value, "a list of tests, each beginning with `- name:`").flatMap((test) => {
      const { start: offset } = test;
      const { name, tags, inputs, assertions } = file.fields(test, [
        "name",
        "tags",
        "inputs",
        "assertions",
      ]);
      if (test.kind !== "mapping" && !isAbsent(test)) return [];
      const text = name && !isAbsent(name) ? file.text(name) : "";
      const title = `${target.text}::${text}`;
      if (text === "") file.refuse(test, "this test has no `name`");
      else if (titles.size === titles.add(title).size)
        file.refuse(name ?? test, `\`${target.text}\` has a test named \`${text}\` already`);
      const words = file.items(tags, "a list of tags").map((tag) => file.text(tag));
      return { file, offset, target, title, tags: words, inputs, assertions };
    }),
  );
}

/** `x.yaml` is a likely name for the inputs of `x.wdl` too. Their keys have dots, and no target has. */
export function holdsInputs({ root }: TestFile): boolean {
  if (root?.kind !== "mapping" || root.entries.length === 0) return false;
  const isTest = (item: Datum): boolean =>
    item.kind === "mapping" && item.entries.some(({ key }) => key.text === "inputs");
  return root.entries.every(
    ({ key, value }) =>
      key.text.includes(".") && !(value.kind === "sequence" && value.items.some(isTest)),
  );
}
