// Where along a route its named places are.
import type { Route, Waypoint } from "../formats/features/Route.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { clamp, hypot, lerp } from "../math/mod.ts";

/** A named place where a route passes it. */
export interface NamedWaypoint extends LatLon {
  /** What the file calls it. */
  readonly name: string;
  /** Metres from the start of the route. */
  readonly distance: number;
}

/** A stretch of a route that is short enough to be straight on a local plane. */
interface Chord {
  readonly first: LatLon;
  readonly last: LatLon;
  readonly from: number;
  readonly to: number;
}

/** A landmark lies on a route that comes within this many metres. */
export const ON_ROUTE = 50;
/** A route passes a place anew once it has been away for this many metres. */
const NEW_PASS = 4 * ON_ROUTE;
const LONGEST_CHORD = 2000;

/** A route's named points, and its landmarks each time that it passes them, in order. */
export function namedWaypoints({ parts, landmarks = [] }: Pick<Route, "parts" | "landmarks">): NamedWaypoint[] {
  if (landmarks.length === 0 && !parts.some((part) => part.some(({ name }) => name))) return [];
  const own: NamedWaypoint[] = [];
  const chords: Chord[] = [];
  let distance = 0;
  for (const part of parts) {
    part.forEach(({ name, lat, lon }, i) => {
      if (i > 0) distance = addChords(chords, Geodesic.between(part[i - 1], part[i]), distance);
      if (name) own.push({ name, distance, lat, lon });
    });
  }
  // Planners often save a route's points as waypoints too.
  const isNew = (pass: NamedWaypoint) =>
    !own.some(({ name, distance }) => name === pass.name && Math.abs(distance - pass.distance) < NEW_PASS);
  const passes = landmarks.flatMap((landmark) => passesOf(landmark, chords)).filter(isNew);
  return [...own, ...passes].sort((a, b) => a.distance - b.distance);
}

/** Adds the chords of a leg, and gives the distance of its end. */
function addChords(chords: Chord[], { line, length }: { line: Geodesic; length: number }, start: number): number {
  const count = Math.ceil(length / LONGEST_CHORD);
  for (let i = 0; i < count; i++) {
    const [from, to] = [length * i / count, length * (i + 1) / count];
    chords.push({ first: line.at(from), last: line.at(to), from: start + from, to: start + to });
  }
  return start + length;
}

function passesOf({ name, lat, lon }: Waypoint, chords: readonly Chord[]): NamedWaypoint[] {
  if (!name) return [];
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(lat);
  const onPlane = (place: LatLon) => ({ x: east * wrapDegrees(place.lon - lon), y: north * (place.lat - lat) });
  const passes: { distance: number; offset: number }[] = [];
  let lastNear = -Infinity;
  for (const { first, last, from, to } of chords) {
    const start = onPlane(first);
    if (Math.max(Math.abs(start.x), Math.abs(start.y)) > 2 * (to - from + ON_ROUTE)) continue;
    const end = onPlane(last);
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const share = clamp(-(start.x * dx + start.y * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const nearest = { distance: lerp(from, to, share), offset: hypot(start.x + share * dx, start.y + share * dy) };
    if (nearest.offset > ON_ROUTE) continue;
    if (nearest.distance - lastNear > NEW_PASS) passes.push(nearest);
    else if (nearest.offset < passes.at(-1)!.offset) passes[passes.length - 1] = nearest;
    lastNear = nearest.distance;
  }
  return passes.map(({ distance }) => ({ name, distance, lat, lon }));
}
