import { nearest, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { clamp, modulo } from "../math/mod.ts";

/** A CSS colour ("teal", "#f80", "#ff880080", "rgba(255, 136, 0, 0.5)", "none"), or a number such as 0xffff8800 (ARGB). */
export type Color = string | number;

/** A colour as a hue in degrees, and a saturation and value from 0 to 1. */
export interface HSV {
  readonly hue: number;
  readonly saturation: number;
  readonly value: number;
}

/** The degrees of hue from a primary colour to the next secondary one. */
export const HUE_SECTOR = 60;

/** The named colours of CSS. */
const COLOR_NAMES = `
 aliceblue:f0f8ff antiquewhite:faebd7 aqua:00ffff aquamarine:7fffd4 azure:f0ffff beige:f5f5dc bisque:ffe4c4
 black:000000 blanchedalmond:ffebcd blue:0000ff blueviolet:8a2be2 brown:a52a2a burlywood:deb887 cadetblue:5f9ea0
 chartreuse:7fff00 chocolate:d2691e coral:ff7f50 cornflowerblue:6495ed cornsilk:fff8dc crimson:dc143c cyan:00ffff
 darkblue:00008b darkcyan:008b8b darkgoldenrod:b8860b darkgray:a9a9a9 darkgreen:006400 darkgrey:a9a9a9
 darkkhaki:bdb76b darkmagenta:8b008b darkolivegreen:556b2f darkorange:ff8c00 darkorchid:9932cc darkred:8b0000
 darksalmon:e9967a darkseagreen:8fbc8f darkslateblue:483d8b darkslategray:2f4f4f darkslategrey:2f4f4f
 darkturquoise:00ced1 darkviolet:9400d3 deeppink:ff1493 deepskyblue:00bfff dimgray:696969 dimgrey:696969
 dodgerblue:1e90ff firebrick:b22222 floralwhite:fffaf0 forestgreen:228b22 fuchsia:ff00ff gainsboro:dcdcdc
 ghostwhite:f8f8ff gold:ffd700 goldenrod:daa520 gray:808080 green:008000 greenyellow:adff2f grey:808080
 honeydew:f0fff0 hotpink:ff69b4 indianred:cd5c5c indigo:4b0082 ivory:fffff0 khaki:f0e68c lavender:e6e6fa
 lavenderblush:fff0f5 lawngreen:7cfc00 lemonchiffon:fffacd lightblue:add8e6 lightcoral:f08080 lightcyan:e0ffff
 lightgoldenrodyellow:fafad2 lightgray:d3d3d3 lightgreen:90ee90 lightgrey:d3d3d3 lightpink:ffb6c1 lightsalmon:ffa07a
 lightseagreen:20b2aa lightskyblue:87cefa lightslategray:778899 lightslategrey:778899 lightsteelblue:b0c4de
 lightyellow:ffffe0 lime:00ff00 limegreen:32cd32 linen:faf0e6 magenta:ff00ff maroon:800000 mediumaquamarine:66cdaa
 mediumblue:0000cd mediumorchid:ba55d3 mediumpurple:9370db mediumseagreen:3cb371 mediumslateblue:7b68ee
 mediumspringgreen:00fa9a mediumturquoise:48d1cc mediumvioletred:c71585 midnightblue:191970 mintcream:f5fffa
 mistyrose:ffe4e1 moccasin:ffe4b5 navajowhite:ffdead navy:000080 oldlace:fdf5e6 olive:808000 olivedrab:6b8e23
 orange:ffa500 orangered:ff4500 orchid:da70d6 palegoldenrod:eee8aa palegreen:98fb98 paleturquoise:afeeee
 palevioletred:db7093 papayawhip:ffefd5 peachpuff:ffdab9 peru:cd853f pink:ffc0cb plum:dda0dd powderblue:b0e0e6
 purple:800080 rebeccapurple:663399 red:ff0000 rosybrown:bc8f8f royalblue:4169e1 saddlebrown:8b4513 salmon:fa8072
 sandybrown:f4a460 seagreen:2e8b57 seashell:fff5ee sienna:a0522d silver:c0c0c0 skyblue:87ceeb slateblue:6a5acd
 slategray:708090 slategrey:708090 snow:fffafa springgreen:00ff7f steelblue:4682b4 tan:d2b48c teal:008080
 thistle:d8bfd8 tomato:ff6347 turquoise:40e0d0 violet:ee82ee wheat:f5deb3 white:ffffff whitesmoke:f5f5f5
 yellow:ffff00 yellowgreen:9acd32`;

/** Packs channels from 0 to 255 as ARGB. */
export function argb(red: number, green: number, blue: number, alpha = 255): number {
  return (alpha << 24 | red << 16 | green << 8 | blue) >>> 0;
}

/** Packs red, green, blue and perhaps alpha as ARGB, rounding each. Gives undefined unless all are from 0 to 255. */
export function tryPackChannels(channels: readonly number[]): number | undefined {
  const [red, green, blue, alpha = 255] = channels.map(Math.round);
  const isValid = [red, green, blue, alpha].every((channel) => channel >= 0 && channel <= 255);
  return isValid ? argb(red, green, blue, alpha) : undefined;
}

/** The red, green, blue and alpha of an ARGB colour. */
export function channelsOf(color: number): [number, number, number, number] {
  return [color >> 16 & 255, color >> 8 & 255, color & 255, color >>> 24];
}

/** Turns ARGB into the 32-bit word whose bytes in memory are R, G, B, A, and back. */
export function swapRedBlue(color: number): number {
  return (color & 0xff00ff00 | color >> 16 & 0xff | (color & 0xff) << 16) >>> 0;
}

/** The colour with its alpha multiplied by an opacity from 0 to 1. */
export function fade(color: number, opacity: number): number {
  return (Math.round((color >>> 24) * opacity) << 24 | color & 0xffffff) >>> 0;
}

/** Reads a colour as ARGB, or gives undefined. */
export function tryParseColor(color: Color): number | undefined {
  if (typeof color === "number") {
    return Number.isInteger(color) && color >= -0x80000000 && color <= 0xffffffff ? color >>> 0 : undefined;
  }
  const text = String(color).trim().toLowerCase();
  if (text === "none" || text === "transparent") return 0;
  const named = /^[a-z]{3,20}$/.test(text) ? COLOR_NAMES.match(` ${text}:(\\w+)`)?.[1] : undefined;
  const hex = named ?? text.match(/^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/)?.[1];
  if (hex) {
    const [red, green, blue, alpha] = (hex.length < 6 ? hex.replace(/./g, "$&$&") : hex).match(/../g)!
      .map((pair) => parseInt(pair, 16));
    return argb(red, green, blue, alpha);
  }
  const parts = text.match(/^rgba?\(([\d.,%/\s]{5,60})\)$/)?.[1].trim().split(/[\s,/]+/) ?? [];
  const [red, green, blue, alpha] = parts.map((part, i) => {
    if (part.endsWith("%")) return Math.round(Number(part.slice(0, -1)) * 255 / 100);
    const isAlpha = i === 3;
    return Math.round(Number(part) * (isAlpha ? 255 : 1));
  });
  const isValid = parts.length <= 4 && [red, green, blue, alpha ?? 0].every((channel) => channel <= 255);
  return isValid ? argb(red, green, blue, alpha) : undefined;
}

/** Reads a colour as ARGB. */
export function parseColor(color: Color): number {
  const parsed = tryParseColor(color);
  if (parsed !== undefined) return parsed;
  const near = nearest(String(color), COLOR_NAMES.match(/\w+(?=:)/g)!);
  const advice = near ? `did you mean "${near}"?` : "write a CSS name, #rrggbb, #rrggbbaa or rgb(R, G, B)";
  throw new OptionError(`Cannot read colour ${show(color)}: ${advice}`);
}

/** One RGBA word laid over another, with the given alpha from 0 to 255. Neither is premultiplied. */
export function blend(under: number, over: number, alpha: number): number {
  const underAlpha = under >>> 24;
  if (alpha === 255 || underAlpha === 0) return alpha << 24 | over & 0xffffff;
  const overWeight = alpha * 255;
  const underWeight = underAlpha * (255 - alpha);
  const total = overWeight + underWeight;
  const half = total >> 1;
  return (total + 127) / 255 << 24 |
    ((over >> 16 & 255) * overWeight + (under >> 16 & 255) * underWeight + half) / total << 16 |
    ((over >> 8 & 255) * overWeight + (under >> 8 & 255) * underWeight + half) / total << 8 |
    ((over & 255) * overWeight + (under & 255) * underWeight + half) / total;
}

/** The opaque ARGB colour, or undefined if a part is out of range. */
export function fromHSV({ hue, saturation, value }: HSV): number | undefined {
  const channel = (offset: number) => {
    const sector = modulo(offset + hue / HUE_SECTOR, 6);
    return 255 * value * (1 - saturation * clamp(Math.min(sector, 4 - sector), 0, 1));
  };
  return tryPackChannels([channel(5), channel(3), channel(1)]);
}

/** The hue, saturation and value of an ARGB colour. A grey has hue 0. */
export function toHSV(color: number): HSV {
  const [red, green, blue] = channelsOf(color);
  const most = Math.max(red, green, blue);
  const chroma = most - Math.min(red, green, blue);
  if (chroma === 0) return { hue: 0, saturation: 0, value: most / 255 };
  let sector = 4 + (red - green) / chroma;
  if (most === green) sector = 2 + (blue - red) / chroma;
  if (most === red) sector = modulo((green - blue) / chroma, 6);
  return { hue: sector * HUE_SECTOR, saturation: chroma / most, value: most / 255 };
}
