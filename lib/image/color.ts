import { nearest, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { clamp, modulo } from "../math/mod.ts";
import { COLOR_NAMES } from "./colorNames.data.ts";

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
