// A clearance as lines and points, for files and for maps.
import { type Fix, fixAlong, type FlightLeg, legIndexAt } from "../../analysis/clearance/Flight.ts";
import type { Conflict } from "../../analysis/clearance/clearance.ts";
import type { LostSight, Stretch } from "../../analysis/clearance/homeSight.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { Feature } from "../../geo/Feature.ts";
import type { LatLon } from "../../geo/latLon.ts";
import {
  CONFLICT_LOOKS,
  LEG_LOOKS,
  type LegLook,
  type Look,
  ROUTE_COLOR,
  UNSEEN_COLOR,
  VOID_COLOR,
} from "./clearanceLook.ts";

/** One kind of stretch that needs care. */
export interface Marking extends Look {
  /** Each stretch as lines, of which there are several where it spans a gap in the route. */
  readonly lines: readonly Fix[][];
}

/** The kinds of stretch that a survey found, the most serious last. */
export function markingsOf(survey: Survey): Marking[] {
  const { conflicts, voids, home } = survey.summary;
  const kinds = [
    { name: "Out of sight", color: UNSEEN_COLOR, stretches: home?.hidden ?? [] },
    { name: "Unknown", color: VOID_COLOR, stretches: [...voids, ...home?.unknown ?? []] },
    ...conflictsByLook(conflicts),
  ];
  return kinds.filter(({ stretches }) => stretches.length > 0).map(({ name, color, stretches }) => (
    { name, color, lines: stretches.flatMap((stretch) => linesOf(survey, stretch)) }
  ));
}

/** The conflicts in groups that look alike, the most serious last. */
export function conflictsByLook(conflicts: readonly Conflict[]): (Look & { stretches: Conflict[] })[] {
  const groups = Map.groupBy(conflicts, ({ kind }): Look => CONFLICT_LOOKS[kind]);
  const looks = [...new Set(Object.values(CONFLICT_LOOKS))].filter((look) => groups.has(look));
  return looks.map((look) => ({ ...look, stretches: groups.get(look)! }));
}

/** The legs in groups that look alike, the route's own first. A run is legs that follow on from one another. */
export function legsByLook(legs: readonly FlightLeg[]): (LegLook & { runs: FlightLeg[][] })[] {
  const groups = Map.groupBy(legs, ({ role }) => LEG_LOOKS[role]);
  const looks = [...new Set(Object.values(LEG_LOOKS))].filter((look) => groups.has(look));
  return looks.map((look) => ({ ...look, runs: runsOf(groups.get(look)!) }));
}

function runsOf(legs: readonly FlightLeg[]): FlightLeg[][] {
  const runs: FlightLeg[][] = [];
  legs.forEach((leg, i) => {
    if (leg.from === legs[i - 1]?.to) runs.at(-1)!.push(leg);
    else runs.push([leg]);
  });
  return runs;
}

function linesOf({ legs }: Survey, { from, to }: Stretch): Fix[][] {
  const lines = [[fixAlong(legs, from)]];
  for (let i = legIndexAt(legs, from); i < legs.length; i++) {
    const isLast = legs[i].start + legs[i].length >= to || i === legs.length - 1;
    lines.at(-1)!.push(isLast ? fixAlong([legs[i]], to) : legs[i].to);
    if (isLast) break;
    if (legs[i + 1].from !== legs[i].to) lines.push([legs[i + 1].from]);
  }
  return lines;
}

/** The route that was checked, above sea level, with a feature for each of its parts. */
export function routeFeatures({ parts, name = "Route", summary }: Survey): Feature[] {
  return parts.map((part) => {
    const names = part.some((fix) => fix.name) ? { names: part.map((fix) => fix.name ?? "") } : {};
    const properties = { name, verdict: summary.verdict, "stroke": ROUTE_COLOR, "stroke-width": 3, ...names };
    return { type: "Feature", properties, geometry: { type: "LineString", coordinates: part.map(positionOf) } };
  });
}

/** What a check found: a point at the worst place of each conflict, and a line for each loss of sight. */
export function findingFeatures(survey: Survey): Feature[] {
  return [...survey.summary.conflicts.map(conflictFeature), ...lostSightFeatures(survey)];
}

/** Too little clearance is marked on the ground, and a limit that is passed is marked on the route. */
function conflictFeature(conflict: Conflict): Feature {
  const { kind, value, limit, leastClearance: { clearance, elevation, lat, lon } } = conflict;
  const { name, color } = CONFLICT_LOOKS[kind];
  const excess = kind === "terrain" ? {} : { value, limit };
  const properties = { name, kind, ...whereabouts(conflict), clearance, ...excess, "marker-color": color };
  const altitude = kind === "terrain" ? elevation : elevation + clearance;
  return { type: "Feature", properties, geometry: { type: "Point", coordinates: positionOf({ lat, lon, altitude }) } };
}

/** The stretches that the operator cannot see, or perhaps cannot, as lines at the route's altitude. */
function lostSightFeatures(survey: Survey): Feature[] {
  const { hidden = [], unknown = [] } = survey.summary.home ?? {};
  const kinds = [
    { name: "Out of sight", kind: "hidden", stroke: UNSEEN_COLOR, stretches: hidden },
    { name: "Sight unknown", kind: "sight-unknown", stroke: VOID_COLOR, stretches: unknown },
  ];
  return kinds.flatMap(({ stretches, ...look }) =>
    stretches.map((stretch) => {
      const properties = { ...look, "stroke-width": 7, ...whereabouts(stretch), "annotates": "route" };
      const coordinates = linesOf(survey, stretch).map((line) => line.map(positionOf));
      const geometry = coordinates.length > 1
        ? { type: "MultiLineString", coordinates }
        : { type: "LineString", coordinates: coordinates[0] };
      return { type: "Feature", properties, geometry };
    })
  );
}

/** Programs for maps show a property as a column, so the two waypoints are apart. */
function whereabouts({ from, to, waypoints: [fromWaypoint, toWaypoint] }: Conflict | LostSight) {
  return { from, to, fromWaypoint, toWaypoint };
}

function positionOf({ lat, lon, altitude }: LatLon & { altitude: number }): number[] {
  const place = [Number(lon.toFixed(8)), Number(lat.toFixed(8))];
  return Number.isNaN(altitude) ? place : [...place, Number(altitude.toFixed(2))];
}
