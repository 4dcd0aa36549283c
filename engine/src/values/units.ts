export const GIBIBYTE = 2 ** 30;

/** How many bytes a unit such as `GB`, `GiB` or `g` has. */
export function bytesIn(unit: string): number | undefined {
  const [match, prefix = "", binary] =
    /^(?:([KMGTP])(I)?)?B?$/.exec(unit.trim().toUpperCase()) ?? [];
  return match ? (binary ? 1024 : 1000) ** (prefix ? "KMGTP".indexOf(prefix) + 1 : 0) : undefined;
}

/** The bytes of a size such as "1.5 GiB". A bare number counts `bare` bytes for each one. */
export function parseSize(text: string, bare: number): number | undefined {
  const [, amount, unit] =
    /^\s*((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)\s*$/i.exec(text) ?? [];
  const factor = unit ? bytesIn(unit) : bare;
  const bytes = Math.ceil(Number(amount) * (factor ?? NaN));
  return bytes < 2 ** 63 ? bytes : undefined;
}

export function sizeText(bytes: number): string {
  const [unit, factor] = bytes < GIBIBYTE ? ["MiB", 2 ** 20] : ["GiB", GIBIBYTE];
  return `${Number((bytes / factor).toFixed(1))} ${unit}`;
}
