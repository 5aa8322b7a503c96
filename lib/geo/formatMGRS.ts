import { modulo } from "../math/mod.ts";
import { designationAt, gridAt, squareAt } from "./gridZones.ts";
import type { LatLon } from "./latLon.ts";
import { SQUARE_METERS } from "./mgrsLetters.ts";

const DIGITS = 5;

/** The MGRS reference of the square metre that holds a place, such as "28R CS 38912 28501". */
export function formatMGRS(place: LatLon): string {
  const { x, y } = gridAt(place).forward(place.lat, place.lon);
  const figures = [x, y].map((meters) => String(modulo(Math.floor(meters), SQUARE_METERS)).padStart(DIGITS, "0"));
  return [designationAt(place), squareAt(place), ...figures].join(" ");
}
