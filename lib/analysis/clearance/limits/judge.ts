// Adds a flight's figures to its clearance, and judges it by its limits.
import { OptionError } from "../../../base/OptionError.ts";
import { plural } from "../../../base/text.ts";
import { heightAt } from "../../../elevation/heights.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { Unchecked } from "../../../formats/missions/Mission.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import {
  crossingsOf,
  type GroundPiece,
  heightOnPiece,
  isVoidPiece,
  pieceOf,
  summitOf,
} from "../../ground/GroundPiece.ts";
import { surfaceAt } from "../../ground/water.ts";
import type { Clearance, Conflict, ConflictKind, FlightFigures, GreatestHeight } from "../clearance.ts";
import type { Corridor } from "../Corridor.ts";
import { altitudeOn, type FlightLeg, gradientOf, stanceOn } from "../Flight.ts";
import { waypointsAround } from "../waypointNumbers.ts";
import { addBreach, type Breach, GRAZING, type Reading } from "./breaches.ts";
import type { Limits } from "./Limits.ts";
import { breachesOfRate, durationOf, secondsOn, steepestOf } from "./rates.ts";
import { highestOnWayHome } from "./safeReturn.ts";

/** A stretch that is under the margin. */
export type TerrainConflict = Pick<Conflict, "from" | "to" | "leastClearance">;

/** A clearance that has been judged by the ground alone. */
export type TerrainClearance = Omit<Clearance, keyof FlightFigures | "conflicts"> & {
  readonly conflicts: readonly TerrainConflict[];
};

/** What is flown, and over what. */
export interface Flown {
  readonly source: Terrain;
  readonly legs: readonly FlightLeg[];
  readonly corridor: Corridor;
  /** Where a return leads, if that is known. */
  readonly home: LatLon | undefined;
}

/** A clearance with the flight's figures, and with a conflict wherever it passes a limit. */
export function withLimits(found: TerrainClearance, flown: Flown, limits: Limits): Clearance {
  const { source, legs, corridor, home } = flown;
  const { ceiling, speed } = limits;
  const hasAltitudes = found.above !== null;
  if (hasAltitudes) checkSpeedIsKnown(legs, limits);
  const heights = heightsAlong(legs, corridor, ceiling);
  const climbs = breachesOfRate(legs, limits.maxClimb, { direction: 1, speed });
  const descents = breachesOfRate(legs, limits.maxDescent, { direction: -1, speed });
  const conflicts = [
    ...found.conflicts.map((conflict) => terrainConflict(conflict, legs)),
    ...heights.breaches.map((breach) => limitConflict("ceiling", breach, flown)),
    ...climbs.breaches.map((breach) => limitConflict("climb", breach, flown)),
    ...descents.breaches.map((breach) => limitConflict("descent", breach, flown)),
  ];
  const untimed = uncheckedRates(new Set([...climbs.untimed, ...descents.untimed]).size);
  const unchallenged = untimed.length > 0 ? "unknown" : found.verdict;
  const highest = home ? highestOnWayHome(source, legs, { home, corridor }) : null;
  return {
    ...found,
    verdict: conflicts.length > 0 ? "conflict" : unchallenged,
    conflicts,
    unchecked: [...found.unchecked, ...untimed, ...uncheckedSpeeds(legs, limits)],
    ...ceiling !== undefined && { ceiling },
    greatestHeight: heights.greatest ? greatestHeightOf(heights.greatest) : null,
    steepestClimb: hasAltitudes ? steepestOf(legs, 1) : null,
    steepestDescent: hasAltitudes ? steepestOf(legs, -1) : null,
    duration: durationOf(legs, speed),
    safeReturnAltitude: highest === null ? null : highest + found.margin,
  };
}

function rateNeedingSpeed(limits: Limits): "maxClimb" | "maxDescent" | undefined {
  return (["maxClimb", "maxDescent"] as const).find((key) => limits[key] && "metersPerSecond" in limits[key]);
}

