import type { Schema } from "@wdl-lint/core";
import type { FormatOptions } from "@wdl-lint/formatter";

const BOOLEAN = { type: "boolean" };
const SIZE = { type: "integer", minimum: 1 };
const sizeOr = (word: string): Schema => ({
  if: { type: "string" },
  then: { enum: [word], expected: `a whole number or \`${word}\`` },
  else: SIZE,
});

/** `[format]` as Sprocket has it, in its older and its newer keys. */
export const FORMAT_SECTION: Schema = {
  properties: {
    indent: sizeOr("tabs"),
    indentation_size: SIZE,
    with_tabs: BOOLEAN,
    max_line_length: sizeOr("none"),
    trailing_commas: BOOLEAN,
    quote_style: { enum: ["double", "single", "preserve"] },
    newline_style: { enum: ["auto", "unix", "windows"] },
    sort_imports: BOOLEAN,
    sort_inputs: BOOLEAN,
    reorder_sections: BOOLEAN,
  },
  additionalProperties: false,
};

interface FormatSection {
  readonly indent?: number | "tabs";
  readonly indentation_size?: number;
  readonly with_tabs?: boolean;
  readonly max_line_length?: number | "none";
  readonly trailing_commas?: boolean;
  readonly quote_style?: string;
  readonly newline_style?: "auto" | "unix" | "windows";
  readonly sort_imports?: boolean;
  readonly sort_inputs?: boolean;
  readonly reorder_sections?: boolean;
}

const LINE_ENDS = { auto: "auto", unix: "lf", windows: "crlf" } as const;

/** The section as Prettier's options. */
export function optionsOf(section: FormatSection): FormatOptions {
  const { indent, max_line_length: width, newline_style: lineEnds } = section;
  const options: FormatOptions = {
    tabWidth: typeof indent === "number" ? indent : section.indentation_size,
    useTabs: indent === undefined ? section.with_tabs : indent === "tabs",
    printWidth: width === "none" ? Infinity : width,
    trailingComma: section.trailing_commas === false ? "none" : undefined,
    singleQuote: section.quote_style === "single",
    endOfLine: lineEnds && LINE_ENDS[lineEnds],
    wdlSortImports: section.sort_imports,
    wdlSortInputs: section.sort_inputs,
    wdlSortSections: section.reorder_sections,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
