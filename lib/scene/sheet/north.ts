// Where true north and the grid's north lie on a sheet.
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";
import { atan2, cos, RADIANS, sin } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { UTMProjection } from "../../proj/UTMProjection.ts";
import { INK } from "../furniture/layout.ts";
import type { Pencil } from "./Pencil.ts";
import { innermost } from "./scale.ts";

/** The two norths at the middle of a map. */
export interface Norths {
  /** The degrees clockwise from the top of the page to true north. */
  readonly trueNorth: number;
  /** The degrees clockwise from there to the north of the UTM grid, if the map is small enough to have one. */
  readonly convergence: number | undefined;
}

const PROBE_METERS = 10;
const MAX_UTM_LATITUDE = 84;
const MAX_GRID_SCALE = 3_000_000;
const ARM = 44;
/** A smaller angle is drawn at this many degrees, so that its side shows. */
const LEAST_DRAWN_ANGLE = 14;
const LABEL = { size: 6, anchor: "center" } as const;

/** The norths at the middle of a map, or undefined if that is off the Earth or a pole. */
export function northsOf(map: Projection, scale: number): Norths | undefined {
  const middle = map.inverse(map.width / 2, map.height / 2);
  if (!middle || Math.abs(middle.lat) > 89.99) return undefined;
  const ahead = new Geodesic(middle, 0).at(PROBE_METERS);
  const from = map.forward(middle.lat, middle.lon);
  const to = map.forward(ahead.lat, ahead.lon);
  const hasGrid = scale <= MAX_GRID_SCALE && Math.abs(middle.lat) <= MAX_UTM_LATITUDE;
  return {
    trueNorth: atan2(to.x - from.x, from.y - to.y) / RADIANS,
    convergence: hasGrid ? convergenceAt(map, middle) : undefined,
  };
}

function convergenceAt(map: Projection, place: LatLon): number | undefined {
  const own = innermost(map);
  const utm = own instanceof UTMProjection
    ? own
    : new UTMProjection({ center: place, scale: 1e6, width: 10, height: 10 });
  const grid = utm.getGCTForProjection();
  const { x, y } = grid.forward(place.lat, place.lon);
  const ahead = grid.inverse(x, y + PROBE_METERS);
  return ahead ? Geodesic.between(place, ahead).azimuth : undefined;
}

/** An angle to the nearest minute, without its sign. */
export function formatMinutes(degrees: number): string {
  const minutes = Math.round(Math.abs(degrees) * 60);
  return `${Math.floor(minutes / 60)}°${String(minutes % 60).padStart(2, "0")}′`;
}

/** Draws the two arrows about the middle of the pencil's 0, 0. */
export function drawNorths(pencil: Pencil, { trueNorth, convergence = NaN }: Norths): void {
  const side = Math.sign(convergence) || 1;
  const opening = side * Math.max(Math.abs(convergence), LEAST_DRAWN_ANGLE);
  // The north that runs up the page keeps its direction, and the other is moved away from it.
  const isGridUpright = Math.abs(trueNorth + convergence) < Math.abs(trueNorth);
  const drawnTrue = isGridUpright ? trueNorth + convergence - opening : trueNorth;
  const toward = (degrees: number, length: number): Point => ({
    x: length * sin((drawnTrue + degrees) * RADIANS) - ARM / 2 * sin(drawnTrue * RADIANS),
    y: ARM / 2 * cos(drawnTrue * RADIANS) - length * cos((drawnTrue + degrees) * RADIANS),
  });
  const foot = toward(0, 0);
  pencil.line([foot, toward(0, ARM - 1)], 0.6);
  pencil.shape([toward(0, ARM), toward(-3, ARM - 8), toward(3, ARM - 8)], INK, 0);
  pencil.write("TN", toward(0, ARM + 5), LABEL);
  if (Number.isNaN(convergence)) return;
  pencil.line([foot, toward(opening, ARM - 4)], 0.6);
  pencil.write("GN", toward(opening + side * 3, ARM + 1), LABEL);
  pencil.write(formatMinutes(convergence), toward(opening + side * 28, ARM / 2 + 3), LABEL);
}
