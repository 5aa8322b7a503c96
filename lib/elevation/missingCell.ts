import { lonSpan } from "../geo/bounds.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import type { Terrain } from "./Terrain.ts";

/** Cells that only touch, or overlap by a raster's rim, have no ground in common. */
const EDGE_DEGREES = 0.01;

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
