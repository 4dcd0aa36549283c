import { element } from "./element.js";

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll(".copyable code")) {
    const button = element("button", { class: "button", "aria-live": "polite" }, "Copy");
    button.addEventListener("click", () => {
      void copy(code).then((outcome) => {
        button.textContent = outcome;
        setTimeout(() => (button.textContent = "Copy"), 1500);
      });
    });
    code.closest(".copyable")?.append(button);
  }
}

async function copy(code: Element): Promise<string> {
  try {
    await navigator.clipboard.writeText(`${code.textContent}\n`);
    return "Copied";
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(code);
    return "Selected";
  }
}
