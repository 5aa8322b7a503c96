import { type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { alongGreatCircle, alongRhumb, azimuthTo, destination } from "../../geo/sphere.ts";
import { clamp, lerp } from "../../math/mod.ts";

/**
 * The course of a line between two places: straight on the screen, at a constant bearing, the shortest way, or straight
 * in latitude and longitude as in GeoJSON. Only "latLon" can go the long way round the Earth.
 */
export type LineType = "straight" | "rhumb" | "greatCircle" | "latLon";

/** Gives the place a fraction of the way from `a` to `b`. */
export type Curve = (a: LatLon, b: LatLon, fraction: number) => LatLon;

/** A place on a path, whose longitude runs on from the last one's without wrapping. */
export interface Vertex extends LatLon {
  /** The curve to the next vertex; null for a straight line on the screen. */
  readonly curve: Curve | null;
}

/** A line through some places, such as a track or a flight. */
export interface Course {
  readonly places: readonly LatLon[];
  readonly lineType: LineType;
}

/** The longest step, in degrees, that clipping may take for a straight line in latitude and longitude. */
const MAX_STEP = 2;
/** Halving an edge this often leaves far less than a millimetre. */
const HALVINGS = 40;
/** About a metre from a pole. */
const POLE_LATITUDE = 89.99999;

/** The curve that is straight in latitude and longitude. */
export const linear: Curve = (a, b, t) => ({ lat: lerp(a.lat, b.lat, t), lon: lerp(a.lon, b.lon, t) });

/** The curve of each line type. */
export const CURVES: Record<LineType, Curve | null> = {
  straight: null,
  rhumb: alongRhumb,
  greatCircle: (a, b, t) => keepBetween(a, b, alongGreatCircle(a, b, t)),
  latLon: linear,
};

/** Every line type. */
export const LINE_TYPES = Object.keys(CURVES) as LineType[];

/** Over a pole, rounding could put a longitude on the wrong turn. */
function keepBetween(a: LatLon, b: LatLon, { lat, lon }: LatLon): LatLon {
  return { lat, lon: clamp(nearTurn(lon, (a.lon + b.lon) / 2), Math.min(a.lon, b.lon), Math.max(a.lon, b.lon)) };
}

/** The curve along a circle, for places less than half of it apart. */
export function circleCurve(center: LatLon, radius: number): Curve {
  return (a, b, t) => {
    const from = azimuthTo(center, a);
    const { lat, lon } = destination(center, radius, from + t * wrapDegrees(azimuthTo(center, b) - from));
    return { lat, lon: nearTurn(lon, (a.lon + b.lon) / 2) };
  };
}

/** A vertex at a place. */
export function vertexAt({ lat, lon }: LatLon, curve: Curve | null): Vertex {
  return { lat, lon, curve };
}

/** Vertices joined by one curve, each going the short way from the last unless the curve is `linear`. */
export function joinPlaces(places: readonly LatLon[], curve: Curve | null): Vertex[] {
  let last = places[0]?.lon;
  return places.map(({ lat, lon }) => {
    last = curve === linear ? lon : nearTurn(lon, last);
    return { lat, lon: last, curve };
  });
}

/** Replaces each curve with this many straight lines. */
export function divideEvenly(path: readonly Vertex[], segments: number): Vertex[] {
  return path.flatMap((a, i) => {
    const b = path[i + 1];
    const curve = a.curve;
    if (!b || !curve) return [vertexAt(a, null)];
    return Array.from({ length: segments }, (_, k) => vertexAt(k ? curve(a, b, k / segments) : a, null));
  });
}

/** Adds vertices until every curve is short. Straight lines that `replacement` gives a curve for become curves. */
export function densify(path: readonly Vertex[], replacement?: (a: LatLon, b: LatLon) => Curve | null): Vertex[] {
  const dense: Vertex[] = [];
  const divide = (a: LatLon, b: LatLon, curve: Curve, depth: number): void => {
    // At a pole, the longitude changes with no distance covered.
    const isAtPole = Math.min(Math.abs(a.lat), Math.abs(b.lat)) > POLE_LATITUDE && a.lat * b.lat > 0;
    if (depth > HALVINGS || isAtPole) curve = linear;
    if (Math.max(Math.abs(b.lat - a.lat), Math.abs(b.lon - a.lon)) <= MAX_STEP) {
      dense.push(vertexAt(a, curve));
      return;
    }
    const middle = curve(a, b, 0.5);
    divide(a, middle, curve, depth + 1);
    divide(middle, b, curve, depth + 1);
  };
  path.forEach((a, i) => {
    const b = path[i + 1];
    const curve = b && (a.curve ?? replacement?.(a, b));
    const isShort = b && a.curve === linear && Math.abs(b.lat - a.lat) + Math.abs(b.lon - a.lon) <= MAX_STEP;
    if (curve && !isShort) divide(a, b, curve, 0);
    else dense.push(a);
  });
  return dense;
}

/** The place on the edge from `a` to `b` where `isInside` changes, on its inner side. */
export function crossing(a: Vertex, b: LatLon, isInside: (place: LatLon) => boolean): LatLon {
  const curve = a.curve ?? linear;
  const startsInside = isInside(a);
  let inner = startsInside ? 0 : 1;
  let outer = 1 - inner;
  let found = startsInside ? a : b;
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (inner + outer) / 2;
    const place = curve(a, b, middle);
    if (isInside(place)) {
      inner = middle;
      found = place;
    } else outer = middle;
  }
  return found;
}

/** The stretches of a path that lie inside a region. */
export function runsInside(path: readonly Vertex[], isInside: (place: LatLon) => boolean): Vertex[][] {
  const runs: Vertex[][] = [];
  let run: Vertex[] | undefined;
  path.forEach((vertex, i) => {
    const before = path[i - 1];
    if (isInside(vertex)) {
      if (!run) {
        run = before ? [vertexAt(crossing(before, vertex, isInside), before.curve)] : [];
        runs.push(run);
      }
      run.push(vertex);
    } else if (run) {
      run.push(vertexAt(crossing(before, vertex, isInside), linear));
      run = undefined;
    }
  });
  return runs;
}
