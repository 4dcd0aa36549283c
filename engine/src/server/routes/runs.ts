import { setImmediate as nextTurn } from "node:timers/promises";
import { createRoute, z, type OpenAPIHono } from "@hono/zod-openapi";
import { Gate } from "../../system/gate.js";
import { nameOfRun, type Records } from "../records.js";
import { found, Refusal } from "../refusal.js";
import type { Runner } from "../runner.js";
import {
  BAD_QUERY,
  json,
  PAGE_FIELDS,
  PAGE_QUERY,
  refusals,
  Run,
  RunStatus,
  Submission,
  Warnings,
} from "../schemas.js";
import { accept, type Surroundings } from "../submission.js";
import { warningsAboutKeys } from "../unknown-keys.js";

const tags = ["Runs"];
const params = z.object({ uuid: z.string() });
const UNKNOWN = { NotFound: "There is no such run." };

const SUBMIT = createRoute({
  tags,
  method: "post",
  path: "/runs",
  summary: "Submit a run",
  request: { body: { ...json("What to run.", Submission), required: true } },
  responses: {
    200: json(
      "The run is recorded.",
      Run.pick({ uuid: true, name: true }).extend({ warnings: Warnings }),
    ),
    ...refusals({
      BadRequest: "The WDL or the inputs have faults, which `findings` lists.",
      Forbidden: "The source, an import, a redirect or an input is not in an allowed place.",
      PayloadTooLarge: "The body is too large.",
      UnsupportedMediaType: "The body is not declared as JSON.",
      Unavailable: "The server is shutting down, or its disk is full.",
    }),
  },
});

const LIST = createRoute({
  tags,
  method: "get",
  path: "/runs",
  summary: "List the runs, the newest first",
  request: { query: z.object({ status: RunStatus.optional(), ...PAGE_QUERY }) },
  responses: {
    200: json("A page of runs.", z.object({ runs: z.array(Run), ...PAGE_FIELDS })),
    ...refusals(BAD_QUERY),
  },
});

const GET = createRoute({
  tags,
  method: "get",
  path: "/runs/{uuid}",
  summary: "Get a run",
  request: { params },
  responses: { 200: json("The run.", Run), ...refusals(UNKNOWN) },
});

const CANCEL = createRoute({
  tags,
  method: "post",
  path: "/runs/{uuid}/cancel",
  summary: "Cancel a run",
  request: { params },
  responses: {
    200: json("The run is being stopped.", Run.pick({ uuid: true })),
    ...refusals({
      ...UNKNOWN,
      Conflict: "The run has ended.",
      Unavailable: "The run belongs to another process, and the disk is full.",
    }),
  },
});

const OUTPUTS = createRoute({
  tags,
  method: "get",
  path: "/runs/{uuid}/outputs",
  summary: "Get a run's outputs",
  request: { params },
  responses: {
    200: json(
      "They are `null` until the run has completed.",
      z.object({ outputs: z.record(z.string(), z.unknown()).nullable() }),
    ),
    ...refusals(UNKNOWN),
  },
});

export function addRunRoutes(
  api: OpenAPIHono,
  records: Records,
  runner: Runner,
  surroundings: Surroundings,
  log: (line: string) => void,
): void {
  const runOf = ({ uuid }: { uuid: string }): Run => found(records.run(uuid), `run \`${uuid}\``);

  const turns = new Gate(1);
  api.openapi(SUBMIT, async (context) => {
    // One for each turn of the event loop, so that a burst of them keeps no other request waiting.
    await turns.pass(() => nextTurn());
    const body = await context.req.text();
    const unknown = warningsAboutKeys(await context.req.json());
    for (const warning of unknown) log(`warning: ${warning}`);
    try {
      const accepted = await accept(context.req.valid("json"), body, surroundings);
      const uuid = runner.start(accepted);
      const name = nameOfRun({ uuid, target: accepted.target.name });
      for (const warning of accepted.warnings) log(`warning: ${warning}`);
      const warnings = [...unknown, ...accepted.warnings];
      return context.json({ uuid, name, ...(warnings.length > 0 && { warnings }) }, 200);
    } catch (error) {
      // A misspelled key, such as `input`, is often the reason for the refusal.
      if (error instanceof Refusal && unknown.length > 0) error.warnings = unknown;
      throw error;
    }
  });
  api.openapi(LIST, (context) => {
    const { items, ...page } = records.runs(context.req.valid("query"));
    return context.json({ runs: items, ...page }, 200);
  });
  api.openapi(GET, (context) => context.json(runOf(context.req.valid("param")), 200));
  api.openapi(CANCEL, (context) => {
    const { uuid } = context.req.valid("param");
    const isOpen = ["queued", "running", "canceling"].includes(runOf({ uuid }).status);
    if (isOpen && runner.cancel(uuid)) return context.json({ uuid }, 200);
    throw new Refusal("Conflict", `the run has ended already, as \`${runOf({ uuid }).status}\``);
  });
  // The text is passed on as it is, since its integers may be too long for JavaScript's numbers.
  api.openAPIRegistry.registerPath(OUTPUTS);
  api.get(OUTPUTS.getRoutingPath(), (context) => {
    const body = `{"outputs":${runOf(context.req.param()).outputs}}`;
    return context.body(body, 200, { "content-type": "application/json" });
  });
}
