import type { OpenAPIHono } from "@hono/zod-openapi";
// The last release before the package began to report its installations.
import script from "swagger-ui-dist/swagger-ui-bundle.js" with { type: "text" };
import style from "swagger-ui-dist/swagger-ui.css" with { type: "text" };

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>wdl-lint server</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="swagger-ui/style.css">
<div id="manual"></div>
<script src="swagger-ui/script.js"></script>
</html>`;

const START = `SwaggerUIBundle({ url: "openapi.json", dom_id: "#manual", validatorUrl: null });`;

const FILES = [
  { path: "", type: "text/html", text: PAGE },
  { path: "/style.css", type: "text/css", text: style },
  { path: "/script.js", type: "text/javascript", text: `${script}\n;${START}` },
];

/** The OpenAPI document of the routes, and Swagger UI to read it in. */
export function addManual(api: OpenAPIHono, hasToken: boolean): void {
  if (hasToken)
    api.openAPIRegistry.registerComponent("securitySchemes", "token", {
      type: "http",
      scheme: "bearer",
    });
  api.doc31("/openapi.json", {
    openapi: "3.1.0",
    info: { title: "wdl-lint server", version: "1" },
    security: hasToken ? [{ token: [] }] : [],
  });
  api.get("/swagger-ui/", (context) => context.redirect("../swagger-ui"));
  for (const { path, type, text } of FILES)
    api.get(`/swagger-ui${path}`, (context) =>
      context.body(text, 200, { "content-type": `${type}; charset=utf-8` }),
    );
}
