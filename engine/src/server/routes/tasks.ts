import { createRoute, z, type OpenAPIHono } from "@hono/zod-openapi";
import { logsOf, MOST_CHUNKS } from "../logs.js";
import type { Records } from "../records.js";
import { found } from "../refusal.js";
import {
  BAD_QUERY,
  json,
  Log,
  LogSource,
  PAGE_FIELDS,
  PAGE_QUERY,
  refusals,
  Task,
  TaskStatus,
} from "../schemas.js";

const tags = ["Tasks"];
const params = z.object({ name: z.string() });
const UNKNOWN = { NotFound: "There is no such task." };

const LIST = createRoute({
  tags,
  method: "get",
  path: "/tasks",
  summary: "List the attempts of tasks, the newest first",
  request: {
    query: z.object({
      run_uuid: z.string().optional(),
      status: TaskStatus.optional(),
      ...PAGE_QUERY,
    }),
  },
  responses: {
    200: json("A page of tasks.", z.object({ tasks: z.array(Task), ...PAGE_FIELDS })),
    ...refusals(BAD_QUERY),
  },
});

const GET = createRoute({
  tags,
  method: "get",
  path: "/tasks/{name}",
  summary: "Get a task",
  request: { params },
  responses: { 200: json("One attempt.", Task), ...refusals(UNKNOWN) },
});

const LOGS = createRoute({
  tags,
  method: "get",
  path: "/tasks/{name}/logs",
  summary: "Get what a task has printed",
  request: {
    params,
    query: z.object({
      source: LogSource.optional(),
      ...PAGE_QUERY,
      limit: PAGE_QUERY.limit.describe(`At most ${MOST_CHUNKS} are given.`),
    }),
  },
  responses: {
    200: json("A page of chunks.", z.object({ logs: z.array(Log), ...PAGE_FIELDS })),
    ...refusals({ ...BAD_QUERY, ...UNKNOWN }),
  },
});

export function addTaskRoutes(api: OpenAPIHono, records: Records): void {
  const taskOf = ({ name }: { name: string }): Task =>
    found(records.task(name), `task \`${name}\``);

  api.openapi(LIST, (context) => {
    const { items, ...page } = records.tasks(context.req.valid("query"));
    return context.json({ tasks: items, ...page }, 200);
  });
  api.openapi(GET, (context) => context.json(taskOf(context.req.valid("param")), 200));
  api.openapi(LOGS, async (context) => {
    const task = taskOf(context.req.valid("param"));
    const { items, ...page } = await logsOf(task, context.req.valid("query"));
    return context.json({ logs: items, ...page }, 200);
  });
}
