// Lays out the quarters and wedges that the kernel sweeps. kernels.as explains them.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import type { GridPosition } from "../../elevation/gridHeight.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { atan2, lerp, modulo, RADIANS, tan } from "../../math/mod.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import {
  allocateUnknowns,
  type Eye,
  type Guide,
  type Quarter,
  sightMemory,
  type Strided,
  sweepQuarter,
  type Wedge,
} from "../kernels/mod.ts";

/** A quarter's lines are columns or rows, and it runs toward higher or lower ones. */
interface Heading {
  readonly alongColumns: boolean;
  readonly sign: 1 | -1;
}

const HEADINGS: readonly Heading[] = [
  { alongColumns: true, sign: 1 },
  { alongColumns: true, sign: -1 },
  { alongColumns: false, sign: 1 },
  { alongColumns: false, sign: -1 },
];
/** The wedges on each side of a quarter's middle. One more overlaps the next quarter, so that no post falls between. */
const WEDGES_EACH_SIDE = 16;
/** A guide is exact at places this many metres apart, at 45°, and straight between them. */
const FIX_METERS = 4000;
/** A wedge runs this far past the radius, since its middle is nearer than its guides. */
const RADIUS_SLACK = 1.01;
/** The posts between rays at the rim. The kernel needs them less than one apart, and a small job can afford more. */
const RAY_SPACING = { ofSmall: 0.33, ofLarge: 0.99, largeFrom: 1000 };
/** An observer this near a line, in posts, is on it. */
const ON_LINE = 1e-6;

/**
 * For each post of a window, the metres above it from which an observer sees it. The value is negative, or -0, if a void
 * may hide more, and NaN if the post is void or out of range. Returns their address in the kernels' memory.
 */
export function sweep(field: HeightWindow, window: WindowPart, place: LatLon, eye: Eye): number {
  const needs = allocateUnknowns(window.columns * window.rows);
  const observer = { lat: place.lat, lon: nearTurn(place.lon, window.west + window.columns * window.lonStep / 2) };
  for (const heading of HEADINGS) {
    const quarter = quarterOf(field, window, needs, observer, heading);
    if (quarter.firstLine >= quarter.lines) continue;
    sweepQuarter(eye, quarter, wedgesOf(window, quarter, observer, heading, eye));
  }
  // No quarter holds a post that the observer stands on.
  const { x, y } = postsFromCorner(window, observer);
  const isOnPost = Math.abs(x - Math.round(x)) <= ON_LINE && Math.abs(y - Math.round(y)) <= ON_LINE;
  if (isOnPost && eye.innerRadius === 0) {
    new Float32Array(sightMemory.buffer, needs)[Math.round(x) * window.rows + Math.round(y)] = 0;
  }
  return needs;
}

function postsFromCorner({ west, south, lonStep, latStep }: Lattice, { lat, lon }: LatLon): GridPosition {
  return { x: (lon - west) / lonStep, y: (lat - south) / latStep };
}

/** Where a place lies among a quarter's lines and posts. */
function turned(window: Lattice, place: LatLon, { alongColumns, sign }: Heading): Quarter["origin"] {
  const { x, y } = postsFromCorner(window, place);
  const along = alongColumns ? x : y;
  const lines = alongColumns ? window.columns : window.rows;
  return { along: sign > 0 ? along : lines - 1 - along, across: alongColumns ? y : x };
}

function quarterOf(
  field: HeightWindow,
  window: WindowPart,
  needs: number,
  observer: LatLon,
  heading: Heading,
): Quarter {
  const { alongColumns, sign } = heading;
  const lines = alongColumns ? window.columns : window.rows;
  const strided = (corner: number, rows: number): Strided => {
    const along = alongColumns ? rows : 1;
    const toFirstLine = sign > 0 ? 0 : (lines - 1) * along * Float32Array.BYTES_PER_ELEMENT;
    return { address: corner + toFirstLine, along: sign * along, across: alongColumns ? 1 : rows };
  };
  const firstPost = window.firstColumn * field.lattice.rows + window.firstRow;
  const origin = turned(window, observer, heading);
  return {
    heights: strided(field.address + firstPost * Float32Array.BYTES_PER_ELEMENT, field.lattice.rows),
    needs: strided(needs, window.rows),
    lines,
    posts: alongColumns ? window.rows : window.columns,
    firstLine: Math.floor(origin.along + ON_LINE) + 1,
    origin,
  };
}

function* wedgesOf(window: Lattice, quarter: Quarter, observer: LatLon, heading: Heading, eye: Eye): Generator<Wedge> {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(observer.lat);
  const guideAt = (index: number): Guide => {
    const across = index / WEDGES_EACH_SIDE;
    const columns = heading.alongColumns ? heading.sign : across;
    const rows = heading.alongColumns ? across : heading.sign;
    const azimuth = atan2(columns * window.lonStep * east, rows * window.latStep * north) / RADIANS;
    return { azimuth, fixes: fixesOf(new Geodesic(observer, azimuth), window, quarter, heading, eye.radius) };
  };
  let first = guideAt(-WEDGES_EACH_SIDE - 1);
  for (let index = -WEDGES_EACH_SIDE; index <= WEDGES_EACH_SIDE + 1; index++) {
    const second = guideAt(index);
    if (meetsSector(first, second, eye)) yield wedgeBetween(first, second, quarter, eye.radius);
    first = second;
  }
}

function meetsSector(first: Guide, second: Guide, { sector }: Eye): boolean {
  const span = wrapDegrees(second.azimuth - first.azimuth);
  const start = span > 0 ? first.azimuth : second.azimuth;
  return modulo(start - sector.start, 360) <= sector.extent || modulo(sector.start - start, 360) <= Math.abs(span);
}

/** Where a geodesic crosses each line of a quarter and the one after. Past the radius it runs straight on. */
function fixesOf(line: Geodesic, window: Lattice, quarter: Quarter, heading: Heading, radius: number): Float64Array {
  const count = quarter.lines - quarter.firstLine + 1;
  const fixes = new Float64Array(2 * count);
  const bend = Math.max(1, Math.abs(tan(line.at(0).lat * RADIANS)));
  const step = radius / Math.ceil(radius * Math.sqrt(bend) / FIX_METERS);
  let from = quarter.origin;
  let to = turned(window, line.at(step), heading);
  let steps = 1;
  for (let i = 0; i < count; i++) {
    const along = quarter.firstLine + i;
    while (along > to.along && steps * step < radius * RADIUS_SLACK) {
      steps++;
      from = to;
      to = turned(window, line.at(steps * step), heading);
    }
    const share = (along - from.along) / (to.along - from.along);
    fixes[2 * i] = lerp(from.across, to.across, share);
    fixes[2 * i + 1] = (steps - 1 + share) * step;
  }
  return fixes;
}

function wedgeBetween(first: Guide, second: Guide, quarter: Quarter, radius: number): Wedge {
  const linesLeft = quarter.lines - quarter.firstLine;
  const nearestAt = (line: number) => Math.min(first.fixes[2 * line + 1], second.fixes[2 * line + 1]);
  let lines = 0;
  let width = 0;
  for (; lines < linesLeft && nearestAt(lines) <= radius * RADIUS_SLACK; lines++) {
    width = Math.max(width, second.fixes[2 * lines] - first.fixes[2 * lines]);
  }
  const spacing = linesLeft < RAY_SPACING.largeFrom ? RAY_SPACING.ofSmall : RAY_SPACING.ofLarge;
  return { guides: [first, second], lines, gaps: Math.max(1, Math.ceil(width / spacing)) };
}
