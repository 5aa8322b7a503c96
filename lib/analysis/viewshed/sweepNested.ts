// Sweeps a base and its insets apart, and then lets each one's ground hide the posts of the others.
//
// The base is swept with its ground under the insets sunk, so a sunken post's need gives the horizon with which a ray
// enters the inset. The needs along an inset's edge give the horizon with which rays leave it.
import type { ProgressListener } from "../../base/listeners.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { cos, hypot, lerp, modulo, RADIANS, sin } from "../../math/mod.ts";
import { postSize } from "../ground/Frame.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import { PostMesh } from "../ground/PostMesh.ts";
import { type Eye, sightMemory } from "../kernels/mod.ts";
import { type Inset, SUNKEN } from "./Inset.ts";
import { type EdgeHorizon, Shadow, turnOf } from "./Shadow.ts";
import { isDoubtful, type Sweep, sweep } from "./sweep.ts";

/** A sweep, with the metres east and north of the observer for its posts. */
interface Sheet {
  readonly window: HeightWindow;
  readonly part: WindowPart;
  readonly needs: Float32Array;
  readonly plane: PostMesh;
}

const ALL_ROUND = { start: 0, extent: 360 };
/** A sunken post that needs fewer metres than this is in plain sight, and so has no horizon. */
const NO_HORIZON = 1;

/** Does what `sweep` does, for a base and then each inset. A post that another window answers for is NaN. */
export function sweepNested(
  base: HeightWindow,
  insets: readonly Inset[],
  observer: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): Sweep[] {
  // Horizons are read from posts just out of range, so the range is applied last.
  const { across, up } = postSize(base.lattice);
  const wide = { ...eye, innerRadius: 0, sector: ALL_ROUND, radius: eye.radius + 2 * hypot(across, up) };
  // Joining the sweeps takes about as long as making them.
  const steps = 2 * (1 + insets.length);
  const step = (done: number): ProgressListener => (part, whole) => onProgress?.(done + part / whole, steps);
  const sweeps = [
    whileSunken(base, insets, () => sweep(base, base.partAround(observer, wide.radius), observer, wide, step(0))),
    ...insets.map(({ window }, i) => sweep(window, window.whole, observer, wide, step(1 + i))),
  ];
  const [coarse, ...fine] = sweeps.map((each) => sheetOf(each, observer));
  const shadows = fine.map((sheet) => shadowOf(sheet, eye));
  const horizons = insets.map((inset) => entryHorizons(coarse, inset, eye));
  insets.forEach((inset, i) => passToBase(coarse, fine[i], inset));
  insets.forEach((inset, i) => passToInset(fine[i], inset, horizons[i], base.lattice.rows, eye));
  castShadows(coarse, shadows, eye, step(sweeps.length));
  fine.forEach((sheet, i) => castShadows(sheet, shadows.toSpliced(i, 1), eye, step(sweeps.length + 1 + i)));
  return sweeps;
}

function whileSunken(base: HeightWindow, insets: readonly Inset[], operation: () => Sweep): Sweep {
  const posts = insets.flatMap(({ shared }) => shared);
  const { heights } = base;
  const kept = posts.map(({ coarse }) => heights[coarse]);
  for (const { coarse, swept } of posts) if (heights[coarse] !== SUNKEN) heights[coarse] = swept;
  const result = operation();
  // The sweep may have moved the memory.
  const moved = base.heights;
  posts.forEach(({ coarse }, i) => moved[coarse] = kept[i]);
  return result;
}

function sheetOf({ window, part, address }: Sweep, observer: LatLon): Sheet {
  const plane = new PostMesh(part, (place) => {
    const { length, azimuth } = Geodesic.between(observer, place);
    return { x: length * sin(azimuth * RADIANS), y: length * cos(azimuth * RADIANS) };
  });
  return { window, part, plane, needs: new Float32Array(sightMemory.buffer, address, part.columns * part.rows) };
}

/** The slope from the eye to a height above sea level. */
function slopeTo(height: number, distance: number, eye: Eye): number {
  return (height - eye.height) / distance - eye.drop * distance;
}

/** The height above sea level of a slope from the eye. */
function heightOf(slope: number, distance: number, eye: Eye): number {
  return eye.height + (slope + eye.drop * distance) * distance;
}

/** Where a post of a sheet's window is among its needs, or -1 if it was not swept. */
function indexIn({ window, part }: Sheet, post: number): number {
  const column = Math.floor(post / window.lattice.rows) - part.firstColumn;
  const row = post % window.lattice.rows - part.firstRow;
  return column >= 0 && column < part.columns && row >= 0 && row < part.rows ? column * part.rows + row : -1;
}

function shadowOf({ window: { heights }, part, needs, plane }: Sheet, eye: Eye): Shadow {
  const { columns, rows } = part;
  const at = (column: number, row: number): EdgeHorizon => {
    const { x, y } = plane.at(column, row);
    const post = column * rows + row;
    return { east: x, north: y, slope: slopeTo(heights[post] + Math.abs(needs[post]), hypot(x, y), eye) };
  };
  const edge = [
    ...Array.from({ length: rows - 1 }, (_, i) => at(0, i)),
    ...Array.from({ length: columns - 1 }, (_, i) => at(i, rows - 1)),
    ...Array.from({ length: rows - 1 }, (_, i) => at(columns - 1, rows - 1 - i)),
    ...Array.from({ length: columns - 1 }, (_, i) => at(columns - 1 - i, 0)),
  ];
  const { across, up } = postSize(part);
  return new Shadow(edge, Math.min(across, up));
}

