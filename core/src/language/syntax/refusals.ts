import { LIMITS } from "../limits.js";

/** Ends the reading of a file that has passed one of the limits. */
export class LimitExceeded extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

export class NestingTooDeep extends LimitExceeded {
  constructor(offset: number) {
    super(offset, `this is nested more than ${LIMITS.nesting} levels deep, which is the limit`);
  }
}
