import { SOME_FLOAT, SOME_INT } from "./templates.js";

const UNIT = /^(?:[KMGT]i?B?|B)$/i;
const AFTER_NUMBER = new RegExp(`${SOME_INT}(?:\\.5)?\\s*(\\w+)`);

/** What is wrong with the text of `memory`, in words that follow "this memory". */
export function memoryFault(text: string): string | undefined {
  const [, amount, unit] = /^\s*(\d+(?:\.\d*)?|\.\d+)\s*(\S*)\s*$/.exec(text) ?? [];
  if (amount === undefined || unit === undefined)
    return 'is not a number and a unit, as in "4 GiB"';
  if (unit === "") return "has no unit, so engines reject it or read it as bytes";
  return UNIT.test(unit)
    ? undefined
    : `has the unknown unit \`${unit}\`; write \`GiB\`, \`GB\`, \`MiB\` or \`MB\``;
}

/** The same for `disks`, in the specification's form or in Cromwell's. */
export function disksFault(text: string): string | undefined {
  for (const disk of text.split(",")) {
    const words = disk.trim().split(/\s+/);
    const isCromwells = words[0] === "local-disk" || /^(?:HDD|SSD|LOCAL)$/.test(words.at(-1) ?? "");
    const fault = isCromwells ? cromwellFault(words) : standardFault(words);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

function cromwellFault([mount, size, type, ...rest]: readonly string[]): string | undefined {
  if (size === SOME_FLOAT) return "has a `Float` for its size, which Cromwell rejects; use `ceil`";
  // On AWS, the size and type may be left out.
  const isSound =
    /^(?:local-disk$|\/)/.test(mount ?? "") &&
    /^\d*$/.test(size ?? "") &&
    /^(?:HDD|SSD|LOCAL|)$/.test(type ?? "");
  return isSound && rest.length === 0
    ? undefined
    : 'is not of the form "local-disk 100 HDD", with whole gigabytes and no unit';
}

function standardFault(words: readonly string[]): string | undefined {
  const size = (words[0]?.startsWith("/") ? words.slice(1) : words).join(" ");
  if (/^\d*$/.test(size)) return undefined;
  return memoryFault(size)?.replace('"4 GiB"', '"100 GiB"');
}

/** The first letter of the unit that follows the first stand-in, in lower case. */
export function unitAfterNumber(text: string): string | undefined {
  const unit = AFTER_NUMBER.exec(text)?.[1] ?? "";
  if (/^(?:HDD|SSD|LOCAL)$/.test(unit)) return "g";
  return UNIT.test(unit) ? unit.charAt(0).toLowerCase() : undefined;
}
