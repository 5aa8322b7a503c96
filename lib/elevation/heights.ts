import { checkChoice, show } from "../base/checks.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { formatNumber } from "../base/text.ts";
import { boundsAt, intersects, lonSpan, padBounds } from "../geo/bounds.ts";
import { checkPlace, type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { type Place, toLatLon } from "../geo/parsePlace.ts";
import { cos, modulo, RADIANS } from "../math/mod.ts";
import { checkSource, type ElevationSource, type PostGrid } from "./ElevationSource.ts";
import { heightInGrid, type Interpolation, isWithin, positionIn, RIM } from "./gridHeight.ts";
import { onSurface, surveysOf } from "./surfaces.ts";
import { heightAmong } from "./surveyHeights.ts";
import { readAhead, type Terrain } from "./Terrain.ts";

/** Places are visited in this many strips of a degree, since files hold columns. */
const STRIPS = 256;
/** The posts beyond its outer ones that a raster holds, with room for rounding. */
const RASTER_REACH = RIM + 1e-6;
const USE_ELEVATION = "call elevation(source, { at, unit, above, method, signal })";

/** Cells that only touch, or overlap by a raster's rim, have no ground in common. */
const EDGE_DEGREES = 0.01;

/** The height at a place that has been checked. */
export function heightAt(source: ElevationSource, lat: number, lon: number, method: Interpolation): number {
  const here = boundsAt({ lat, lon });
  const grids = source.gridsIn(here);
  const [best] = grids;
  if (!best) return NaN;
  for (const outer of grids) {
    const grid = outer.projected?.grid ?? outer;
    const point = onSurface(outer, lat, lon);
    const position = positionIn(grid, point.lat, point.lon);
    // The box around a projected grid is wider than the grid, and its corners belong to what lies below.
    if (outer.projected && !isWithin(grid, position, RASTER_REACH)) continue;
    // Well inside the best grid, nothing else matters.
    const inside = isWithin(grid, position, -1) ? heightInGrid(grid, point.lat, point.lon, method) : NaN;
    if (!Number.isNaN(inside)) return inside;
    break;
  }
  // A raster's missing post is blended from its neighbour's posts, which may lie a step farther.
  const steps = (best.projected?.grid ?? best).hasRim ? 2 : 1;
  const near = source.gridsIn(padBounds(here, steps * best.latStep, lonReach(best, lat, steps)));
  return heightAmong(surveysOf(near), { lat, lon }, method);
}

/** The degrees of longitude that some of a grid's steps span. Near a pole, a projected grid's span ever more. */
function lonReach({ projected, latStep, lonStep }: PostGrid, lat: number, steps: number): number {
  if (!projected) return steps * lonStep;
  const poleward = Math.abs(lat) + steps * latStep;
  if (poleward >= 90) return 180;
  return Math.min(180, steps * Math.max(lonStep, latStep / cos(poleward * RADIANS)));
}

/** Whether a place is within the data, void or not. */
export function covers(source: ElevationSource, place: LatLon): boolean {
  const holds = (grid: PostGrid): boolean => {
    const own = grid.projected?.grid ?? grid;
    const { lat, lon } = onSurface(grid, place.lat, place.lon);
    return isWithin(own, positionIn(own, lat, lon), own.hasRim ? RIM : 0);
  };
  return source.gridsIn(boundsAt(place)).some(holds);
}

/**
 * The height in metres at a place; NaN outside the data, or if any post that counts toward it is void.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { elevationAt, OMGrid } from "@hypso/hypso";
 *
 * const slope = new OMGrid({ west: 0, south: 0, lonStep: 1, latStep: 1, columns: 2, rows: 2, data: [0, 0, 100, 100] });
 * equal(elevationAt(slope, { lat: 0.5, lon: 0.25 }), 25);
 * ```
 */
export function elevationAt(source: ElevationSource, place: Place, method: Interpolation = "bilinear"): number {
  if (typeof method === "object" && method !== null) {
    throw new OptionError(`elevationAt takes "bilinear" or "nearest", and no options: ${USE_ELEVATION}`);
  }
  return elevationsAt(source, [place], { method })[0];
}

/** The heights at many places, in their order. They are looked up cell by cell, so each file is read once. */
export function elevationsAt(
  source: ElevationSource,
  places: readonly Place[],
  options: { method?: Interpolation; onProgress?: ProgressListener } = {},
): Float64Array {
  checkLookUpOptions(options);
  const read = places.map((place) => checkPlace("place", toLatLon(place)));
  return heightsAt(checkSource(source), read.map(({ lat }) => lat), read.map(({ lon }) => lon), options);
}

/** Refuses a unit or a reference that the heights would not have, and warns of any other key that is not used. */
function checkLookUpOptions(options: Readonly<Record<string, unknown>>): void {
  for (const [key, only] of Object.entries({ unit: "m", above: "sea" })) {
    if ((options[key] ?? only) === only) continue;
    const refusal = `elevationsAt gives metres above sea level, and cannot use ${key} ${show(options[key])}`;
    throw new OptionError(`${refusal}: ${USE_ELEVATION}`, { option: key });
  }
  warnOfUnknownKeys("elevationsAt", options, { method: true, onProgress: true });
}

/** {@link elevationsAt}, for places that are checked already and too many for an object each. NaN gives NaN. */
export function heightsAt(
  source: ElevationSource,
  lats: readonly number[],
  lons: readonly number[],
  options: { method?: Interpolation; onProgress?: ProgressListener },
): Float64Array {
  const method = checkChoice("method", options.method ?? "bilinear", ["bilinear", "nearest"]);
  readAhead(source)?.places(lats, lons);
  const count = lats.length, heights = new Float64Array(count);
  // Each key is the number of a narrow strip of a cell, and then the place's.
  const keys = heights.map((_, i) =>
    (Math.floor(lats[i] + 90) * 360 * STRIPS + Math.floor(modulo(lons[i], 360) * STRIPS) || 0) * count + i
  ).sort();
  for (let done = 0; done < count; done++) {
    const index = keys[done] % count;
    heights[index] = Number.isNaN(lats[index]) ? NaN : heightAt(source, lats[index], lons[index], method);
    if (done % 4096 === 0) options.onProgress?.(done, count);
  }
  return heights;
}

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
