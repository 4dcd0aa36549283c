// What the pages gain from a script. They can all be read without it.
import { addCopyButtons } from "./copy.js";
import { animateDiagram } from "./diagram.js";
import { addSearch } from "./search-dialog.js";
import { addThemeSwitch, restoreTheme } from "./theme.js";

const script = document.currentScript;
const root = new URL("..", script instanceof HTMLScriptElement ? script.src : location.href);

// This much comes before the first paint, so that nothing flashes or moves.
document.documentElement.classList.add("has-script");
restoreTheme();

document.addEventListener("DOMContentLoaded", () => {
  addThemeSwitch();
  addSearch(root);
  addCopyButtons();
  animateDiagram();
  revealCurrentPage();
});

function revealCurrentPage(): void {
  const sidebar = document.querySelector(".sidebar");
  const current = sidebar?.querySelector("[aria-current]");
  if (!sidebar || !current) return;
  const { top, bottom } = current.getBoundingClientRect();
  if (bottom > innerHeight) sidebar.scrollTop = top - innerHeight / 2;
}
