import type { Finding } from "./schemas.js";

export const STATUS_CODES = {
  BadRequest: 400,
  Unauthorized: 401,
  Forbidden: 403,
  NotFound: 404,
  Conflict: 409,
  PayloadTooLarge: 413,
  UnsupportedMediaType: 415,
  Internal: 500,
  Unavailable: 503,
} as const;

/** Why a request is not served, as the client is told. */
export class Refusal extends Error {
  constructor(
    readonly kind: keyof typeof STATUS_CODES,
    message: string,
    readonly findings?: readonly Finding[],
  ) {
    super(message);
  }
}

export function found<Thing>(thing: Thing | undefined, name: string): Thing {
  if (thing === undefined) throw new Refusal("NotFound", `there is no ${name}`);
  return thing;
}