/** The horizon of the base's ground at one of its posts under an inset. The slope is NaN if there is none. */
interface EntryHorizon {
  readonly slope: number;
  readonly isDoubtful: boolean;
}

function entryHorizons(coarse: Sheet, { shared }: Inset, eye: Eye): Map<number, EntryHorizon> {
  const horizons = new Map<number, EntryHorizon>();
  for (const { coarse: post, swept } of shared) {
    const index = indexIn(coarse, post);
    if (index < 0) continue;
    const need = coarse.needs[index];
    const { x, y } = coarse.plane.at(Math.floor(index / coarse.part.rows), index % coarse.part.rows);
    const slope = Math.abs(need) >= NO_HORIZON ? slopeTo(swept + Math.abs(need), hypot(x, y), eye) : NaN;
    horizons.set(post, { slope, isDoubtful: isDoubtful(need) || Number.isNaN(swept) });
  }
  return horizons;
}

/** The base's posts in an inset's margin need what either sweep found, and those further in are left to the inset. */
function passToBase(coarse: Sheet, fine: Sheet, { shared, owned }: Inset): void {
  const { heights } = coarse.window;
  for (const post of shared) {
    const index = indexIn(coarse, post.coarse);
    if (index < 0) continue;
    const need = coarse.needs[index];
    const fromBase = Math.abs(need) + post.swept - heights[post.coarse];
    const most = Math.max(fromBase, Math.abs(fine.needs[post.fine]) || 0);
    coarse.needs[index] = owned.has(post.coarse) ? NaN : isDoubtful(need) ? -most : most;
  }
}

/** Raises an inset's needs to the horizons with which rays enter it. */
function passToInset(
  { window: { heights }, part, needs, plane }: Sheet,
  { inBase, answers }: Inset,
  horizons: ReadonlyMap<number, EntryHorizon>,
  baseRows: number,
  eye: Eye,
): void {
  for (let column = 0; column < part.columns; column++) {
    plane.visit(column);
    inBase.visit(column);
    let square = squareOf(horizons, -1, baseRows);
    for (let row = 0, post = column * part.rows; row < part.rows; row++, post++) {
      if (!answers[post]) {
        needs[post] = NaN;
        continue;
      }
      const x = Math.floor(inBase.xs[row]);
      const y = Math.floor(inBase.ys[row]);
      if (x * baseRows + y !== square.corner) square = squareOf(horizons, x * baseRows + y, baseRows);
      const { slopes } = square;
      const up = inBase.ys[row] - y;
      const slope = lerp(lerp(slopes[0], slopes[1], up), lerp(slopes[2], slopes[3], up), inBase.xs[row] - x);
      const distance = Math.sqrt(plane.xs[row] * plane.xs[row] + plane.ys[row] * plane.ys[row]);
      const fromBase = heightOf(slope, distance, eye) - heights[post];
      // The inset's own sweep takes all outside it for a void, so its doubts mean nothing.
      const own = Math.abs(needs[post]);
      const need = fromBase > own ? fromBase : own;
      needs[post] = square.isDoubtful ? -need : need;
    }
  }
}

/** The horizons at the corners of a square of the base, from its south-west one. */
function squareOf(horizons: ReadonlyMap<number, EntryHorizon>, corner: number, rows: number) {
  const corners = [corner, corner + 1, corner + rows, corner + rows + 1].map((post) => horizons.get(post));
  return {
    corner,
    slopes: Float64Array.from(corners, (each) => each?.slope ?? NaN),
    isDoubtful: corners.some((each) => each?.isDoubtful),
  };
}

/** Raises a sheet's needs to the shadows of insets, and drops the posts that are out of range. */
function castShadows(
  { window, part, needs, plane }: Sheet,
  shadows: readonly Shadow[],
  eye: Eye,
  onProgress: ProgressListener,
): void {
  const { heights, lattice } = window;
  const isInSector = sectorTest(eye.sector);
  const { xs, ys } = plane;
  for (let column = 0; column < part.columns; column++) {
    onProgress(column, part.columns);
    plane.visit(column);
    const firstPost = (part.firstColumn + column) * lattice.rows + part.firstRow;
    for (let row = 0, index = column * part.rows; row < part.rows; row++, index++) {
      const need = needs[index];
      if (Number.isNaN(need)) continue;
      const distance = Math.sqrt(xs[row] * xs[row] + ys[row] * ys[row]);
      const turn = turnOf(xs[row], ys[row]);
      if (distance > eye.radius || distance < eye.innerRadius || !isInSector(turn)) {
        needs[index] = NaN;
        continue;
      }
      let slope = -Infinity;
      for (let i = 0; i < shadows.length; i++) slope = Math.max(slope, shadows[i].slopeAt(turn, distance));
      const shadowed = heightOf(slope, distance, eye) - heights[firstPost + row];
      if (shadowed > Math.abs(need)) needs[index] = isDoubtful(need) ? -shadowed : shadowed;
    }
  }
}

function sectorTest({ start, extent }: Eye["sector"]): (turn: number) => boolean {
  if (extent >= 360) return () => true;
  const [first, last] = [start, start + extent].map((azimuth) =>
    turnOf(sin(azimuth * RADIANS), cos(azimuth * RADIANS))
  );
  const span = modulo(last - first, 1);
  return (turn) => modulo(turn - first, 1) <= span;
}
