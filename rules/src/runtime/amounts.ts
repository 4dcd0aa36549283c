import type { Expression, Model, Node } from "@wdl-lint/core";
import { bytesIn, evaluate, type Assumptions } from "../source/evaluation.js";
import { variablesBehind } from "./attributes.js";

export const MEBIBYTE = 1024 ** 2;
export const GIBIBYTE = 1024 ** 3;
/** A task that asks for less memory than this has a mistake in its unit. */
export const LEAST_MEMORY = 100 * MEBIBYTE;

/** An amount of memory or disk. */
export interface Amount {
  readonly bytes: number;
  /** The amount in the unit that the author wrote, such as `8 GB`. */
  readonly text: string;
}

/** What `memory` asks for by default, if it is a text with a unit. */
export function memoryOf(
  model: Model,
  value: Expression,
  assumptions?: Assumptions,
): Amount | undefined {
  return amountIn(String(evaluate(model, value, assumptions)));
}

/** What the first disk of `disks` asks for by default. */
export function diskOf(
  model: Model,
  value: Expression,
  assumptions?: Assumptions,
): Amount | undefined {
  const text = String(evaluate(model, value, assumptions));
  const size = /^\S+ +(\d+) +(?:HDD|SSD|LOCAL)\b/.exec(text)?.[1];
  return size === undefined
    ? amountIn(text)
    : { bytes: Number(size) * GIBIBYTE, text: `${size} GB` };
}

/** The words that limit a message to the default inputs, unless the code is constant. */
export function qualifierOf(model: Model, ...nodes: Node[]): string {
  const usesInputs = [...variablesBehind(model, ...nodes)].some(({ role }) => role === "input");
  return usesInputs ? " with the default inputs" : "";
}

function amountIn(text: string): Amount | undefined {
  const [, number, unit = ""] = /^\s*(-?[\d.]+)\s*([a-z]+)\s*$/i.exec(text) ?? [];
  const bytes = bytesIn(unit);
  if (bytes === undefined) return undefined;
  const size = Number(number);
  const shown = Number.isInteger(size) ? size : Number(size.toPrecision(6));
  return { bytes: size * bytes, text: `${shown} ${unit}` };
}