function checkSpeedIsKnown(legs: readonly FlightLeg[], limits: Limits): void {
  const option = rateNeedingSpeed(limits);
  const isTimed = (leg: FlightLeg) => secondsOn(leg, limits.speed) > 0;
  if (!option || limits.speed !== undefined || legs.some(isTimed)) return;
  throw new OptionError(
    (spell) =>
      `Cannot check ${spell(option)}: the route has no speed or times; give ${
        spell("speed")
      }, or a gradient such as 20%`,
    { option },
  );
}

function uncheckedRates(legCount: number): Unchecked[] {
  if (legCount === 0) return [];
  return [{ reason: `the rate of climb or descent on ${plural(legCount, "leg")} with no known speed`, isFlown: true }];
}

/** A stated speed does not change the mission, which climbs faster if it is flown at a higher speed of its own. */
function uncheckedSpeeds(legs: readonly FlightLeg[], limits: Limits): Unchecked[] {
  const isFaster = ({ speed = 0 }: FlightLeg) => speed > (limits.speed ?? Infinity);
  if (!rateNeedingSpeed(limits) || !legs.some(isFaster)) return [];
  return [{ reason: "the rates at the mission's own speed, which is higher than --speed" }];
}

function greatestHeightOf({ leg, along, value }: Reading): GreatestHeight {
  const { lat, lon } = stanceOn(leg, along);
  return { height: value, distance: leg.start + along, lat, lon };
}

function terrainConflict(conflict: TerrainConflict, legs: readonly FlightLeg[]): Conflict {
  const { lat, lon } = conflict.leastClearance;
  return { ...conflict, kind: "terrain", waypoints: waypointsAround(legs, conflict), lat, lon };
}

function limitConflict(kind: ConflictKind, { from, to, worst }: Breach, { source, legs, corridor }: Flown): Conflict {
  const { leg, along, value, limit } = worst;
  const { lat, lon } = stanceOn(leg, along);
  const elevation = surfaceAt(corridor.water, heightAt(source, lat, lon, "bilinear"), lat, lon);
  const clearance = kind === "ceiling" ? value : altitudeOn(leg, along) - elevation;
  const leastClearance = { clearance, distance: leg.start + along, elevation, lat, lon };
  return { from, to, leastClearance, kind, waypoints: waypointsAround(legs, { from, to }), lat, lon, value, limit };
}

/** The greatest height over the known ground, and the stretches above a ceiling. Both are exact on the bilinear ground. */
function heightsAlong(
  legs: readonly FlightLeg[],
  corridor: Corridor,
  ceiling = Infinity,
): { greatest: Reading | undefined; breaches: Breach[] } {
  let greatest: Reading | undefined;
  const breaches: Breach[] = [];
  for (const leg of legs) {
    if (Number.isNaN(leg.from.altitude)) continue;
    for (const ground of corridor.piecesUnder(leg)) {
      if (isVoidPiece(ground)) continue;
      const heights = heightsOver(ground, leg);
      const { height, distance } = summitOf(heights);
      if (height > (greatest?.value ?? -Infinity)) greatest = { leg, along: distance, value: height };
      if (height <= ceiling + GRAZING) continue;
      for (const part of partsAbove(heights, ceiling)) {
        const summit = summitOf(part);
        const worst = { leg, along: summit.distance, value: summit.height, limit: ceiling };
        addBreach(breaches, { from: leg.start + part.from, to: leg.start + part.to, worst });
      }
    }
  }
  return { greatest, breaches };
}

/** The height of a leg over a piece of ground, which is a parabola too. A vertical leg is as high as its upper end. */
function heightsOver({ from, to, start, middle, end }: GroundPiece, leg: FlightLeg): GroundPiece {
  const first = leg.length > 0 ? leg.from.altitude : Math.max(leg.from.altitude, leg.to.altitude);
  const gradient = gradientOf(leg);
  return {
    from,
    to,
    start: first + gradient * from - start,
    middle: first + gradient * (from + to) / 2 - middle,
    end: first + gradient * to - end,
  };
}

function partsAbove(piece: GroundPiece, level: number): GroundPiece[] {
  if (piece.to === piece.from) return [piece];
  const ends = [piece.from, ...crossingsOf(piece, level), piece.to];
  const parts = ends.slice(1).map((to, i) => pieceOf(ends[i], to, (distance) => heightOnPiece(piece, distance)));
  return parts.filter(({ middle }) => middle > level);
}
