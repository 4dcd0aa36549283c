import { isRemote } from "./locations.js";
import type { Request } from "./proxy.js";

const MOST_REDIRECTS = 10;

/** Gets a URL, and follows its redirects. There is no response if one of them is not allowed. */
export async function download(
  url: string,
  request: Request,
  isAllowed: (location: string) => boolean = () => true,
  redirects = 0,
): Promise<Response | undefined> {
  const response = await get(url, request);
  const location = response.headers.get("location");
  if (response.ok || location === null || redirects === MOST_REDIRECTS) return response;
  await response.body?.cancel();
  const next = new URL(location, url).href;
  return isRemote(next) && isAllowed(next)
    ? download(next, request, isAllowed, redirects + 1)
    : undefined;
}

async function get(url: string, request: Request): Promise<Response> {
  const hasProxy = Object.keys(process.env).some((name) => /^(?:https?|all)_proxy$/i.test(name));
  const proxied = hasProxy
    ? await (await import("./proxy.js")).getThroughProxy(url, request)
    : undefined;
  return proxied ?? fetch(url, { ...request, redirect: "manual" });
}
