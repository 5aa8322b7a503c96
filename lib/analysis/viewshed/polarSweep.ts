// Near a pole a geodesic turns too fast in latitude and longitude for wedges. Rays are then sampled every half post, and
// each post takes the result of the sample that passes nearest it.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { clamp, hypot, lerp } from "../../math/mod.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import { allocateUnknowns, type Eye, sightMemory } from "../kernels/mod.ts";
import { postSpacing } from "../profile.ts";

/** A window that spans more degrees of longitude is too near a pole for wedges. */
export const MAX_WEDGE_SPAN = 30;

/** A ray is exact at every so many samples, and straight in latitude and longitude between. */
const SAMPLES_PER_FIX = 32;
/** If that many samples span more degrees of longitude, each is found exactly. */
const MAX_STRAIGHT_DEGREES = 0.5;

/** The columns and the rows of the samples along a ray. */
interface Track {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

/** Does what `sweep` does, for a window of any width. */
export function polarSweep(field: HeightWindow, window: WindowPart, observer: LatLon, eye: Eye): number {
  const address = allocateUnknowns(window.columns * window.rows);
  const needs = new Float32Array(sightMemory.buffer, address, window.columns * window.rows);
  const misses = new Float32Array(needs.length).fill(Infinity);
  const samples = Math.ceil(eye.radius / (postSpacing(window, observer.lat) / 2));
  const rays = Math.ceil(2 * Math.PI * samples * eye.sector.extent / 360);
  const track = { xs: new Float64Array(samples + 1), ys: new Float64Array(samples + 1) };
  for (let ray = 0; ray <= rays; ray++) {
    layRay(new Geodesic(observer, eye.sector.start + eye.sector.extent * ray / rays), eye.radius, window, track);
    castRay(field, window, eye, track, { needs, misses });
  }
  return address;
}

function castRay(
  field: HeightWindow,
  window: WindowPart,
  eye: Eye,
  { xs, ys }: Track,
  { needs, misses }: { needs: Float32Array; misses: Float32Array },
): void {
  const { heights, lattice: { rows } } = field;
  let horizon = -Infinity;
  let hasCrossedVoid = false;
  for (let sample = 0; sample < xs.length; sample++) {
    const distance = eye.radius * sample / (xs.length - 1);
    const x = clamp(xs[sample], 0, window.columns - 1);
    const y = clamp(ys[sample], 0, window.rows - 1);
    const column = Math.min(Math.floor(x), window.columns - 2);
    const row = Math.min(Math.floor(y), window.rows - 2);
    const at = (window.firstColumn + column) * rows + window.firstRow + row;
    const western = lerp(heights[at], heights[at + 1], y - row);
    const eastern = lerp(heights[at + rows], heights[at + rows + 1], y - row);
    const ground = lerp(western, eastern, x - column) - eye.height - eye.drop * distance * distance;
    const need = sample === 0 ? 0 : Math.max(0, horizon * distance - ground);
    const post = Math.round(x) * window.rows + Math.round(y);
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
