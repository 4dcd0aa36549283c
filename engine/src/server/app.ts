import { OpenAPIHono } from "@hono/zod-openapi";
import { cors } from "hono/cors";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { reasonOf } from "../messages/errors.js";
import { messageWithoutSecrets } from "../provenance/secrets.js";
import { readBody } from "./body.js";
import { guardAgainstPages, requireJson, requireToken, type Access } from "./guards.js";
import { Records } from "./records.js";
import { Refusal } from "./refusal.js";
import { addManual } from "./routes/manual.js";
import { addRunRoutes } from "./routes/runs.js";
import { addSessionRoutes } from "./routes/sessions.js";
import { addTaskRoutes } from "./routes/tasks.js";
import type { Runner } from "./runner.js";
import type { Finding } from "./schemas.js";
import { STATUS_CODES } from "./status-codes.js";
import type { Surroundings } from "./submission.js";

export const BASE_PATH = "/api/v1";

export function createApp(
  access: Access,
  runner: Runner,
  surroundings: Surroundings,
  log: (line: string) => void,
): OpenAPIHono {
  const api = new OpenAPIHono({
    defaultHook: (result) => {
      if (result.success) return;
      const faults = result.error.issues.map(
        ({ path, message }) => `\`${path.join(".") || "body"}\`: ${message}`,
      );
      throw new Refusal("BadRequest", faults.join("; "));
    },
  }).basePath(BASE_PATH);
  api.use(secureHeaders({ strictTransportSecurity: false }), guardAgainstPages(access));
  api.use(cors({ origin: [...access.origins], allowMethods: ["GET", "POST"] }));
  // It comes before the token, which a browser cannot send for a page.
  addManual(api, access.token !== undefined);
  if (access.token !== undefined) api.use(requireToken(access.token));
  api.post("*", readBody, requireJson);

  const records = new Records(surroundings.folder);
  addRunRoutes(api, records, runner, surroundings, log);
  addSessionRoutes(api, records);
  addTaskRoutes(api, records);

  api.notFound(({ req: { method, path } }) => {
    throw new Refusal(
      "NotFound",
      `there is no route ${method} ${path}; see ${BASE_PATH}/swagger-ui`,
    );
  });
  api.onError((error, context) => {
    const refusal = refusalFor(error);
    const { kind, warnings } = refusal;
    const message = messageWithoutSecrets(refusal.message);
    const findings = refusal.findings?.map(findingWithoutSecrets);
    if (kind === "Internal") log(`error: ${context.req.method} ${context.req.path}: ${message}`);
    return context.json({ kind, message, findings, warnings }, STATUS_CODES[kind]);
  });
  return api;
}

function findingWithoutSecrets({ file, line, column, key, message }: Finding): Finding {
  return {
    file: file && messageWithoutSecrets(file),
    line,
    column,
    key: key && messageWithoutSecrets(key),
    message: messageWithoutSecrets(message),
  };
}

function refusalFor(error: Error): Refusal {
  if (error instanceof Refusal) return error;
  return error instanceof HTTPException && error.status < 500
    ? new Refusal("BadRequest", "the body is not valid JSON")
    : new Refusal("Internal", reasonOf(error));
}
