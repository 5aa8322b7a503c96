import { clamp, modulo } from "../math/mod.ts";
import { channelsOf, tryPackChannels } from "./color.ts";

/** A colour as a hue in degrees, and a saturation and value from 0 to 1. */
export interface HSV {
  readonly hue: number;
  readonly saturation: number;
  readonly value: number;
}

/** The degrees of hue from a primary colour to the next secondary one. */
export const HUE_SECTOR = 60;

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
