import { createRoute, z, type OpenAPIHono } from "@hono/zod-openapi";
import type { Records } from "../records.js";
import { found } from "../refusal.js";
import { BAD_QUERY, json, PAGE_FIELDS, PAGE_QUERY, refusals, Session } from "../schemas.js";

const tags = ["Sessions"];

const LIST = createRoute({
  tags,
  method: "get",
  path: "/sessions",
  summary: "List the sessions, the newest first",
  request: { query: z.object(PAGE_QUERY) },
  responses: {
    200: json("A page of sessions.", z.object({ sessions: z.array(Session), ...PAGE_FIELDS })),
    ...refusals(BAD_QUERY),
  },
});

const GET = createRoute({
  tags,
  method: "get",
  path: "/sessions/{uuid}",
  summary: "Get a session",
  request: { params: z.object({ uuid: z.string() }) },
  responses: {
    200: json("One process that has made runs.", Session),
    ...refusals({ NotFound: "There is no such session." }),
  },
});

export function addSessionRoutes(api: OpenAPIHono, records: Records): void {
  api.openapi(LIST, (context) => {
    const { items, ...page } = records.sessions(context.req.valid("query"));
    return context.json({ sessions: items, ...page }, 200);
  });
  api.openapi(GET, (context) => {
    const { uuid } = context.req.valid("param");
    return context.json(found(records.session(uuid), `session \`${uuid}\``), 200);
  });
}
