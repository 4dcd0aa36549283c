import type { Expression, Model } from "@wdl-lint/core";
import { bytesIn, evaluate } from "../source/evaluation.js";

export const MEBIBYTE = 1024 ** 2;
export const GIBIBYTE = 1024 ** 3;
/** A task that asks for less memory than this has a mistake in its unit. */
export const LEAST_MEMORY = 100 * MEBIBYTE;

/** The bytes that `memory` asks for by default, if it is a text with a unit. */
export function memoryBytes(
  model: Model,
  value: Expression,
  fileBytes?: number,
): number | undefined {
  const text = evaluate(model, value, fileBytes);
  const [, amount, unit] = /^\s*(-?[\d.]+)\s*([a-z]+)\s*$/i.exec(String(text)) ?? [];
  const bytes = bytesIn(unit ?? "");
  return bytes && Number(amount) * bytes;
}

/** The bytes that the first disk of `disks` asks for by default. */
export function diskBytes(model: Model, value: Expression, fileBytes?: number): number | undefined {
  const text = evaluate(model, value, fileBytes);
  const amount = /^\S+ +(\d+) +(?:HDD|SSD|LOCAL)\b/.exec(String(text))?.[1];
  return amount === undefined ? memoryBytes(model, value, fileBytes) : Number(amount) * GIBIBYTE;
}

/** An amount for a message, such as `7.5 GiB`. */
export function describeBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}
