import type { ProgressListener } from "../../base/listeners.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { GroundPlace } from "../corridor/GroundSearch.ts";
import { PYRAMID_SIDE } from "../corridor/HeightPyramid.ts";
import { dropPerSquareMeter, eyeLevel } from "../curvature.ts";
import type { WaterOptions } from "../ground/water.ts";
import { fixesOf, type Levels, levelsOf, NO_LEVELS, referencesIn } from "./altitudes.ts";
import type { Clearance, LegClearance } from "./clearance.ts";
import { Corridor } from "./Corridor.ts";
import { decisiveSlices } from "./decisiveSlices.ts";
import { type Fix, type FlightLeg, inSequence, legsOf, lengthOf, progressAlong } from "./Flight.ts";
import { type Band, followTerrain } from "./follow.ts";
import { type HomeSight, homeSight, type Stretch } from "./homeSight.ts";
import { GRAZING } from "./limits/breaches.ts";
import { type TerrainClearance, type TerrainConflict, withLimits } from "./limits/judge.ts";
import type { Limits } from "./limits/Limits.ts";
import { flownLegs, homeOf, linesOf, type PathOptions, plainLegs } from "./path/flownPath.ts";
import { overGround } from "./path/overGround.ts";
import { uncheckedOf } from "./path/unchecked.ts";
import { type Approach, higher, nearer, type Slice, slicesOf } from "./slices.ts";

/** A route's clearance, with all that a chart or a map of it needs. */
export interface Survey {
  readonly summary: Clearance;
  readonly name: string | undefined;
  /** Where the flight takes off. The elevation is the terrain's, or NaN. */
  readonly takeoff: GroundPlace;
  /** The lines that were checked. */
  readonly parts: readonly (readonly Fix[])[];
  /** How many waypoints a file of it lists. A mission's lines also hold home, circles and repeats. */
  readonly waypointCount: number;
  readonly legs: readonly FlightLeg[];
  /** If the legs are in groups, only those that decide something. */
  readonly slices: readonly Slice[];
  /** How many legs each of the summary's stands for. It is 1 unless `maxGroups` was given. */
  readonly legsInGroup: number;
  /** The band that the route was planned in, if it was. */
  readonly band: Band | undefined;
  /** The most metres between the posts of the land under the route. */
  readonly widestSpacing: number;
  /** Whether any of the heights are the tops of trees and buildings. */
  readonly isSurfaceModel: boolean;
}

/** What a route is surveyed with. Lengths are metres. */
export interface SurveyOptions extends WaterOptions, PathOptions, Limits {
  readonly corridor: number;
  readonly margin: number;
  /** New altitudes are planned within this. */
  readonly band?: Band;
  readonly homeHeight: number;
  /** Lets a plain route's legs be summed up in this many groups, which is far quicker but will not do for a chart. */
  readonly maxGroups?: number;
  readonly onProgress?: ProgressListener;
}

/** A route's clearance with its workings, or undefined if all of it is outside the data. */
export function surveyRoute(source: Terrain, route: Route, options: SurveyOptions): Survey | undefined {
  const { above, band, margin, home } = options;
  const flight = layOutFlight(source, route, options);
  if (!flight) return undefined;
  const { launch, takeoff, legs, corridor } = flight;
  const { water, widestSpacing } = corridor;
  const parts = route.mission || options.join || options.returnAltitude !== undefined ? linesOf(legs) : partsOf(legs);
  const isFromTakeoff = above === "takeoff" || (above === "mixed" && referencesIn(route).has("takeoff"));
  const unchecked = uncheckedOf(route, options);

  const onProgress = progressAlong(legs, options.onProgress);
  const legsInGroup = groupSizeOf(legs, options);
  const { slices, summaries } = legsInGroup > 1
    ? surveyGroups(legs, legsInGroup, { corridor, margin, onProgress })
    : surveyEachLeg(legs, { corridor, margin, onProgress });
  const conflicts = conflictsIn(slices, margin);
  const voids = runsOf(slices, ({ hasVoid }) => hasVoid).map(stretchOf);
  const unchallenged = voids.length > 0 || !above || unchecked.some(({ isFlown }) => isFlown) ? "unknown" : "clear";
  const found: TerrainClearance = {
    verdict: conflicts.length > 0 ? "conflict" : unchallenged,
    length: lengthOf(legs),
    corridor: corridor.reach,
    margin,
    above,
    ...isFromTakeoff && { takeoff },
    leastClearance: leastOf(slices) ?? null,
    legs: summaries,
    conflicts,
    voids,
    unchecked,
    ...home && { home: seenFrom(home, { source, legs, corridor }, options) },
    accuracy: corridor.accuracy ?? null,
    ...water && { waterLevel: water.level },
  };
  // A route from one place to another has no home, and all the ground between it and its start would be read in vain.
  const hasHome = route.mission || home || isFromTakeoff || options.returnAltitude !== undefined;
  const summary = withLimits(found, { source, legs, corridor, home: hasHome ? launch : undefined }, options);
  const isSurfaceModel = source.metadata.isSurfaceModel ?? false;
  const waypointCount = (route.mission ? route.parts : parts).reduce((sum, { length }) => sum + length, 0);
  return {
    summary,
    name: route.name,
    takeoff,
    parts,
    waypointCount,
    legs,
    slices,
    legsInGroup,
    band,
    widestSpacing,
    isSurfaceModel,
  };
}

