// Lays out the quarters and wedges that the kernel sweeps. kernels.as explains them.
import type { ProgressListener } from "../../base/listeners.ts";
import { isWithin } from "../../elevation/gridHeight.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { atan2, lerp, modulo, RADIANS, tan } from "../../math/mod.ts";
import { type Frame, placeOn, positionOn } from "../ground/Frame.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import {
  allocateUnknowns,
  type Eye,
  type Formats,
  type Guide,
  judgeOwnPost,
  type Quarter,
  type Strided,
  sweepQuarter,
  type Target,
  type Wedge,
} from "../kernels/mod.ts";

/** What one observer sees of a part of a window. */
export interface Sweep {
  readonly window: HeightWindow;
  readonly part: WindowPart;
  /**
   * The needs, in the kernels' memory: for each post, the metres above it from which it is seen. The value is negative,
   * or -0, if a void may hide more, and NaN if the post is void or out of range.
   */
  readonly address: number;
}

/** Where the results of a part's posts go, column by column, and the target if they are verdicts. */
export interface Output {
  readonly address: number;
  readonly target?: Target;
}

/** Values column by column: the address of a part's first, the values in a column, and the bytes of each. */
interface Columns {
  readonly address: number;
  readonly rows: number;
  readonly bytes: number;
}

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
/** Geodesics bend in a projection at most this many times as much as they do in degrees at 45°. */
const MAX_PROJECTED_BEND = 16;
/** A wedge runs this far past the radius, since its middle is nearer than its guides. */
const RADIUS_SLACK = 1.01;
/** The posts between rays at the rim. The kernel needs them less than one apart, and a small job can afford more. */
const RAY_SPACING = { ofSmall: 0.33, ofLarge: 0.99, largeFrom: 1000 };
/** An observer this near a line, in posts, is on it. */
const ON_LINE = 1e-6;

/** Finds the needs of a part's posts. The observer may be outside it. `onProgress` hears how many quarters are done. */
export function sweep(
  window: HeightWindow,
  part: WindowPart,
  place: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): Sweep {
  const address = allocateUnknowns(part.columns * part.rows);
  sweepInto({ address }, window, part, place, eye, onProgress);
  return { window, part, address };
}

/** Does the same for needs or verdicts, and leaves the posts that it does not reach as they are. */
export function sweepInto(
  { address, target }: Output,
  window: HeightWindow,
  part: WindowPart,
  place: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): void {
  const formats: Formats = { hasShorts: window.hasShorts, target };
  const { rows } = window.lattice;
  const bytes = window.posts.BYTES_PER_ELEMENT;
  const heights = { address: window.address + (part.firstColumn * rows + part.firstRow) * bytes, rows, bytes };
  const results = { address, rows: part.rows, bytes: target ? 1 : Float32Array.BYTES_PER_ELEMENT };
  const lon = part.projected ? place.lon : nearTurn(place.lon, part.west + part.columns * part.lonStep / 2);
  const observer = { lat: place.lat, lon };
  for (const [done, heading] of HEADINGS.entries()) {
    onProgress?.(done, HEADINGS.length);
    const quarter = quarterOf(part, heights, results, observer, heading);
    if (quarter.firstLine >= quarter.lines) continue;
    sweepQuarter(eye, formats, quarter, wedgesOf(part, quarter, observer, heading, eye));
  }
  // No quarter holds a post that the observer stands on.
  const { x, y } = positionOn(part, observer);
  const isOnPost = Math.abs(x - Math.round(x)) <= ON_LINE && Math.abs(y - Math.round(y)) <= ON_LINE;
  const [column, row] = [Math.round(x), Math.round(y)];
  if (isOnPost && eye.innerRadius === 0 && isWithin(part, { x: column, y: row }, 0)) {
    judgeOwnPost(formats, addressIn(heights, column, row), addressIn(results, column, row));
  }
}

function addressIn({ address, rows, bytes }: Columns, column: number, row: number): number {
  return address + (column * rows + row) * bytes;
}

/** Where a place lies among a quarter's lines and posts. */
function turned(part: Frame, place: LatLon, { alongColumns, sign }: Heading): Quarter["origin"] {
  const { x, y } = positionOn(part, place);
  const along = alongColumns ? x : y;
  const lines = alongColumns ? part.columns : part.rows;
  return { along: sign > 0 ? along : lines - 1 - along, across: alongColumns ? y : x };
}

