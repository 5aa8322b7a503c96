import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { covers } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Place } from "../../geo/LatLonPoint.ts";
import { dropPerSquareMeter, eyeLevel, loadGeoidFor, readHeight } from "../curvature.ts";
import { formatDistance } from "../describeSight.ts";
import { isInDryBasin } from "../ground/water.ts";
import { fixesOf, referenceOf } from "./altitudes.ts";
import type { Clearance, ClearanceOptions, Conflict, LegClearance } from "./clearance.ts";
import { Corridor } from "./Corridor.ts";
import { type Fix, type FlightLeg, legsOf, lengthOf, progressAlong } from "./Flight.ts";
import { type Band, followTerrain } from "./follow.ts";
import { type HomeSight, homeSight, type Stretch } from "./homeSight.ts";
import { checkRoute, readClearanceOptions } from "./options.ts";
import { type Approach, higher, nearer, type Slice, slicesOf } from "./slices.ts";

/** A route's clearance, with all that a chart or a map of it needs. */
export interface Survey {
  readonly summary: Clearance;
  readonly name: string | undefined;
  /** The route that was checked. */
  readonly parts: readonly (readonly Fix[])[];
  readonly legs: readonly FlightLeg[];
  readonly slices: readonly Slice[];
  /** The band that the route was planned in, if it was. */
  readonly band: Band | undefined;
}

/** Rounding must not make a conflict of a route that is exactly at its margin. */
const GRAZING = 1e-3;
/** Many flight controllers take no more waypoints than this. */
const CONTROLLER_WAYPOINTS = 99;
/** Noise takes coasts a little below sea level, but not this far. */
const SUSPECT_DEPTH = -20;
/** Whole summits fit between posts that are more metres apart, and no stated accuracy covers that. */
const COARSE_SPACING = 250;

/** {@link clearance}, with its workings. */
export async function surveyRoute(
  source: Terrain,
  given: Route | readonly (Place | Waypoint)[],
  options: ClearanceOptions,
): Promise<Survey> {
  const asked = readClearanceOptions(options);
  const { band, margin, home } = asked;
  const route = checkRoute(given);
  const above = band ? "sea" : referenceOf(route, asked, options.onWarning);
  if (home && !above) throw new OptionError("Cannot look at a route that has no altitudes: give --altitude");
  await loadGeoidFor(above ?? undefined);
  const track = fixesOf(source, route, {}).parts.map((part) => legsOf([part]));
  const corridor = new Corridor(source, track.flat(), asked.corridor, options);
  if (!corridor.touchesData) throw offTheData(source, route);
  const { water } = corridor;
  const { parts, takeoff } = band
    ? { parts: planned(track, corridor, band, options), takeoff: undefined }
    : fixesOf(source, route, { ...asked, above: above ?? undefined, water });

  const legs = legsOf(parts);
  const onProgress = progressAlong(legs, options.onProgress);
  const slicesByLeg = legs.map((leg) => slicesOf(leg, corridor, onProgress));
  const slices = slicesByLeg.flat();
  const conflicts = conflictsIn(slices, margin);
  const voids = runsOf(slices, ({ hasVoid }) => hasVoid).map(stretchOf);
  const unchallenged = voids.length > 0 || !above ? "unknown" : "clear";
  if (!water) warnOfDepths(slices, options);
  warnOfCoarseness(corridor, options);
  const summary: Clearance = {
    verdict: conflicts.length > 0 ? "conflict" : unchallenged,
    length: lengthOf(legs),
    corridor: corridor.reach,
    margin,
    above,
    ...takeoff && { takeoff },
    leastClearance: leastOf(slices) ?? null,
    legs: legs.map((leg, i) => summaryOfLeg(leg, slicesByLeg[i], margin)),
    conflicts,
    voids,
    ...home && { home: seenFrom(home, { source, legs, corridor }, options) },
    accuracy: corridor.accuracy ?? null,
    ...water && { waterLevel: water.level },
  };
  return { summary, name: route.name, parts, legs, slices, band };
}

