import { z } from "@hono/zod-openapi";
import { STATUSES } from "../provenance/history.js";
import { STATUS_CODES } from "./status-codes.js";

const time = z.iso.datetime();

export const Submission = z
  .object({
    source: z.string().min(1).describe("A path on the server, or a URL."),
    inputs: z.record(z.string(), z.unknown()).nullish().describe("As in an inputs file."),
    target: z.string().nullish().describe("The task or workflow, if the file leaves a doubt."),
    index_on: z.string().nullish().describe("Links the outputs under this path in `index/`."),
  })
  .openapi("Submission", {
    example: { source: "/workflows/hello.wdl", inputs: { name: "World" } },
  });

export const RunStatus = z.enum(STATUSES).exclude(["interrupted"]);

export const Run = z
  .object({
    uuid: z.uuid(),
    session_uuid: z.uuid(),
    name: z.string(),
    source: z.string(),
    target: z.string(),
    status: RunStatus,
    inputs: z.string().describe("A JSON object, as text."),
    outputs: z.string().nullable().describe("A JSON object, as text."),
    error: z.string().nullable(),
    directory: z.string(),
    index_directory: z.string().nullable(),
    created_at: time,
    started_at: time.nullable(),
    completed_at: time.nullable(),
  })
  .openapi("Run");

export const Session = z
  .object({ uuid: z.uuid(), subcommand: z.string(), created_by: z.string(), created_at: time })
  .openapi("Session");

export const TaskStatus = z.enum(["running", "completed", "failed", "canceled"]);

export const Task = z
  .object({
    name: z.string().describe("No other attempt has it."),
    run_uuid: z.uuid(),
    call_id: z.string().describe("The call and its shard, such as `qc.align-2`."),
    attempt: z.int(),
    status: TaskStatus,
    exit_status: z.int().nullable(),
    error: z.string().nullable(),
    directory: z.string(),
    container: z.string().nullable(),
    cached_from: z.uuid().nullable().describe("The run that did the work, if it was reused."),
    created_at: time,
    started_at: time,
    completed_at: time.nullable(),
  })
  .openapi("Task");

export const LogSource = z.enum(["stdout", "stderr"]);

export const Log = z
  .object({
    id: z.int(),
    task_name: z.string(),
    source: LogSource,
    chunk: z.array(z.int()).describe("About 4 KiB of bytes."),
    text: z.string().describe("The same bytes, read as UTF-8."),
    created_at: time.describe("When the log was last written to."),
  })
  .openapi("Log");

const Finding = z.object({
  file: z.string().optional().describe("A WDL file, or `body` for the request."),
  line: z.int().optional(),
  column: z.int().optional(),
  key: z.string().optional().describe("The input that is at fault."),
  message: z.string(),
});

export const Warnings = z
  .array(z.string())
  .optional()
  .describe("What the server ignored in a submission, such as unknown keys.");

const Problem = z
  .object({
    kind: z.string(),
    message: z.string(),
    findings: z.array(Finding).optional(),
    warnings: Warnings,
  })
  .openapi("Problem");

export type Submission = z.infer<typeof Submission>;
export type Run = z.infer<typeof Run>;
export type Session = z.infer<typeof Session>;
export type Task = z.infer<typeof Task>;
export type LogSource = z.infer<typeof LogSource>;
export type Log = z.infer<typeof Log>;
export type Finding = z.infer<typeof Finding>;

interface Json<Schema> {
  readonly description: string;
  readonly content: { readonly "application/json": { readonly schema: Schema } };
}

export function json<Schema extends z.ZodType>(description: string, schema: Schema): Json<Schema> {
  return { description, content: { "application/json": { schema } } };
}

/** The answers of a route that refuses, each with its reason. */
export function refusals(
  reasons: Partial<Record<keyof typeof STATUS_CODES, string>>,
): Record<never, Json<typeof Problem>> {
  const codes = new Map<string, number>(Object.entries(STATUS_CODES));
  return Object.fromEntries(
    Object.entries(reasons).map(([kind, reason]) => [codes.get(kind) ?? 0, json(reason, Problem)]),
  );
}

export const PAGE = { usual: 100, most: 1000 };

export const PAGE_QUERY = {
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .default(PAGE.usual)
    .describe(`At most ${PAGE.most} are given.`),
  next_token: z
    .string()
    .regex(/^\d{1,15}$/, "this is no token of ours")
    .optional()
    .describe("From the page before."),
};

export const PAGE_FIELDS = {
  total: z.int().describe("On all pages together."),
  next_token: z.string().nullable().describe("Asks for the next page, if there is one."),
};

export const BAD_QUERY = { BadRequest: "The query is malformed." };
