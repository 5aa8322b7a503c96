// The options of any picture. A chart has these without loading those of maps.
import { parseNumbers } from "../options/kinds.ts";
import { inGroup, type Option } from "../options/Option.ts";
import { LIMITS } from "../questions/limits.ts";

/** A picture's width, and perhaps its height. */
export const SIZE = {
  kind: "text",
  label: "Size",
  help: "The chart's size in pixels; the default is 1024x480",
  placeholder: "WxH",
  server: { limit: LIMITS.side, what: "picture's side in pixels" },
  parse: parseSize,
} as const satisfies Option;

/** A picture's heading. */
export const TITLE = { kind: "text", label: "Title", help: "Add a heading", server: true } as const satisfies Option;

/** The options of a chart. */
export const CHART = inGroup("Output", { size: SIZE, title: TITLE });

/** Reads a width, or a width and a height. */
export function parseSize(value: string | number): number[] | undefined {
  const text = String(value);
  // This is a width with its thousands parted, more likely than a picture a few pixels wide.
  return /^\d[, ]\d{3}$/.test(text) ? undefined : parseNumbers(text, [1, 2], /[x×,]/i);
}
