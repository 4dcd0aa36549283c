import type { RequestOptions } from "node:https";
import { checkServerIdentity } from "node:tls";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";

/** The proxy that the environment names for a URL. */
export interface ProxyRoute {
  /** Its host and port. Its URL can have a password, so messages show only this. */
  readonly host: string;
  /** The options that send a request of `node:http` or `node:https` through it. */
  readonly options: RequestOptions;
}

/** Reads `HTTP_PROXY`, `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY`. The signal ends a tunnel's set-up. */
export function proxyFor(url: string, signal: AbortSignal): ProxyRoute | undefined {
  const named = getProxyForUrl(url);
  if (named === "") return undefined;
  const [variable = "the environment", value] =
    Object.entries(process.env).find(
      ([name, text]) => /(?<!^no)_proxy$/i.test(name) && text && named.endsWith(text),
    ) ?? [];
  // As in curl, a proxy without a scheme is an `http` one.
  const proxy = value === named ? named : named.replace(/^https:/, "http:");
  if (!/^https?:/.test(proxy) || !URL.canParse(proxy))
    throw new Error(`the proxy in ${variable} is not an \`http\` or \`https\` URL`);
  if (/%(?![\da-f]{2})/i.test(proxy))
    throw new Error(`the proxy in ${variable} has a bare \`%\`; write it as \`%25\``);
  const agent = new (url.startsWith("https:") ? HttpsProxyAgent : HttpProxyAgent)(proxy, {
    signal,
  });
  const host = new URL(url).hostname.replace(/^\[|\]$/g, "");
  return {
    host: new URL(proxy).host,
    options: {
      agent,
      // For an IP address, the agent would check the certificate against `localhost`.
      checkServerIdentity: (_, certificate) => checkServerIdentity(host, certificate),
    },
  };
}
