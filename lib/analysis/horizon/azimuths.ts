import { modulo } from "../../math/mod.ts";
import { sectorOf } from "../viewshed/options.ts";

/** Azimuths are rounded to so many parts of a degree, so that the third step of 0.1 is 0.3. */
const PARTS = 1e9;

/** The azimuths at even steps clockwise, from north or from the start of a sector. A sector has both its ends. */
export function azimuthsOf(step: number, sector?: readonly [number, number]): number[] {
  const { start, extent } = sectorOf(sector);
  const turns = Array.from({ length: Math.ceil(rounded(extent / step)) }, (_, i) => i * step);
  if (extent < 360) turns.push(extent);
  return turns.map((turn) => rounded(modulo(start + turn, 360)) % 360);
}

function rounded(value: number): number {
  return Math.round(value * PARTS) / PARTS;
}
