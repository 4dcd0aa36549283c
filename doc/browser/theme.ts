const KEY = "wdl-lint-theme";

export function restoreTheme(): void {
  try {
    const theme = localStorage.getItem(KEY);
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // A browser that refuses storage follows the system's theme.
  }
}

export function addThemeSwitch(): void {
  document.querySelector("button.theme")?.addEventListener("click", () => {
    const { dataset } = document.documentElement;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
    try {
      // A reader who switches back follows the system again.
      if (dataset.theme === system) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, dataset.theme);
    } catch {
      // The choice then lasts as long as the page.
    }
  });
}
