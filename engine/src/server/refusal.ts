import type { Finding } from "./schemas.js";
import type { STATUS_CODES } from "./status-codes.js";

/** Why a request is not served, as the client is told. */
export class Refusal extends Error {
  /** Problems in the request that are not the reason for the refusal. */
  warnings?: readonly string[];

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