/** Where a route takes off, its legs with their altitudes, and the ground under them; undefined if there is none. */
function layOutFlight(source: Terrain, route: Route, options: SurveyOptions) {
  const { above, band } = options;
  const launch = homeOf(route, options);
  // A long track is laid out only once if its altitudes need no ground.
  const needsGround = route.mission || options.returnAltitude !== undefined || (above !== "sea" && above !== null);
  const track = flownLegs(route, options, needsGround ? NO_LEVELS : levelsOf(source, launch, undefined));
  readAhead(source)?.lines(track, options.corridor, PYRAMID_SIDE);
  const corridor = new Corridor(source, track, options.corridor, options);
  if (!corridor.touchesData) return undefined;
  const levels = levelsOf(source, launch, corridor.water);
  const takeoff = { elevation: levels.groundAt(launch), ...launch };
  const legs = band
    ? plainLegs(planned(route, corridor, band, options), { ...options, home: launch }, levels)
    : withGroundFollowed(needsGround ? flownLegs(route, options, levels) : track, corridor, levels);
  return { launch, takeoff, legs, corridor };
}

/** What legs are searched with. */
interface Search {
  readonly corridor: Corridor;
  readonly margin: number;
  readonly onProgress: (distance: number) => void;
}

/** What is found along them. */
interface Findings {
  readonly slices: Slice[];
  readonly summaries: LegClearance[];
}

function groupSizeOf(legs: readonly FlightLeg[], { maxGroups }: SurveyOptions): number {
  return maxGroups !== undefined && legs.every(isPlainLeg) ? Math.ceil(legs.length / maxGroups) : 1;
}

function isPlainLeg({ role, step, isContinuation }: FlightLeg): boolean {
  return role === "route" && step === undefined && !isContinuation;
}

function surveyEachLeg(legs: readonly FlightLeg[], { corridor, margin, onProgress }: Search): Findings {
  const slicesByLeg = legs.map((leg) => slicesOf(leg, corridor, onProgress));
  return { slices: slicesByLeg.flat(), summaries: summariesOfLegs(legs, slicesByLeg, margin) };
}

function surveyGroups(legs: readonly FlightLeg[], size: number, { corridor, margin, onProgress }: Search): Findings {
  const slicesByGroup: Slice[][] = [];
  const summaries: LegClearance[] = [];
  for (let first = 0; first < legs.length; first += size) {
    const group = legs.slice(first, first + size);
    const slices = decisiveSlices(group, corridor, margin, () => onProgress(group[0].start));
    slicesByGroup.push(slices);
    summaries.push(summaryOfLeg(group, slices, margin));
  }
  return { slices: slicesByGroup.flat(), summaries };
}

function planned(route: Route, corridor: Corridor, band: Band, options: SurveyOptions): Fix[][] {
  const track = fixesOf(route, { above: null }, NO_LEVELS).map((part) => legsOf([part]));
  return track.map((legs) => followTerrain(legs, corridor, band, progressAlong(legs, options.onProgress)));
}

function withGroundFollowed(legs: FlightLeg[], corridor: Corridor, levels: Levels): FlightLeg[] {
  if (!legs.some(({ followsGround }) => followsGround)) return legs;
  return inSequence(
    legs.flatMap((leg) => leg.followsGround ? overGround(leg, corridor.piecesUnder(leg), levels) : leg),
  );
}

/** A plain route's own parts, which stay apart even where they touch. */
function partsOf(legs: readonly FlightLeg[]): Fix[][] {
  const parts: Fix[][] = [];
  legs.forEach(({ from, to }, i) => {
    if (from !== legs[i - 1]?.to) parts.push([from]);
    parts.at(-1)!.push(to);
  });
  return parts;
}

function leastOf(slices: readonly Slice[]): Approach | undefined {
  return slices.map(({ nearest }) => nearest).reduce(nearer, undefined);
}

/** The pieces of a circle, or of a leg over the ground, are one leg to the pilot. */
function summariesOfLegs(legs: readonly FlightLeg[], slicesByLeg: readonly Slice[][], margin: number): LegClearance[] {
  const summaries: LegClearance[] = [];
  for (let first = 0, end = 1; first < legs.length; first = end++) {
    while (legs[end]?.isContinuation) end++;
    summaries.push(summaryOfLeg(legs.slice(first, end), slicesByLeg.slice(first, end).flat(), margin));
  }
  return summaries;
}

function summaryOfLeg(pieces: readonly FlightLeg[], slices: readonly Slice[], margin: number): LegClearance {
  const { from, role } = pieces[0];
  const highest = slices.map((slice) => slice.highest).reduce(higher, undefined) ?? null;
  const isKnown = highest && !slices.some(({ hasVoid }) => hasVoid);
  return {
    from: waypointOf(from),
    to: waypointOf(pieces.at(-1)!.to),
    ...role !== "route" && { role },
    length: pieces.reduce((sum, { length }) => sum + length, 0),
    highest,
    safeAltitude: isKnown ? highest.elevation + margin : null,
    leastClearance: leastOf(slices) ?? null,
  };
}

function waypointOf(fix: Fix): Waypoint {
  // The fixes of a long track serve as they are.
  if (fix.name === undefined && !Number.isNaN(fix.altitude)) return fix;
  const { altitude, ...rest } = fix;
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
