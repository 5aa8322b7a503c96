import { formatNumber } from "../base/text.ts";
import { boundsAt, intersects, lonSpan } from "../geo/bounds.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import type { Terrain } from "./Terrain.ts";

/** Cells that only touch, or overlap by a raster's rim, have no ground in common. */
const EDGE_DEGREES = 0.01;

/** Says that a typed place is outside the data, with the slip that would explain it, or else with some advice. */
export function outsideTheData(terrain: Terrain, place: LatLon, advice = "latitude comes first"): string {
  const slip = likelySlip(terrain, place);
  return slip ? `outside the data, but ${slip}` : `outside the data; ${advice}; ${missingCell(terrain, place)}`;
}

/** For a message about a place outside the data: which one-degree cell is missing, and where it can be had. */
export function missingCell(terrain: Terrain, { lat, lon }: LatLon): string {
  const south = Math.min(Math.floor(lat), 89);
  const west = Math.floor(wrapDegrees(lon));
  const name = `${degrees(south, "NS", 2)}${degrees(west === 180 ? -180 : west, "EW", 3)}`;
  const isPartlyThere = terrain.footprints.some((box) => {
    const eastOfBox = ((west + EDGE_DEGREES - box.west) % 360 + 360) % 360;
    const meetsInLongitude = eastOfBox < lonSpan(box) || eastOfBox + 1 - 2 * EDGE_DEGREES > 360;
    return meetsInLongitude && box.north > south + EDGE_DEGREES && box.south < south + 1 - EDGE_DEGREES;
  });
  const isCopernicus = terrain.recipe?.inputs.some(({ path }) => /^copernicus:30$/i.test(path));
  return `${isPartlyThere ? "that part of " : ""}cell ${name} is missing${
    isCopernicus ? "" : ", and copernicus:30 has it"
  }`;
}

function degrees(whole: number, hemispheres: string, digits: number): string {
  return hemispheres[whole < 0 ? 1 : 0] + String(Math.abs(whole)).padStart(digits, "0");
}

/**
 * The slip of a sign or of the order that would explain why a place is outside the data, if any.
 * Only footprints are looked at, so that a guess never opens or fetches a file.
 */
function likelySlip({ footprints }: Terrain, { lat, lon }: LatLon): string | undefined {
  const isInside = (place: LatLon) => footprints.some((footprint) => intersects(footprint, boundsAt(place)));
  if (isInside({ lat, lon })) return undefined;
  const slips = [
    { lat, lon: -lon, cause: wrongSign("longitude", lon) },
    { lat: -lat, lon, cause: wrongSign("latitude", lat) },
    { lat: -lat, lon: -lon, cause: "both signs may be wrong; south and west are negative" },
    { lat: lon, lon: lat, cause: "the two may be swapped; latitude comes first" },
  ];
  const meant = slips.find(isInside);
  return meant && `${formatNumber(meant.lat, 6)},${formatNumber(meant.lon, 6)} is inside, so ${meant.cause}`;
}

function wrongSign(axis: "latitude" | "longitude", degrees: number): string {
  const [positive, negative] = axis === "latitude" ? ["north", "south"] : ["east", "west"];
  return degrees > 0
    ? `the ${axis} may have lost its minus sign; ${negative} is negative`
    : `the ${axis} may have a minus sign too many; ${positive} is positive`;
}
