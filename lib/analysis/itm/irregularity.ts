// How rough terrain is: the model's Δh.
import { clamp } from "../../math/mod.ts";
import { quickExp } from "../../math/quick.ts";
import { type Profile, trendSlope } from "./Profile.ts";

/** The tenth of the samples that is left out at each extreme has between these many. */
const MIN_RANK = 4;
const MAX_RANK = 25;
/** The metres over which terrain shows most of its irregularity. */
const FULL_SCALE = 50_000;
/** A search for relays asks many times, so the samples have one place. */
const residuals = new Float64Array(10 * MAX_RANK);

/** The share of the terrain's irregularity that shows over some metres. */
export function shareShownOver(meters: number): number {
  return 1 - 0.8 * quickExp(-meters / FULL_SCALE);
}

/** The deviation of the ground within a first Fresnel zone, from the irregularity that shows there. */
export function roughnessOf(shown: number): number {
  return 0.78 * shown * quickExp(-0.5 * Math.sqrt(Math.sqrt(shown)));
}

/** The irregularity of a stretch, whose limits are in tenths of a step, so that ties are exact. */
export function irregularityOf(profile: Profile, fromTenths: number, toTenths: number): number {
  const tenths = toTenths - fromTenths;
  if (tenths < 20) return 0;
  const rank = clamp(Math.floor((tenths + 80) / 100), MIN_RANK, MAX_RANK);
  const count = 10 * rank - 5;
  resample(profile.heights, fromTenths / 10, tenths / 10, count);
  removeTilt(count);
  const low = select(rank - 1, 0, count - 1);
  const high = select(count - rank, rank, count - 1);
  return (high - low) / shareShownOver(tenths / 10 * profile.step);
}

function resample(heights: Float64Array, from: number, length: number, count: number): void {
  const stride = length / (count - 1);
  for (let i = 0; i < count; i++) {
    const position = from + i * stride;
    const point = position | 0;
    residuals[i] = heights[point] + (position - point) * (heights[point + 1] - heights[point]);
  }
}

/** The trend's level makes no difference to a range, so only its slope is taken out. */
function removeTilt(count: number): void {
  const center = (count - 1) / 2;
  let moment = center * (residuals[0] - residuals[count - 1]) / 2;
  for (let i = 0; i < count; i++) moment += (i - center) * residuals[i];
  const slope = trendSlope(moment, count - 1);
  for (let i = 0; i < count; i++) residuals[i] -= i * slope;
}

/** The residual that sorting would put at an index. It leaves the lesser ones before it, and the greater ones after. */
function select(index: number, first: number, last: number): number {
  while (first < last) {
    const pivot = residuals[index];
    let low = first;
    let high = last;
    while (low <= high) {
      while (residuals[low] < pivot) low++;
      while (residuals[high] > pivot) high--;
      if (low > high) break;
      const swapped = residuals[low];
      residuals[low++] = residuals[high];
      residuals[high--] = swapped;
    }
    if (high < index) first = low;
    if (low > index) last = high;
  }
  return residuals[index];
}
