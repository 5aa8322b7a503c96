import { parseWithDecimalComma, withoutInvisibles } from "./text.ts";

const MEGAHERTZ = new Map([["", 1], ["hz", 1e-6], ["khz", 1e-3], ["mhz", 1], ["ghz", 1e3]]);

/** Reads a frequency such as 900 or 2.4GHz as megahertz, or gives NaN. */
export function parseFrequency(typed: string): number {
  const text = withoutInvisibles(typed).trim().toLowerCase();
  const unit = text.match(/[kmg]?hz$/)?.[0] ?? "";
  return parseWithDecimalComma(text.slice(0, text.length - unit.length)) * MEGAHERTZ.get(unit)!;
}
