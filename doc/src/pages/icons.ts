import { h, type Html } from "../html.js";

const PATHS = {
  menu: "M3 5h14M3 10h14M3 15h14",
  search: "M14 8.5a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0M12.5 12.5 17 17",
  theme: "M17 10a7 7 0 1 1-14 0 7 7 0 0 1 14 0M10 3v14M12 3.5v13M14 4.5v11M15.5 6v8",
  outward: "M7 5h8v8M15 5 5 15",
  code: "m7 6-4 4 4 4M13 6l4 4-4 4",
} as const;

export function icon(name: keyof typeof PATHS): Html {
  return h(
    "svg.icon",
    { viewBox: "0 0 20 20", "aria-hidden": "true" },
    h("path", { d: PATHS[name] }),
  );
}
