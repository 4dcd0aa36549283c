import type { Schema } from "@wdl-lint/core";

/** The section `doc`, with Sprocket's names where it has them. */
export interface DocConfig {
  readonly output_dir?: string;
  readonly index_page?: string;
  readonly title?: string;
  readonly logo?: string;
  readonly stylesheet?: string;
  readonly with_doc_comments?: boolean;
  readonly homepage_url?: string;
  readonly github_url?: string;
}

const TEXT: Schema = { type: "string", minLength: 1 };

export const DOC_SECTION: Schema = {
  properties: {
    output_dir: TEXT,
    index_page: TEXT,
    title: TEXT,
    logo: TEXT,
    stylesheet: TEXT,
    with_doc_comments: { type: "boolean" },
    homepage_url: TEXT,
    github_url: TEXT,
  },
  additionalProperties: false,
};
