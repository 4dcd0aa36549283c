import type { HouseStyle } from "@wdl-lint/core";
import type { Options, SupportOption, SupportOptions } from "prettier";

/** The options that WDL adds to Prettier's own. */
export interface WdlOptions {
  readonly wdlStyle?: HouseStyle;
  readonly wdlSortImports?: boolean;
  readonly wdlSortInputs?: boolean;
  readonly wdlSortSections?: boolean;
}

function optIn(description: string): SupportOption {
  return { category: "WDL", type: "boolean", default: false, description };
}

/** The same, as Prettier wants them declared. */
export const WDL_OPTIONS: SupportOptions = {
  wdlStyle: {
    category: "WDL",
    type: "choice",
    default: "stjude",
    description: "Whose style guide to follow.",
    choices: [
      { value: "stjude", description: "4 spaces, 90 columns, trailing commas, `{ input:`." },
      { value: "wdltools", description: "2 spaces, 100 columns, `input:` on a line of its own." },
    ],
  },
  wdlSortImports: optIn("Sort imports by their paths."),
  wdlSortInputs: optIn("Sort inputs: required, then optional, then those with a default."),
  wdlSortSections: optIn("Put sections in the order of the style guide."),
};

/** How to format. What is left out follows the style. */
export type FormatOptions = Options & WdlOptions;

/**
 * Prettier fills in a plugin's defaults before the style is known, and afterwards they cannot be
 * told from the user's values. So the default is 0, which the parser replaces by the style's own.
 */
export const UNSET_SIZES = { tabWidth: 0, printWidth: 0 } as const;

type Sizes = Record<keyof typeof UNSET_SIZES, number>;

const SIZES: Readonly<Record<HouseStyle, Sizes>> = {
  stjude: { tabWidth: 4, printWidth: 90 },
  wdltools: { tabWidth: 2, printWidth: 100 },
};

/** The sizes that are given, or else the style's. */
export function sizesOf({ wdlStyle = "stjude", tabWidth, printWidth }: FormatOptions): Sizes {
  const own = SIZES[wdlStyle];
  return { tabWidth: tabWidth || own.tabWidth, printWidth: printWidth || own.printWidth };
}
