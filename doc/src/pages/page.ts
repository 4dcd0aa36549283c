import type { Content } from "../html.js";
import type { Subject } from "../reading/workspace.js";

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly content: Content;
}

export interface Page {
  readonly url: string;
  /** For the browser's tab. The home page has only the site's. */
  readonly title: string | undefined;
  readonly description?: string;
  /** Its place in the tree of files, if it has one. */
  readonly subject?: Subject;
  readonly head: Content;
  /** Those without content are left out. */
  readonly sections: readonly Section[];
  readonly foot?: Content;
}
