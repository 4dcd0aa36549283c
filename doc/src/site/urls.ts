/** The places that every site has, by their paths from its root. */
export const URLS = {
  home: "index.html",
  workflows: "workflows.html",
  tasks: "tasks.html",
  types: "types.html",
  script: "static/site.js",
  style: "static/site.css",
  customStyle: "static/custom.css",
  searchIndex: "static/search-index.js",
  images: "static/images",
} as const;
