import { element } from "./element.js";

/** Lights the arrows of the call under the pointer, and lets a wide diagram fill the window. */
export function animateDiagram(): void {
  const figure = document.querySelector(".diagram");
  const svg = figure?.querySelector("svg");
  const frame = svg?.parentElement;
  if (!figure || !svg || !frame) return;

  const arrows = svg.querySelectorAll<SVGElement>(".arrow");
  const light = ({ target }: Event): void => {
    const call = target instanceof Element ? target.closest<SVGElement>(".call") : null;
    const name = call?.dataset.name;
    for (const { classList, dataset } of arrows)
      classList.toggle("lit", name === dataset.from || name === dataset.to);
  };
  for (const type of ["pointerover", "focusin"]) svg.addEventListener(type, light);

  if (svg.viewBox.baseVal.width <= frame.clientWidth) return;
  const button = element("button", { class: "button" }, "Enlarge");
  const enlarge = (force?: boolean): void => {
    button.textContent = figure.classList.toggle("enlarged", force) ? "Close" : "Enlarge";
  };
  button.addEventListener("click", () => enlarge());
  document.addEventListener("keydown", ({ key }) => key === "Escape" && enlarge(false));
  figure.append(button);
}
