import { DataError } from "./DataError.ts";

const NOT_ASCII = /[\x80-\uffff]+/g;

/**
 * Decodes text as editors save it: UTF-8, UTF-16 or UTF-32, marked or not, or else Windows-1252. Lines end in \n. Given
 * the file's `path`, it refuses another code page, whose letters it could only garble.
 */
export function decodeText(bytes: Uint8Array, path?: string): string {
  return decodeCharacters(bytes, path).replace(/^\uFEFF+/, "").replace(/\r+\n?/g, (ends) => {
    return ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length);
  }).replace(/\cZ\n?$/, "");
}

function decodeCharacters(bytes: Uint8Array, path: string | undefined): string {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && (b === 0 || b === 0xfe)) return decodeUTF32(bytes, true);
  if (a === 0 && b === 0 && (c === 0 || c === 0xfe)) return decodeUTF32(bytes, false);
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(bytes, path);
  }
}

function decodeLegacy(bytes: Uint8Array, path: string | undefined): string {
  // Each byte is one character, so an offset in the text is one in the bytes.
  const text = new TextDecoder("windows-1252").decode(bytes);
  const utf8 = new TextDecoder();
  const asUTF8 = (run: string, at: number): string | undefined => {
    const read = run.length > 1 ? utf8.decode(bytes.subarray(at, at + run.length)) : undefined;
    return read?.includes("\uFFFD") ? undefined : read;
  };
  // A file that two programs have written to is mostly UTF-8; Western text is so only here and there, by chance.
  let lead = 0;
  for (const { 0: run, index } of text.matchAll(NOT_ASCII)) lead += asUTF8(run, index) === undefined ? -1 : 1;
  return text.replace(NOT_ASCII, (run, at: number) => {
    const read = lead >= 0 ? asUTF8(run, at) : undefined;
    if (read !== undefined) return read;
    // No Western word has so many different accented letters in a row.
    if (path === undefined || run.length < 4 || new Set(run).size < 4) return run;
    const line = text.slice(0, at).split(/\r\n?|\n/).length;
    throw new DataError(
      `Cannot read "${path}": line ${line} is in a code page other than Windows-1252; save the file as UTF-8`,
      { path },
    );
  });
}

function decodeUTF32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}