function planned(track: readonly FlightLeg[][], corridor: Corridor, band: Band, options: ClearanceOptions): Fix[][] {
  const parts = track.map((legs) => followTerrain(legs, corridor, band, progressAlong(legs, options.onProgress)));
  const count = parts.flat().length;
  if (count > CONTROLLER_WAYPOINTS) {
    options.onWarning?.(
      `The route has ${count} waypoints, more than many controllers take; a larger tolerance gives fewer`,
    );
  }
  return parts;
}

function offTheData(source: Terrain, { parts: [[first]] }: Route): DataError {
  const isSwapped = Math.abs(first.lon) <= 90 && covers(source, { lat: first.lon, lon: first.lat });
  const advice = isSwapped ? "its latitudes and longitudes seem to be swapped" : "add the cells under it";
  return new DataError(
    `Cannot check the route from ${first.lat},${first.lon}: all of it is outside the data; ${advice}`,
  );
}

function leastOf(slices: readonly Slice[]): Approach | undefined {
  return slices.map(({ nearest }) => nearest).reduce(nearer, undefined);
}

function summaryOfLeg({ from, to, length }: FlightLeg, slices: readonly Slice[], margin: number): LegClearance {
  const highest = slices.map((slice) => slice.highest).reduce(higher, undefined) ?? null;
  const isKnown = highest && !slices.some(({ hasVoid }) => hasVoid);
  return {
    from: waypointOf(from),
    to: waypointOf(to),
    length,
    highest,
    safeAltitude: isKnown ? highest.elevation + margin : null,
    leastClearance: leastOf(slices) ?? null,
  };
}

function waypointOf({ altitude, ...rest }: Fix): Waypoint {
  return Number.isNaN(altitude) ? rest : { ...rest, altitude };
}

/** The runs of slices that pass a test. Those that touch are one, though a round end that fails lies between them. */
function runsOf(slices: readonly Slice[], passes: (slice: Slice) => boolean): Slice[][] {
  const runs: Slice[][] = [];
  for (const slice of slices.filter(passes)) {
    const last = runs.at(-1);
    if (last && slice.from - last.at(-1)!.to < GRAZING) last.push(slice);
    else runs.push([slice]);
  }
  return runs;
}

function stretchOf(run: readonly Slice[]): Stretch {
  return { from: run[0].from, to: run.at(-1)!.to };
}

function conflictsIn(slices: readonly Slice[], margin: number): Conflict[] {
  const runs = runsOf(slices, ({ nearest }) => nearest !== undefined && nearest.clearance < margin - GRAZING);
  return runs.map((run) => ({ ...stretchOf(run), leastClearance: leastOf(run)! }));
}

function warnOfDepths(slices: readonly Slice[], { onWarning }: ClearanceOptions): void {
  const isSunken = ({ highest }: Slice) =>
    highest && highest.elevation < SUSPECT_DEPTH && !isInDryBasin(highest.lat, highest.lon);
  if (!slices.some(isSunken)) return;
  onWarning?.("The route is over ground below sea level, which is taken as dry; if it is water, give --water-level");
}

function warnOfCoarseness({ widestSpacing }: Corridor, { onWarning }: ClearanceOptions): void {
  if (widestSpacing <= COARSE_SPACING) return;
  onWarning?.(
    `The posts under the route are up to ${formatDistance(widestSpacing)} apart, and a summit between them may be ` +
      "far higher than any of them; use finer data, or allow for that in the margin",
  );
}

function seenFrom(
  home: LatLon,
  { source, legs, corridor }: { source: Terrain; legs: readonly FlightLeg[]; corridor: Corridor },
  { homeHeight = 2 }: ClearanceOptions,
): HomeSight {
  const { water } = corridor;
  const eye = eyeLevel(source, { role: "operator", at: home, height: readHeight("operator", homeHeight), water });
  const watch = { lat: home.lat, lon: home.lon, eye, drop: dropPerSquareMeter(), water };
  return homeSight(source, legs, watch, corridor.spacingUnder(legs[0]) / 4);
}
