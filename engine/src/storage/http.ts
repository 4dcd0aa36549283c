import { request as requestHttp, type IncomingMessage } from "node:http";
import { request as requestHttps } from "node:https";
import { proxyFor, type ProxyRoute } from "@wdl-lint/core/proxy";
import { reasonOf, RunError } from "../messages/errors.js";
import type { Content } from "./store.js";

const IDLE_SECONDS = 60;

export interface HttpRequest {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
}

export interface HttpResponse extends IncomingMessage {
  readonly statusCode: number;
}

/**
 * Sends one request, through the environment's proxy. Unlike `fetch`, it never decompresses the
 * body, and it fails when the connection is idle for a minute.
 */
export function send(
  url: string,
  { method = "GET", headers, body }: HttpRequest,
  signal: AbortSignal,
): Promise<HttpResponse> {
  return new Promise((resolve, reject) => {
    const proxy = routeTo(url, signal);
    const options = { ...proxy?.options, method, headers, signal, timeout: IDLE_SECONDS * 1000 };
    const request = (url.startsWith("https:") ? requestHttps : requestHttp)(url, options);
    request
      // Only the request that a server receives has no status.
      .on("response", (response) => resolve(response as HttpResponse))
      .on("timeout", () =>
        request.destroy(new Error(`the server sent nothing for ${IDLE_SECONDS} seconds`)),
      )
      .on("error", (error) =>
        reject(proxy ? new Error(`${reasonOf(error)} (through the proxy ${proxy.host})`) : error),
      )
      .end(body);
  });
}

function routeTo(url: string, signal: AbortSignal): ProxyRoute | undefined {
  try {
    return proxyFor(url, signal);
  } catch (error) {
    throw new RunError(reasonOf(error));
  }
}

export function isSuccess({ statusCode }: HttpResponse): boolean {
  return statusCode >= 200 && statusCode < 300;
}

export function rangeFrom(offset: number): Record<string, string> {
  return offset > 0 ? { range: `bytes=${offset}-` } : {};
}

/** The offset in the file at which a response starts. */
export function offsetOf(contentRange: string | undefined): Content["offset"] {
  return Number(/^bytes (\d+)-/.exec(contentRange ?? "")?.[1] ?? 0);
}
