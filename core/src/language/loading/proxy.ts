import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import { Readable } from "node:stream";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";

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
  const isSecure = url.startsWith("https:");
  const named = getProxyForUrl(url);
  if (named === "") return undefined;
  // As in curl, a proxy without a scheme is an `http` one.
  const isBare = !Object.entries(process.env).some(
    ([name, value]) => /_proxy$/i.test(name) && value === named,
  );
  const proxy = isBare ? named.replace(/^https:/, "http:") : named;
  if (!/^https?:/.test(proxy) || !URL.canParse(proxy))
    throw new Error("the proxy in the environment is not an `http` or `https` URL");
  const agent = new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy, { signal });
  const host = new URL(url).hostname.replace(/^\[|\]$/g, "");
  const options = {
    agent,
    headers,
    signal,
    // For an IP address, the agent would check the certificate against `localhost`.
    checkServerIdentity: (_: string, certificate: PeerCertificate) =>
      checkServerIdentity(host, certificate),
  };
  const message = await new Promise<IncomingMessage>((resolve, reject) => {
    (isSecure ? getHttps : getHttp)(url, options, resolve).on("error", (error) =>
      // The proxy's URL may have a password, so only its host is shown.
      reject(
        signal.aborted
          ? (signal.reason as Error)
          : new Error(`${error.message} (through the proxy ${new URL(proxy).host})`),
      ),
    );
  });
  return responseOf(message);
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
