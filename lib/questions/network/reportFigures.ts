// How a report writes its figures.
import { formatNumber, roundTo } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { NetworkSite } from "./Network.ts";

const PLACE_DECIMALS = 6;

/** A number with exactly so many decimals, and its unit. */
export function fixed(value: number | null, decimals: number, unit = ""): string {
  return value === null ? "unknown" : roundTo(value, decimals).toFixed(decimals) + unit;
}

/** A place as it can be typed again. */
export function placeText({ lat, lon }: LatLon): string {
  return `${formatNumber(lat, PLACE_DECIMALS)}, ${formatNumber(lon, PLACE_DECIMALS)}`;
}

/** An antenna's height, and what it is measured from. */
export function heightText({ height, above }: NetworkSite): string {
  return `${formatNumber(height, 1)} m above the ${above}`;
}