function quarterOf(
  part: WindowPart,
  heights: Columns,
  results: Columns,
  observer: LatLon,
  heading: Heading,
): Quarter {
  const { alongColumns, sign } = heading;
  const lines = alongColumns ? part.columns : part.rows;
  const strided = ({ address, rows, bytes }: Columns): Strided => {
    const [along, across] = alongColumns ? [rows * bytes, bytes] : [bytes, rows * bytes];
    return { address: sign > 0 ? address : address + (lines - 1) * along, along: sign * along, across };
  };
  const origin = turned(part, observer, heading);
  return {
    heights: strided(heights),
    results: strided(results),
    lines,
    posts: alongColumns ? part.rows : part.columns,
    firstLine: Math.max(0, Math.floor(origin.along + ON_LINE) + 1),
    origin,
  };
}

function* wedgesOf(part: Frame, quarter: Quarter, observer: LatLon, heading: Heading, eye: Eye): Generator<Wedge> {
  const guideAt = (index: number): Guide => {
    const across = index / WEDGES_EACH_SIDE;
    const columns = heading.alongColumns ? heading.sign : across;
    const rows = heading.alongColumns ? across : heading.sign;
    const azimuth = azimuthToward(part, observer, columns, rows);
    return { azimuth, fixes: fixesOf(new Geodesic(observer, azimuth), part, quarter, heading, eye.radius) };
  };
  let first = guideAt(-WEDGES_EACH_SIDE - 1);
  for (let index = -WEDGES_EACH_SIDE; index <= WEDGES_EACH_SIDE + 1; index++) {
    const second = guideAt(index);
    const isWanted = meetsSector(first, second, eye) && meetsPosts(first, second, quarter);
    if (isWanted) yield wedgeBetween(first, second, quarter, eye.radius);
    first = second;
  }
}

/** The azimuth in which a frame's columns and rows grow in some proportion. */
function azimuthToward(frame: Frame, observer: LatLon, columns: number, rows: number): number {
  if (frame.projected) {
    const { x, y } = positionOn(frame, observer);
    return Geodesic.between(placeOn(frame, x, y), placeOn(frame, x + columns, y + rows)).azimuth;
  }
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(observer.lat);
  return atan2(columns * frame.lonStep * east, rows * frame.latStep * north) / RADIANS;
}

/** From outside a part, most wedges pass it by. */
function meetsPosts(first: Guide, second: Guide, { posts }: Quarter): boolean {
  for (let at = 0; at < first.fixes.length; at += 2) {
    if (first.fixes[at] < posts && second.fixes[at] >= 0) return true;
  }
  return false;
}

function meetsSector(first: Guide, second: Guide, { sector }: Eye): boolean {
  const span = wrapDegrees(second.azimuth - first.azimuth);
  const start = span > 0 ? first.azimuth : second.azimuth;
  return modulo(start - sector.start, 360) <= sector.extent || modulo(sector.start - start, 360) <= Math.abs(span);
}

/** Where a geodesic crosses each line of a quarter and the one after. Past the radius it runs straight on. */
function fixesOf(line: Geodesic, part: Frame, quarter: Quarter, heading: Heading, radius: number): Float64Array {
  const count = quarter.lines - quarter.firstLine + 1;
  const fixes = new Float64Array(2 * count);
  const convergence = Math.max(1, Math.abs(tan(line.at(0).lat * RADIANS)));
  const bend = part.projected ? Math.min(convergence, MAX_PROJECTED_BEND) : convergence;
  const step = radius / Math.ceil(radius * Math.sqrt(bend) / FIX_METERS);
  let from = quarter.origin;
  let to = turned(part, line.at(step), heading);
  let steps = 1;
  for (let i = 0; i < count; i++) {
    const along = quarter.firstLine + i;
    while (along > to.along && steps * step < radius * RADIUS_SLACK) {
      steps++;
      from = to;
      to = turned(part, line.at(steps * step), heading);
    }
    const share = (along - from.along) / (to.along - from.along);
    fixes[2 * i] = lerp(from.across, to.across, share);
    fixes[2 * i + 1] = (steps - 1 + share) * step;
  }
  return fixes;
}

function wedgeBetween(first: Guide, second: Guide, quarter: Quarter, radius: number): Wedge {
  const linesLeft = quarter.lines - quarter.firstLine;
  const { fixes: low } = first;
  const { fixes: high } = second;
  const reach = radius * RADIUS_SLACK;
  let lines = 0;
  let width = 0;
  for (let at = 0; lines < linesLeft && Math.min(low[at + 1], high[at + 1]) <= reach; lines++, at += 2) {
    width = Math.max(width, high[at] - low[at]);
  }
  const spacing = linesLeft < RAY_SPACING.largeFrom ? RAY_SPACING.ofSmall : RAY_SPACING.ofLarge;
  return { guides: [first, second], lines, gaps: Math.max(1, Math.ceil(width / spacing)) };
}

/** Whether a void may hide more than a need says. */
export function isDoubtful(need: number): boolean {
  return need < 0 || Object.is(need, -0);
}
