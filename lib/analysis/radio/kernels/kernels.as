// The Longley-Rice model for many points of one ray, and the geometry of a map's rays. `deno task wasm` compiles it.
import { attenuate } from "./attenuation";
import { Caution, cautionsOf, lossFrom } from "./loss";
import { endPathAt, findHorizons, heightAt, irregularityTo, measurePaths } from "./ray";
import { LEAST_HEIGHT, MODEL_RANGE, RAY_BYTES_PER_POINT, reach, step } from "./ray";
import { End, Integers, Medium, Path } from "./records";
import { QUICK_TABLES } from "./doubles";

export { setEllipsoid } from "./geodesic";
export { placePost, sampleColumn, setLattice, setRays, traceRay } from "./radials";
export { setEnds, setObstacles, setRay } from "./ray";

const GREATEST_HEIGHT = 3000.0;
/** The metres up to which the model has no part. */
const HANDOVER_START = 500.0;
/** So many paths go through each stage together, and stay in the processor's nearest cache. */
const BATCH = 64;
const PATHS = changetype<Path>(memory.data(BATCH * (offsetof<Path>() + 2 * offsetof<End>())));

export function quickTablesAddress(): usize {
  return QUICK_TABLES;
}

/** The bytes of room that `setRay` needs. */
export function roomFor(points: i32): i32 {
  return (points + 1) * RAY_BYTES_PER_POINT;
}

/** Writes a float loss, or NaN, and 16 bits of cautions for each of some points of the ray that has been set. */
export function findLosses(medium: Medium, points: Integers, count: i32, losses: usize, cautions: usize): void {
  for (let slot = 0; slot < count; slot++) if (points[slot] <= reach) endPathAt(points[slot]);
  findHorizons();
  for (let first = 0; first < count; first += BATCH) {
    const paths = beginPaths(points, first, min(first + BATCH, count), losses, cautions);
    measurePaths(PATHS, paths);
    attenuate(medium, PATHS, paths);
    finishPaths(medium, paths, losses, cautions);
  }
}

/** Lists the paths to those of some points that the model serves, and returns how many they are. */
function beginPaths(points: Integers, first: i32, end: i32, losses: usize, cautions: usize): i32 {
  let count = 0;
  for (let slot = first; slot < end; slot++) {
    const last = points[slot];
    store<f32>(losses + (slot << 2), NaN);
    store<u16>(cautions + (slot << 1), 0);
    if (last > reach) continue;
    const height = heightAt(last);
    if (!(height >= LEAST_HEIGHT && height <= GREATEST_HEIGHT)) {
      store<u16>(cautions + (slot << 1), Caution.NoReceiver);
      continue;
    }
    const distance = <f64> last * step;
    if (distance <= HANDOVER_START) continue;
    const path = PATHS.after(count++);
    path.last = last;
    path.slot = slot;
    path.irregularity = distance < MODEL_RANGE ? NaN : irregularityTo(last);
  }
  return count;
}

function finishPaths(medium: Medium, count: i32, losses: usize, cautions: usize): void {
  for (let i = 0; i < count; i++) {
    const path = PATHS.after(i);
    const loss = <f32> lossFrom(medium, path);
    const flags = cautionsOf(medium, path) | (isNaN(loss) ? Caution.NoValue : 0);
    store<u16>(cautions + (path.slot << 1), flags);
    if (!(flags & (Caution.ThinAir | Caution.NoValue))) store<f32>(losses + (path.slot << 2), loss);
  }
}
