/** What the site's script knows of one page. */
export interface SearchEntry {
  readonly kind: "folder" | "file" | "workflow" | "task" | "struct" | "enum";
  readonly name: string;
  readonly url: string;
  /** The file or folder, from the workspace. */
  readonly path: string;
  readonly summary: string;
  /** The ids of the rows of its tables, such as `input-bam`. */
  readonly parameters: readonly string[];
  /** Each other word of its documentation, once. */
  readonly words: string;
}
