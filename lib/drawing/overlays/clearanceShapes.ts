// A clearance as lines and points, for files and for maps.
import { type Fix, fixAlong, legIndexAt } from "../../analysis/clearance/Flight.ts";
import type { Stretch } from "../../analysis/clearance/homeSight.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { Feature } from "../../geo/Feature.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { CONFLICT_COLOR, ROUTE_COLOR, UNSEEN_COLOR, VOID_COLOR } from "./clearanceLook.ts";

/** One kind of stretch that needs care. */
export interface Marking {
  readonly name: string;
  readonly color: string;
  /** Each stretch as lines, of which there are several where it spans a gap in the route. */
  readonly lines: readonly Fix[][];
}

/** The kinds of stretch that a survey found, the most serious last. */
export function markingsOf(survey: Survey): Marking[] {
  const { conflicts, voids, home } = survey.summary;
  const kinds = [
    { name: "Out of sight", color: UNSEEN_COLOR, stretches: home?.hidden ?? [] },
    { name: "Unknown", color: VOID_COLOR, stretches: [...voids, ...home?.unknown ?? []] },
    { name: "Conflict", color: CONFLICT_COLOR, stretches: conflicts },
  ];
  return kinds.filter(({ stretches }) => stretches.length > 0).map(({ name, color, stretches }) => (
    { name, color, lines: stretches.flatMap((stretch) => linesOf(survey, stretch)) }
  ));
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

/** The places where the route is under its margin, each at its worst ground. */
export function conflictFeatures({ summary }: Survey): Feature[] {
  return summary.conflicts.map(({ from, to, leastClearance: { clearance, ...place } }) => {
    const properties = { "name": "Conflict", from, to, clearance, "marker-color": CONFLICT_COLOR };
    const geometry = { type: "Point", coordinates: positionOf({ ...place, altitude: place.elevation }) };
    return { type: "Feature", properties, geometry };
  });
}

function positionOf({ lat, lon, altitude }: LatLon & { altitude: number }): number[] {
  const place = [Number(lon.toFixed(8)), Number(lat.toFixed(8))];
  return Number.isNaN(altitude) ? place : [...place, Number(altitude.toFixed(2))];
}
