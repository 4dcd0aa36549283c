import { isUtf8 } from "node:buffer";

// What Windows-1252 puts at 0x80–0x9F. Some releases of Node 20 decode it as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * Reads bytes as UTF-8 or UTF-16, with or without a byte-order mark, and failing those as
 * Windows-1252. The mark is dropped. Gives `undefined` for what is not text.
 */
export function decode(bytes: Buffer): string | undefined {
  const text = withoutMark(decodeUtf16(bytes) ?? decodeEightBit(bytes));
  return text.includes("\0") ? undefined : text;
}

export function withoutMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

function decodeUtf16(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return undefined;
  // Without a mark, the ASCII character that begins every such file gives the order away.
  if ((first === 0xff && second === 0xfe) || (isAscii(first) && second === 0)) {
    return bytes.toString("utf16le");
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && isAscii(second))) {
    return Buffer.from(bytes).swap16().toString("utf16le");
  }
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
