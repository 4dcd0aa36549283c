import type { SearchEntry } from "../src/site/search-entry.js";
import { URLS } from "../src/site/urls.js";
import { element } from "./element.js";
import { searchOf, type Hit } from "./search.js";

declare global {
  interface Window {
    searchEntries?: readonly SearchEntry[];
  }
}

/** `/`, Ctrl-K and the button in the banner open the search. */
export function addSearch(root: URL): void {
  let dialog: SearchDialog | undefined;
  const open = (): void => (dialog ??= new SearchDialog(root)).open();
  document.querySelector(".open-search")?.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    const isTyping = event.target instanceof HTMLInputElement && event.target.checkVisibility();
    if (hasModifier ? event.key !== "k" : event.key !== "/" || isTyping) return;
    event.preventDefault();
    open();
  });
}

class SearchDialog {
  readonly #root: URL;
  readonly #input = element("input", {
    type: "text",
    role: "combobox",
    placeholder: "Search workflows, tasks, types and inputs",
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": "Search",
    "aria-controls": "hits",
    "aria-expanded": "true",
  });
  readonly #hits = element("div", { id: "hits", role: "listbox", "aria-label": "Results" });
  readonly #status = element("p", { role: "status" }, "Loading…");
  readonly #dialog = element("dialog", { class: "search" }, this.#input, this.#hits, this.#status);
  #search: ((query: string) => Hit[]) | undefined;
  #selected = 0;

  constructor(root: URL) {
    this.#root = root;
    const index = element("script", { src: new URL(URLS.searchIndex, root).href });
    index.addEventListener("load", () => {
      this.#search = searchOf(window.searchEntries ?? []);
      this.#update();
    });
    index.addEventListener("error", () => {
      this.#status.textContent = "The search index cannot be loaded.";
    });
    this.#input.addEventListener("input", () => this.#update());
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
    // A click on the backdrop has the dialog as its target. A hit may lead to this very page.
    this.#dialog.addEventListener("click", ({ target }) => {
      if (target !== this.#input) this.#dialog.close();
    });
    document.body.append(this.#dialog, index);
  }

  open(): void {
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#input.select();
  }

  #update(): void {
    if (!this.#search) return;
    const query = this.#input.value.trim();
    const hits = this.#search(query);
    this.#hits.replaceChildren(...hits.map((hit, index) => this.#rowOf(hit, index)));
    this.#status.textContent =
      query !== "" && hits.length === 0
        ? `Nothing matches “${query}”.`
        : "↑ ↓ to choose, Enter to open, Esc to close";
    this.#select(0);
  }

  #rowOf({ entry, parameter }: Hit, index: number): HTMLElement {
    const href = new URL(parameter ? `${entry.url}#${parameter}` : entry.url, this.#root).href;
    return element(
      "a",
      { href, id: `hit-${index}`, role: "option", tabindex: "-1" },
      element("b", { class: entry.kind }, entry.name),
      parameter ? element("code", {}, parameter.replace("-", " ")) : "",
      element("small", {}, entry.path),
      element("span", {}, entry.summary),
    );
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") this.#select(this.#selected + 1);
    else if (event.key === "ArrowUp") this.#select(this.#selected - 1);
    else if (event.key === "Enter") this.#hits.querySelectorAll("a")[this.#selected]?.click();
    else return;
    event.preventDefault();
  }

  #select(index: number): void {
    const rows = [...this.#hits.children];
    this.#selected = rows.length === 0 ? 0 : (index + rows.length) % rows.length;
    const selected = rows[this.#selected];
    for (const row of rows) row.ariaSelected = String(row === selected);
    this.#input.setAttribute("aria-activedescendant", selected?.id ?? "");
    selected?.scrollIntoView({ block: "nearest" });
  }
}
