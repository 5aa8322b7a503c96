import { parseNumber } from "../../base/text.ts";
import { fade, tryPackChannels, tryParseColor } from "../../image/color.ts";
import { fromHSV, type HSV, toHSV } from "../../image/hsv.ts";
import { clamp } from "../../math/mod.ts";
import { GMT_COLOR_NAMES } from "./gmtColorNames.data.ts";

/** A colour in a GMT palette. Its HSV is kept as written, since hues of 0 and 360 blend differently. */
export interface GMTColor {
  readonly argb: number;
  readonly hsv: HSV;
}

/**
 * Reads a colour from three fields, or from one: r/g/b, h-s-v, a grey level, a name, #rrggbb, or "-" for none. It may
 * end in @ and a percentage of transparency. `isHSV` is the palette's colour model.
 */
export function parseGMTColor(fields: readonly string[], isHSV: boolean): GMTColor | undefined {
  const [text, transparency = "0"] = fields.join(" ").split("@");
  const color = parseTriple(text, isHSV) ?? fromARGB(parseWord(text));
  const opacity = 1 - clamp(+transparency || 0, 0, 100) / 100;
  return color && { argb: fade(color.argb, opacity), hsv: color.hsv };
}

function fromARGB(argb: number | undefined): GMTColor | undefined {
  return argb === undefined ? undefined : { argb, hsv: toHSV(argb) };
}

function parseTriple(text: string, isHSV: boolean): GMTColor | undefined {
  const numbers = text.split(/[ /-]/).map(parseNumber);
  if (numbers.length !== 3) return undefined;
  const [hue, saturation, value] = numbers;
  // Slashes mean RGB in any model, unless the numbers only make sense as HSV.
  const looksLikeHSV = saturation <= 1 && value > 0 && value <= 1;
  const meansHSV = text.includes("-") || isHSV && (!text.includes("/") || looksLikeHSV);
  if (!meansHSV) return fromARGB(tryPackChannels(numbers));
  const hsv = { hue, saturation, value };
  const argb = Math.abs(hue) <= 720 ? fromHSV(hsv) : undefined;
  return argb === undefined ? undefined : { argb, hsv };
}

function parseWord(text: string): number | undefined {
  if (text === "-") return 0;
  if (/^[\d.]+$/.test(text)) return tryPackChannels(Array(3).fill(parseNumber(text)));
  const name = text.toLowerCase().replace(/^grey(?=\d)/, "gray");
  const hex = /^[a-z\d]{3,24}$/.test(name) ? GMT_COLOR_NAMES.match(` ${name}:(\\w+)`)?.[1] : undefined;
  return tryParseColor(hex ?? text);
}
