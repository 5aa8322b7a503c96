// How a report writes its figures.
import { formatNumber, roundTo } from "../../base/text.ts";
import type { NationalGrid } from "../../formats/placement/NationalGrid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { withGrid } from "../valueText.ts";
import type { NetworkSite } from "./Network.ts";

const PLACE_DECIMALS = 6;

/** A number with exactly so many decimals, and its unit. */
export function fixed(value: number | null, decimals: number, unit = ""): string {
  return value === null ? "unknown" : roundTo(value, decimals).toFixed(decimals) + unit;
}

/** A place as it can be typed again. */
export function placeText(place: LatLon, crs?: NationalGrid): string {
  return withGrid(`${formatNumber(place.lat, PLACE_DECIMALS)}, ${formatNumber(place.lon, PLACE_DECIMALS)}`, place, crs);
}

/** An antenna's height, and what it is measured from. */
export function heightText({ height, above }: NetworkSite): string {
  return `${formatNumber(height, 1)} m above the ${above}`;
}
