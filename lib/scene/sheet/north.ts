// Where true north, the grid's north and magnetic north lie on a sheet.
import { Geodesic } from "../../geo/Geodesic.ts";
import { gridAt, type ZoneGrid } from "../../geo/gridZones.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";
import { atan2, cos, modulo, RADIANS, sin } from "../../math/mod.ts";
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

/** The three norths at the middle of a map on some date. */
export interface MagneticNorths extends Norths {
  /** The degrees clockwise from true north to magnetic north. */
  readonly declination: number;
  /** The degrees clockwise from the grid's north, if there is one, to magnetic north. */
  readonly fromGrid: number | undefined;
  readonly date: string;
}

/** An arrow of the diagram, at some degrees clockwise from the top of the page. */
interface Arm {
  readonly name: "TN" | "GN" | "MN";
  readonly angle: number;
}

const PROBE_METERS = 10;
const MAX_UTM_LATITUDE = 84;
const MAX_GRID_SCALE = 3_000_000;
const ARM = 44;
/** A smaller angle is drawn at this many degrees, so that its side shows. */
const LEAST_DRAWN_ANGLE = 14;
const LABEL = { size: 6, anchor: "center" } as const;
/** The diagram of three norths. At its least angle and shortest arm, the names of neighbours are clear of each other. */
const FAN = { width: 62, height: 62, arm: 50, leastAngle: 26, nameGap: 7, nameWidth: 11, nameHeight: 6 };
const CAPTION = { size: 5.5, anchor: "center", pitch: 7.5, gap: 8 } as const;

/** The norths at the middle of a map, or undefined if that is off the Earth or a pole. */
export function northsOf(map: Projection, scale: number, isGridDrawn: boolean): Norths | undefined {
  const middle = map.inverse(map.width / 2, map.height / 2);
  if (!middle || Math.abs(middle.lat) > 89.99) return undefined;
  const ahead = new Geodesic(middle, 0).at(PROBE_METERS);
  const from = map.forward(middle.lat, middle.lon);
  const to = map.forward(ahead.lat, ahead.lon);
  const hasGrid = scale <= MAX_GRID_SCALE && Math.abs(middle.lat) <= MAX_UTM_LATITUDE;
  return {
    trueNorth: atan2(to.x - from.x, from.y - to.y) / RADIANS,
    convergence: hasGrid ? convergenceOf(gridOf(map, middle, isGridDrawn), middle) : undefined,
  };
}

/** A grid is drawn in the zone of each place, even on a map that is projected in another. */
function gridOf(map: Projection, place: LatLon, isGridDrawn: boolean): Pick<ZoneGrid, "forward" | "inverse"> {
  const own = innermost(map);
  if (own instanceof UTMProjection && (!isGridDrawn || own.zone === gridAt(place).zone)) {
    return own.getGCTForProjection();
  }
  return new UTMProjection({ center: place, scale: 1e6, width: 10, height: 10 }).getGCTForProjection();
}

/** The degrees clockwise from true north to a grid's north. */
export function convergenceOf(grid: Pick<ZoneGrid, "forward" | "inverse">, place: LatLon): number | undefined {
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

/** Draws the three arrows and their angles below the pencil's 0, 0. The angles stand apart, so no label meets another. */
export function drawMagneticNorths(pencil: Pencil, norths: MagneticNorths): void {
  const { trueNorth, convergence, declination, fromGrid, date } = norths;
  const arms = spreadApart([
    { name: "TN", angle: trueNorth },
    ...convergence === undefined ? [] : [{ name: "GN" as const, angle: trueNorth + convergence }],
    { name: "MN", angle: trueNorth + declination },
  ]);
  const { foot, reach } = fitFan(arms);
  for (const arm of arms) drawArm(pencil.from(foot), arm, reach);
  const beside = (angle: number, north: string) =>
    angle === 0 ? `MN along ${north}` : `MN ${formatMinutes(angle)} ${angle < 0 ? "W" : "E"} of ${north}`;
  const ofGrid = fromGrid === undefined ? [] : [beside(fromGrid, "GN")];
  [beside(declination, "TN"), ...ofGrid, date, "Angles not to scale"].forEach((line, i) =>
    pencil.write(line, { x: 0, y: FAN.height + CAPTION.gap + i * CAPTION.pitch }, CAPTION)
  );
}

/** The arms in their true order round the circle, with room between them. The most upright keeps its direction. */
function spreadApart(arms: readonly Arm[]): Arm[] {
  const clockwise = arms.toSorted((a, b) => modulo(a.angle, 360) - modulo(b.angle, 360));
  const gapsBefore = clockwise.map(({ angle }, i) => modulo(angle - clockwise.at(i - 1)!.angle, 360));
  const first = gapsBefore.indexOf(Math.max(...gapsBefore));
  let turned = 0;
  const fan = clockwise.map((_, step) => {
    const i = (first + step) % arms.length;
    if (step > 0) turned += Math.max(gapsBefore[i], FAN.leastAngle);
    return { ...clockwise[i], turned };
  });
  const upright = fan.reduce((best, arm) => cos(arm.angle * RADIANS) > cos(best.angle * RADIANS) ? arm : best);
  return fan.map(({ name, turned }) => ({ name, angle: upright.angle + turned - upright.turned }));
}

/** Where the arms meet, and how far from there their names stand, for the fan to fill its box. */
function fitFan(arms: readonly Arm[]): { foot: Point; reach: number } {
  const ends = [{ x: 0, y: 0 }, ...arms.map(({ angle }) => pointToward(angle, 1))];
  const [xs, ys] = [ends.map(({ x }) => x), ends.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const reach = Math.min(
    FAN.arm + FAN.nameGap,
    (FAN.width - FAN.nameWidth) / (right - left),
    (FAN.height - FAN.nameHeight) / (bottom - top),
  );
  return { foot: { x: -reach * (left + right) / 2, y: FAN.height / 2 - reach * (top + bottom) / 2 }, reach };
}

/** True north has a whole arrowhead, magnetic north the customary half, and the grid's north none. */
function drawArm(pencil: Pencil, { name, angle }: Arm, reach: number): void {
  const length = reach - FAN.nameGap;
  const along = (back: number, aside: number): Point => {
    const [ahead, right] = [pointToward(angle, length - back), pointToward(angle + 90, aside)];
    return { x: ahead.x + right.x, y: ahead.y + right.y };
  };
  pencil.line([{ x: 0, y: 0 }, along(name === "TN" ? 1 : 0, 0)], 0.6);
  if (name === "TN") pencil.shape([along(0, 0), along(8, -2), along(8, 2)], INK, 0);
  if (name === "MN") pencil.shape([along(0, 0), along(8, -3), along(8, 0)], INK, 0);
  pencil.write(name, pointToward(angle, reach), LABEL);
}

function pointToward(degrees: number, length: number): Point {
  return { x: length * sin(degrees * RADIANS), y: -length * cos(degrees * RADIANS) };
}
