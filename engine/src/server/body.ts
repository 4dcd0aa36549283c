import { readText } from "@wdl-lint/core";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { every } from "hono/combine";
import { Refusal } from "./refusal.js";

const MOST_MEBIBYTES = 16;

/** Node's adapter only mimics a `Request`, and the limit has to copy one whose length is not declared. */
const standardize: MiddlewareHandler = ({ req: request }, next) => {
  const { url, method, headers, body } = request.raw;
  request.raw = new Request(url, { method, headers, body, duplex: "half" });
  return next();
};

const limit = bodyLimit({
  maxSize: MOST_MEBIBYTES * 2 ** 20,
  onError: () => {
    throw new Refusal("PayloadTooLarge", `a body has at most ${MOST_MEBIBYTES} MiB`);
  },
});

/** A body is often a file that `curl` sends as it was saved. */
const decode: MiddlewareHandler = async ({ req: request }, next) => {
  const { url, method, headers } = request.raw;
  const reading = readText(new Uint8Array(await request.raw.arrayBuffer()));
  if (reading.text === undefined) throw new Refusal("BadRequest", `the body ${reading.fault}`);
  // A string would bring a content type of its own.
  request.raw = new Request(url, { method, headers, body: Buffer.from(reading.text) });
  await next();
};

/** Reads a body of a bounded size, in any encoding that an inputs file may have. */
export const readBody = every(standardize, limit, decode);
