import { Validator, type OutputUnit, type Schema as LibrarySchema } from "@cfworker/json-schema";
import { didYouMean } from "../../text/suggest.js";
import { listOf } from "../../text/wording.js";
import type { Schema } from "../contract/schema.js";
import { isRecord } from "../plugins/shape.js";
import { configError, type KeyPath, type Layer } from "./layer.js";

const TYPE_NAMES = new Map([
  ["array", "a list"],
  ["object", "a table of keys and values"],
  ["boolean", "`true` or `false`"],
  ["integer", "a whole number"],
]);

/** Throws the first fault of `value`, which stands at `at` in the layer. */
export function validate(
  layer: Pick<Layer, "origin" | "locate">,
  at: KeyPath,
  value: unknown,
  schema: Schema,
): void {
  // The library marks the schema that it is given, and refuses an `undefined` in the value.
  const copy = structuredClone(schema) as LibrarySchema;
  const data: unknown = JSON.parse(JSON.stringify(value ?? null, withoutBigInts) ?? "null");
  const { errors } = new Validator(copy, "7", false).validate(data);
  // A fault comes after those that it causes in the schemas around it.
  const fault = errors.find(
    ({ keyword }) => !/^(?:properties|items|\$ref|if|allOf|additionalProperties)$/.test(keyword),
  );
  if (!fault) return;
  const inner = segmentsOf(fault.instanceLocation);
  const path = [...at, ...inner];
  if (fault.keyword !== "false") {
    const broken = schemaAt(schema, segmentsOf(fault.keywordLocation).slice(0, -1));
    const given = inner.reduce(child, data);
    const message = `${nameOf(path)} ${describe(fault, broken, given)}${quotingAdvice(given)}`;
    throw configError(layer, path, "value", message);
  }
  const around = errors[errors.indexOf(fault) - 1]?.keywordLocation ?? "#";
  const keys = Object.keys(schemaAt(schema, segmentsOf(around).slice(0, -1)).properties ?? {});
  const key = inner.at(-1) ?? "";
  const known = keys.length > 0 ? `; it has ${listOf(keys)}` : "";
  const message = `${nameOf(path.slice(0, -1))} has no key \`${key}\`${didYouMean(key, keys) || known}`;
  throw configError(layer, path, "key", message);
}

function withoutBigInts(_: string, value: unknown): unknown {
  return typeof value === "bigint" ? Number(value) : value;
}

function describe(fault: OutputUnit, schema: Schema, given: unknown): string {
  if (schema.enum) {
    // If some choices are only other spellings, `examples` has the main ones.
    const choices = (Array.isArray(schema.examples) ? schema.examples : schema.enum).map(String);
    const suggestion = typeof given === "string" ? didYouMean(given, choices) : "";
    // `expected` describes a value that can also be something other than these choices.
    const expected = typeof schema.expected === "string" ? schema.expected : listOf(choices, "or");
    if (typeof schema.expected === "string" && quotingAdvice(given)) return `must be ${expected}`;
    return `must be ${expected}, not \`${typeof given === "string" ? given : JSON.stringify(given)}\`${suggestion}`;
  }
  if (fault.keyword === "type") {
    const types = [schema.type ?? []].flat().map((type) => TYPE_NAMES.get(type) ?? `a ${type}`);
    return `must be ${types.join(" or ")}`;
  }
  if (fault.keyword === "required")
    return `needs the key \`${/"(.*)"/.exec(fault.error)?.[1] ?? ""}\``;
  return `is not valid: ${fault.error}`;
}

function quotingAdvice(given: unknown): string {
  const isQuoted = typeof given === "string" && /^(?:\d+|true|false)$/.test(given);
  return isQuoted ? "; a number or a Boolean goes without quotes" : "";
}

function nameOf(path: KeyPath): string {
  if (path.length === 0) return "the config";
  return `\`${path
    .map((key) => (/^\d+$/.test(String(key)) ? `[${key}]` : `.${key}`))
    .join("")
    .slice(1)}\``;
}

function segmentsOf(pointer: string): string[] {
  const segments = pointer.split("/").slice(1);
  return segments.map((segment) => decodeURI(segment).replaceAll("~1", "/").replaceAll("~0", "~"));
}

function child(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}

function schemaAt(root: Schema, path: readonly string[]): Schema {
  const schema = path.reduce<unknown>((at, key) => {
    const next = child(at, key);
    return key === "$ref" && typeof next === "string" ? schemaAt(root, segmentsOf(next)) : next;
  }, root);
  return isRecord(schema) ? schema : {};
}
