// Near a pole a geodesic turns too fast in latitude and longitude for wedges. Rays are then sampled every half post, and
// each post takes the result of the sample that passes nearest it.
import type { ProgressListener } from "../../base/listeners.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { clamp, hypot, lerp } from "../../math/mod.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import { allocateUnknowns, type Eye, sightMemory } from "../kernels/mod.ts";
import { postSpacing } from "../profile.ts";
import type { Sweep } from "./sweep.ts";

/** A window that spans more degrees of longitude is too near a pole for wedges. */
export const MAX_WEDGE_SPAN = 30;

/** A ray is exact at every so many samples, and straight in latitude and longitude between. */
const SAMPLES_PER_FIX = 32;
/** If that many samples span more degrees of longitude, each is found exactly. */
const MAX_STRAIGHT_DEGREES = 0.5;

/** Judged posts more than this many samples apart have ground between them that is out of range. */
const WIDEST_GAP = 4;

/** The columns and the rows of the samples along a ray. */
interface Track {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

/** Does what `sweep` does, for a window of any width. */
export function polarSweep(
  window: HeightWindow,
  part: WindowPart,
  observer: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): Sweep {
  const address = allocateUnknowns(part.columns * part.rows);
  const needs = new Float32Array(sightMemory.buffer, address, part.columns * part.rows);
  const misses = new Float32Array(needs.length).fill(Infinity);
  const samples = Math.ceil(eye.radius / (postSpacing(part, observer.lat) / 2));
  const rays = Math.ceil(2 * Math.PI * samples * eye.sector.extent / 360);
  const track = { xs: new Float64Array(samples + 1), ys: new Float64Array(samples + 1) };
  for (let ray = 0; ray <= rays; ray++) {
    layRay(new Geodesic(observer, eye.sector.start + eye.sector.extent * ray / rays), eye.radius, part, track);
    castRay(window, part, eye, track, { needs, misses });
    onProgress?.(ray, rays);
  }
  fillBetweenSamples(window, part, eye.radius / samples, { needs, misses });
  trimToRadius(part, observer, eye.radius, needs);
  return { window, part, address };
}

/** A ray's last sample may be nearest a post that is out of range. Such posts lie at the ends of their columns. */
function trimToRadius(part: WindowPart, observer: LatLon, radius: number, needs: Float32Array): void {
  for (let column = 0; column < part.columns; column++) {
    const lon = part.west + column * part.lonStep;
    for (const [first, step] of [[0, 1], [part.rows - 1, -1]]) {
      for (let row = first; row >= 0 && row < part.rows; row += step) {
        const post = column * part.rows + row;
        if (Number.isNaN(needs[post])) continue;
        const lat = clamp(part.south + row * part.latStep, -90, 90);
        if (Geodesic.between(observer, { lat, lon }).length <= radius) break;
        needs[post] = NaN;
      }
    }
  }
}

/** Columns crowd closer than the samples do, so posts between two that were judged take the need of the nearer. */
function fillBetweenSamples(
  { heights, lattice }: HeightWindow,
  part: WindowPart,
  sampleSpacing: number,
  { needs, misses }: { needs: Float32Array; misses: Float32Array },
): void {
  const { columns, rows } = part;
  const isRound = (columns + 1) * part.lonStep >= 360;
  for (let row = 0; row < rows; row++) {
    const { east } = Ellipsoid.WGS_84.metersPerDegree(clamp(part.south + row * part.latStep, -90, 90));
    const widestGap = WIDEST_GAP * sampleSpacing / Math.abs(east * part.lonStep);
    const judged: number[] = [];
    for (let column = 0; column < columns; column++) if (misses[column * rows + row] < Infinity) judged.push(column);
    if (isRound && judged.length > 0) judged.push(judged[0] + columns);
    for (let i = 1; i < judged.length; i++) {
      const [from, to] = [judged[i - 1], judged[i]];
      if (to - from > widestGap) continue;
      for (let between = from + 1; between < to; between++) {
        const column = between % columns;
        const nearer = between - from <= to - between ? from : to % columns;
        const ground = heights[(part.firstColumn + column) * lattice.rows + part.firstRow + row];
        if (!Number.isNaN(ground)) needs[column * rows + row] = needs[nearer * rows + row];
      }
    }
  }
}

function castRay(
  window: HeightWindow,
  part: WindowPart,
  eye: Eye,
  { xs, ys }: Track,
  { needs, misses }: { needs: Float32Array; misses: Float32Array },
): void {
  const { heights, lattice: { rows } } = window;
  let horizon = -Infinity;
  let hasCrossedVoid = false;
  for (let sample = 0; sample < xs.length; sample++) {
    const distance = eye.radius * sample / (xs.length - 1);
    const x = clamp(xs[sample], 0, part.columns - 1);
    const y = clamp(ys[sample], 0, part.rows - 1);
    const column = Math.min(Math.floor(x), part.columns - 2);
    const row = Math.min(Math.floor(y), part.rows - 2);
    const at = (part.firstColumn + column) * rows + part.firstRow + row;
    const western = lerp(heights[at], heights[at + 1], y - row);
    const eastern = lerp(heights[at + rows], heights[at + rows + 1], y - row);
    const ground = lerp(western, eastern, x - column) - eye.height - eye.drop * distance * distance;
    const need = sample === 0 ? 0 : Math.max(0, horizon * distance - ground);
    const post = Math.round(x) * part.rows + Math.round(y);
    const miss = hypot(x - Math.round(x), y - Math.round(y));
    if (miss < misses[post]) {
      misses[post] = miss;
      needs[post] = distance < eye.innerRadius ? NaN : need * (hasCrossedVoid ? -1 : 1);
    }
    if (sample === 0) continue;
    if (Number.isNaN(ground)) hasCrossedVoid = true;
    else horizon = Math.max(horizon, ground / distance);
  }
}

function layRay(line: Geodesic, length: number, lattice: Lattice, { xs, ys }: Track): void {
  const samples = xs.length - 1;
  const middle = lattice.west + (lattice.columns - 1) * lattice.lonStep / 2;
  const fix = (sample: number): void => {
    const { lat, lon } = line.at(length * sample / samples);
    xs[sample] = (nearTurn(lon, middle) - lattice.west) / lattice.lonStep;
    ys[sample] = (lat - lattice.south) / lattice.latStep;
  };
  fix(0);
  for (let from = 0; from < samples; from += SAMPLES_PER_FIX) {
    const to = Math.min(samples, from + SAMPLES_PER_FIX);
    fix(to);
    const isBent = Math.abs(xs[to] - xs[from]) * lattice.lonStep > MAX_STRAIGHT_DEGREES;
    for (let sample = from + 1; sample < to; sample++) {
      xs[sample] = lerp(xs[from], xs[to], (sample - from) / (to - from));
      ys[sample] = lerp(ys[from], ys[to], (sample - from) / (to - from));
      if (isBent) fix(sample);
    }
  }
}
