import type { ProgressListener } from "../../base/listeners.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import { PYRAMID_SIDE } from "../corridor/HeightPyramid.ts";
import { dropPerSquareMeter, eyeLevel } from "../curvature.ts";
import type { WaterOptions } from "../ground/water.ts";
import { fixesOf } from "./altitudes.ts";
import type { Clearance, LegClearance } from "./clearance.ts";
import { Corridor } from "./Corridor.ts";
import { type Fix, type FlightLeg, legsOf, lengthOf, progressAlong } from "./Flight.ts";
import { type Band, followTerrain } from "./follow.ts";
import { type HomeSight, homeSight, type Stretch } from "./homeSight.ts";
import { GRAZING } from "./limits/breaches.ts";
import { type TerrainClearance, type TerrainConflict, withLimits } from "./limits/judge.ts";
import type { Limits } from "./limits/Limits.ts";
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
  /** The most metres between the posts of the land under the route. */
  readonly widestSpacing: number;
  /** Whether any of the heights are the tops of trees and buildings. */
  readonly isSurfaceModel: boolean;
}

/** What a route is surveyed with. Lengths are metres. */
export interface SurveyOptions extends WaterOptions, Limits {
  readonly corridor: number;
  readonly margin: number;
  /** One altitude in place of the route's own. */
  readonly altitude?: number;
  /** Null if there are no altitudes. The geoid must be loaded for "ellipsoid". */
  readonly above: AltitudeReference | null;
  /** New altitudes are planned within this. */
  readonly band?: Band;
  readonly home?: LatLon;
  readonly homeHeight: number;
  readonly onProgress?: ProgressListener;
}

/** A route's clearance with its workings, or undefined if all of it is outside the data. */
export function surveyRoute(source: Terrain, route: Route, options: SurveyOptions): Survey | undefined {
  const { above, band, margin, home } = options;
  const track = fixesOf(source, route, {}).parts.map((part) => legsOf([part]));
  readAhead(source)?.lines(track.flat(), options.corridor, PYRAMID_SIDE);
  const corridor = new Corridor(source, track.flat(), options.corridor, options);
  if (!corridor.touchesData) return undefined;
  const { water, widestSpacing } = corridor;
  const { parts, takeoff } = band
    ? { parts: planned(track, corridor, band, options), takeoff: undefined }
    : fixesOf(source, route, { ...options, above: above ?? undefined, water });

  const legs = legsOf(parts);
  const onProgress = progressAlong(legs, options.onProgress);
  const slicesByLeg = legs.map((leg) => slicesOf(leg, corridor, onProgress));
  const slices = slicesByLeg.flat();
  const conflicts = conflictsIn(slices, margin);
  const voids = runsOf(slices, ({ hasVoid }) => hasVoid).map(stretchOf);
  const unchallenged = voids.length > 0 || !above ? "unknown" : "clear";
  const found: TerrainClearance = {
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
    unchecked: [],
    ...home && { home: seenFrom(home, { source, legs, corridor }, options) },
    accuracy: corridor.accuracy ?? null,
    ...water && { waterLevel: water.level },
  };
  const summary = withLimits(found, { source, legs, corridor, home: home ?? takeoff }, options);
  const isSurfaceModel = source.metadata.isSurfaceModel ?? false;
  return { summary, name: route.name, parts, legs, slices, band, widestSpacing, isSurfaceModel };
}

function planned(track: readonly FlightLeg[][], corridor: Corridor, band: Band, options: SurveyOptions): Fix[][] {
  return track.map((legs) => followTerrain(legs, corridor, band, progressAlong(legs, options.onProgress)));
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

function conflictsIn(slices: readonly Slice[], margin: number): TerrainConflict[] {
  const runs = runsOf(slices, ({ nearest }) => nearest !== undefined && nearest.clearance < margin - GRAZING);
  return runs.map((run) => ({ ...stretchOf(run), leastClearance: leastOf(run)! }));
}

function seenFrom(
  home: LatLon,
  { source, legs, corridor }: { source: Terrain; legs: readonly FlightLeg[]; corridor: Corridor },
  { homeHeight, onProgress }: SurveyOptions,
): HomeSight {
  const { water } = corridor;
  const eye = eyeLevel(source, {
    role: "operator",
    at: home,
    height: { meters: homeHeight, reference: "ground" },
    water,
  });
  const watch = { lat: home.lat, lon: home.lon, eye, drop: dropPerSquareMeter(), water };
  return homeSight(source, legs, watch, corridor.spacingUnder(legs[0]) / 4, onProgress);
}
