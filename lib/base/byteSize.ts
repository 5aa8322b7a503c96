import { parseWithDecimalComma } from "./text.ts";

const PREFIXES = ["", "k", "m", "g", "t"];

/** Reads a size such as 500MB or 1.5 GiB as bytes, or gives undefined. A kilobyte is 1,000 bytes. */
export function parseByteSize(typed: string | number): number | undefined {
  const [, digits = "", prefix = "", binary] = String(typed).trim().match(/^([\d.,]+)\s*(?:([kmgt])(i)?)?b?$/i) ?? [];
  let bytes = parseWithDecimalComma(digits);
  for (let i = 0; i < PREFIXES.indexOf(prefix.toLowerCase()); i++) bytes *= binary ? 1024 : 1000;
  return Number.isSafeInteger(Math.round(bytes)) ? Math.round(bytes) : undefined;
}
