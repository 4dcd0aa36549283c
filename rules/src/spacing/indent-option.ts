export const INDENT = {
  type: "integer",
  minimum: 1,
  maximum: 16,
  default: 4,
  description: "The spaces of one level of indentation.",
} as const;
