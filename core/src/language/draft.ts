/** A read-only value while it is being filled in. */
export type Draft<Finished> = { -readonly [Key in keyof Finished]: Finished[Key] };
