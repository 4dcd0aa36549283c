import { timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { hostname } from "node:os";
import type { MiddlewareHandler } from "hono";
import { digestOf } from "../system/digest.js";
import type { InputLists } from "./input-allowlist.js";
import { Refusal } from "./refusal.js";
import { TOKEN_VARIABLE } from "./settings.js";

export interface Access {
  /** What the server was told to listen on. */
  readonly host: string;
  readonly origins: readonly string[];
  readonly token?: string;
}

/** Keeps out the pages of other sites, which a browser lets send requests to any address. */
export function guardAgainstPages({ host, origins, token }: Access): MiddlewareHandler {
  const names = [host, "localhost", hostname(), ...origins.map((each) => new URL(each).hostname)];
  const known = new Set(names.map((name) => name.toLowerCase()));
  return async ({ req: request }, next) => {
    const addressed = new URL(request.url);
    // A site can have its own name lead here, and is then of the same origin. It has no token, though.
    const name = addressed.hostname.replace(/^\[|\]$/g, "");
    if (token === undefined && !isIP(name) && !known.has(name))
      throw new Refusal(
        "Forbidden",
        `the server is not \`${name}\`; an allowed origin can name it so`,
      );
    const origin = request.header("origin");
    if (origin !== undefined && origin !== addressed.origin && !origins.includes(origin))
      throw new Refusal("Forbidden", `\`${origin}\` is not an allowed origin`);
    await next();
  };
}

/** A form can be sent from any page, and JSON only after the browser has asked. */
export const requireJson: MiddlewareHandler = async ({ req: request }, next) => {
  const type = request.header("content-type");
  const isFit =
    type === undefined ? (await request.text()) === "" : /^application\/json\s*(?:;|$)/i.test(type);
  if (!isFit)
    throw new Refusal("UnsupportedMediaType", "the content type has to be application/json");
  await next();
};

export function requireToken(token: string): MiddlewareHandler {
  const expected = Buffer.from(digestOf(token));
  return async (context, next) => {
    const [, given = ""] = /^Bearer +(.*)$/i.exec(context.req.header("authorization") ?? "") ?? [];
    if (timingSafeEqual(Buffer.from(digestOf(given)), expected)) return next();
    context.header("WWW-Authenticate", "Bearer");
    throw new Refusal(
      "Unauthorized",
      "this needs the server's token, as `Authorization: Bearer …`",
    );
  };
}

/** What is to be said of listening on an address, if anything. */
export function exposureOf(address: string, hasToken: boolean): string | undefined {
  return hasToken || isLoopback(address)
    ? undefined
    : `anyone who reaches ${address} can run WDL as you; set ${TOKEN_VARIABLE} to ask for a token`;
}

/** Returns a warning for each list of inputs that a server beyond loopback does not have. */
export function inputExposureOf(address: string, { inputPaths, inputUrls }: InputLists): string[] {
  if (isLoopback(address)) return [];
  const warning = (subject: string, flag: string): string =>
    `the server listens on ${address}, and a submission can use ${subject} as an input; restrict this with \`${flag}\``;
  return [
    ...(inputPaths ? [] : [warning("any file that you can read", "--allowed-input-paths")]),
    ...(inputUrls ? [] : [warning("any URL that this machine can reach", "--allowed-input-urls")]),
  ];
}

function isLoopback(address: string): boolean {
  return /^(?:(?:::ffff:)?127\.|::1$)/.test(address);
}
