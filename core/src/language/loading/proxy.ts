import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import { Readable } from "node:stream";
import { proxyFor } from "./proxy-options.js";

export interface Request {
  readonly headers: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
}

/**
 * Gets a URL through the proxy that the environment names for it. There is no response if it names
 * none. Node 20's `fetch` cannot use a proxy.
 */
export async function getThroughProxy(
  url: string,
  { headers, signal }: Request,
): Promise<Response | undefined> {
  const proxy = proxyFor(url, signal);
  if (!proxy) return undefined;
  const get = url.startsWith("https:") ? getHttps : getHttp;
  const message = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { ...proxy.options, headers, signal }, resolve).on("error", (error) =>
      reject(
        signal.aborted
          ? (signal.reason as Error)
          : new Error(`${error.message} (through the proxy ${proxy.host})`),
      ),
    );
  });
  if (message.statusCode !== 407) return responseOf(message);
  message.destroy();
  throw new Error(`the proxy ${proxy.host} needs a valid user name and password`);
}

function responseOf(message: IncomingMessage): Response {
  const {
    statusCode: status = 502,
    headers: { etag, location },
  } = message;
  const hasBody = ![204, 205, 304].includes(status);
  if (!hasBody) message.resume();
  const headers = { ...(etag && { etag }), ...(location && { location }) };
  return new Response(hasBody ? Readable.toWeb(message) : null, { status, headers });
}
