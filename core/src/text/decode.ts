import { isUtf8 } from "node:buffer";

// What Windows-1252 puts at 0x80–0x9F. Some releases of Node 20 decode it as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * Reads bytes as UTF-8 or UTF-16, with or without a byte-order mark, and failing those as
 * Windows-1252. The mark is dropped. Gives `undefined` for what is not text.
 */
export function decode(given: Uint8Array): string | undefined {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const text = withoutMark(decodeUtf16(bytes) ?? decodeEightBit(bytes));
  return text.includes("\0") ? undefined : text;
}

export function withoutMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** The text with the byte-order mark that its file has, if any. */
export function withMark(file: { text: string; hasByteOrderMark?: boolean }): string {
  return file.hasByteOrderMark ? `\uFEFF${file.text}` : file.text;
}

/** `text` in the encoding of `bytesBefore`, mark and all, unless that cannot hold it. */
export function encodeLike(bytesBefore: Uint8Array, text: string): Uint8Array | undefined {
  const original = Buffer.from(bytesBefore);
  const order = byteOrderOf(original);
  if (order) {
    const marked = decodeUtf16(original)?.startsWith("\uFEFF") ? `\uFEFF${text}` : text;
    const bytes = Buffer.from(marked, "utf16le");
    return order === "big" ? bytes.swap16() : bytes;
  }
  const mark = original.subarray(0, original.toString("latin1", 0, 3) === "\xef\xbb\xbf" ? 3 : 0);
  if (isUtf8(original)) return Buffer.concat([mark, Buffer.from(text)]);
  const narrow = text.replace(/[\u0100-\uffff]/g, (character) =>
    WINDOWS_1252.includes(character)
      ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character))
      : character,
  );
  return /[\u0100-\uffff]/.test(narrow)
    ? undefined
    : Buffer.concat([mark, Buffer.from(narrow, "latin1")]);
}

function decodeUtf16(bytes: Buffer): string | undefined {
  const order = byteOrderOf(bytes);
  return order && (order === "big" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

/** The byte order, if the bytes are UTF-16. */
function byteOrderOf(bytes: Buffer): "little" | "big" | undefined {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return undefined;
  // Without a mark, the ASCII character that begins every such file gives the order away.
  if ((first === 0xff && second === 0xfe) || (isAscii(first) && second === 0)) return "little";
  if ((first === 0xfe && second === 0xff) || (first === 0 && isAscii(second))) return "big";
  return undefined;
}

function isAscii(byte: number | undefined): boolean {
  return byte !== undefined && byte >= 0x09 && byte < 0x7f;
}

function decodeEightBit(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
