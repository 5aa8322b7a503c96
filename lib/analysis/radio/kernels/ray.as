// One ray, whose paths share its sums, its horizons and its irregularity. A function with a namesake in ../../itm
// (Profile.ts, atmosphere.ts and geometry.ts) or ../knifeEdges.ts gives the same bits, and is explained there.
import { atLeast, atMost, lerp, lg, quickExp } from "./doubles";
import { irregularityOf, trendSlope } from "./irregularity";
import { Doubles, End, Integers, Medium, Path } from "./records";

/** The irregularity changes slowly, so it is measured each time that the distance has grown by this factor. */
const RUNG_GROWTH = 1.15;
/** A point that stands this many metres above the middle of its neighbours is an obstacle. */
const NOTABLE_BULGE = 1.0;
/** Below this irregularity in metres, one obstacle changes it abruptly, and the loss with it. */
const LEVEL_IRREGULARITY = 15.0;
const FOREGROUND_HEIGHTS = 15.0;
const LIGHT_SPEED = 299.792458;
const CLEAR_PARAMETER = -0.78;
export const LEAST_HEIGHT = 0.5;
export const MODEL_RANGE = 1000.0;
/** The lists of doubles and of integers that a ray keeps, with an entry for each point and one more. */
export const RAY_BYTES_PER_POINT: i32 = 4 * sizeof<f64>() + 6 * sizeof<i32>();

let medium: Medium = changetype<Medium>(0);
export let step: f64 = 0;
let fromHeight: f64 = 0;
let toHeight: f64 = 0;
let isAloft = false;
/** The last point before any void. */
export let reach = 0;

let heights = changetype<Doubles>(0);
/** These three are as in an `ObstacleProfile`. A ray with no obstacles has only the grounds, which are its heights. */
let grounds = changetype<Doubles>(0);
let approaches = changetype<Doubles>(0);
let crests: usize = 0;
/** From this point on, each path over level ground has its own irregularity measured. */
let firstObstacle = 0;

let sums = changetype<Doubles>(0);
let moments = changetype<Doubles>(0);
/** The heights less the Earth's bulge. */
let levels = changetype<Doubles>(0);
/** The irregularity of the way to each point, or NaN until it is measured. */
let irregularities = changetype<Doubles>(0);
let hull = changetype<Integers>(0);
/** For a receiver at each point, the inner point that looks highest from each end. */
let fromHorizons = changetype<Integers>(0);
let toHorizons = changetype<Integers>(0);
/** Whether a path ends at each point, so that its horizons are needed. */
let isEnd = changetype<Integers>(0);
/** The rung at or before each point, and the one after it. */
let rungsBelow = changetype<Integers>(0);
let rungsAbove = changetype<Integers>(0);

export function setEnds(air: Medium, transmitter: f64, receiver: f64, isAboveSea: bool): void {
  medium = air;
  fromHeight = transmitter;
  toHeight = receiver;
  isAloft = isAboveSea;
}

/** Takes up a ray of some points, with room for its lists. */
export function setRay(tops: Doubles, count: i32, meters: f64, room: usize): void {
  heights = grounds = tops;
  crests = 0;
  firstObstacle = i32.MAX_VALUE;
  step = meters;
  const doubles = (count + 1) * sizeof<f64>();
  sums = changetype<Doubles>(room);
  moments = changetype<Doubles>(room + doubles);
  levels = changetype<Doubles>(room + 2 * doubles);
  irregularities = changetype<Doubles>(room + 3 * doubles);
  const integers = (count + 1) * sizeof<i32>();
  room += 4 * doubles;
  hull = changetype<Integers>(room);
  fromHorizons = changetype<Integers>(room + integers);
  toHorizons = changetype<Integers>(room + 2 * integers);
  isEnd = changetype<Integers>(room + 3 * integers);
  rungsBelow = changetype<Integers>(room + 4 * integers);
  rungsAbove = changetype<Integers>(room + 5 * integers);

  let known = 0;
  while (known < count && !isNaN(tops[known])) known++;
  reach = known - 1;
  sums[0] = moments[0] = 0;
  sum(0, reach);
  // A double with every bit set is NaN.
  memory.fill(changetype<usize>(irregularities), 0xff, doubles);
  memory.fill(changetype<usize>(isEnd), 0, integers);
  layRungs();
}

/** Says how the paths end on a ray whose heights include obstacles. */
export function setObstacles(bare: Doubles, approached: Doubles, crestFlags: usize, count: i32): void {
  grounds = bare;
  approaches = approached;
  crests = crestFlags;
  for (let point = count - 1; point >= 2; point--) {
    const bulge = approaches[point] - (grounds[point - 2] + grounds[point]) / 2;
    if (bulge > NOTABLE_BULGE) firstObstacle = point;
  }
}

/** Notes a point to which a path will be measured. */
@inline export function endPathAt(point: i32): void {
  isEnd[point] = 1;
}

/** The metres above the ground of a receiver at a point. */
@inline export function heightAt(point: i32): f64 {
  return isAloft ? toHeight - grounds[point] : toHeight;
}

/** The first rung is where the model's range begins, and the last is the ray's reach. */
function layRungs(): void {
  if (reach < 0) return;
  let rung = min(<i32> ceil(MODEL_RANGE / step), reach);
  let point = 0;
  while (point <= reach) {
    const next = min(<i32> ceil(<f64> rung * RUNG_GROWTH), reach);
    endPathAt(rung);
    for (; point <= rung || point < next; point++) {
      rungsBelow[point] = rung;
      rungsAbove[point] = next;
    }
    rung = next;
  }
}

function sum(first: i32, last: i32): void {
  let total = sums[first];
  let moment = moments[first];
  for (let i = first; i <= last; i++) {
    total += heights[i];
    moment += <f64> i * heights[i];
    sums[i + 1] = total;
    moments[i + 1] = moment;
  }
}

function setEnd(last: i32, heightBefore: f64, height: f64): void {
  heights[last - 1] = heightBefore;
  heights[last] = height;
  sum(last - 1, last);
}

@inline function trendAt(point: i32, first: i32, last: i32): f64 {
  const total = sums[last + 1] - sums[first] - (heights[first] + heights[last]) / 2;
  const moment = moments[last + 1] - moments[first] - (<f64> first * heights[first] + <f64> last * heights[last]) / 2;
  const steps = <f64> (last - first);
  const center = <f64> (first + last) / 2;
  return total / steps + (<f64> point - center) * trendSlope(moment - center * total, steps);
}

/** The surface refractivity of the way to a point. */
@inline function refractivityTo(last: i32): f64 {
  const tenth = <i32> (<u32> last / 10);
  const middleHeight = (sums[last - tenth + 1] - sums[tenth]) / <f64> (last - 2 * tenth + 1);
  return medium.seaLevelRefractivity * quickExp(-middleHeight / 9460);
}

@inline function effectiveRadius(refractivity: f64): f64 {
  return 1.0 / (157e-9 * (1.0 - 0.04665 * quickExp(refractivity / 179.3)));
}

/**
 * Once the Earth's bulge is taken off the heights, rays are straight. The transmitter's horizon is then the steepest
 * point so far, and the receiver's is on the upper hull of the points before it.
 */
export function findHorizons(): void {
  fromHorizons[1] = toHorizons[1] = 0;
  if (reach < 2) return;
  const drop = step * step / (2.0 * effectiveRadius(refractivityTo(reach)));
  for (let point = 0; point <= reach; point++) levels[point] = heights[point] - drop * <f64> point * <f64> point;
  const tip = levels[0] + fromHeight;
  let size = 0;
  let steepest = 1;
  for (let last = 2; last <= reach; last++) {
    const inner = last - 1;
    const level = levels[inner];
    if ((level - tip) * <f64> steepest > (levels[steepest] - tip) * <f64> inner) steepest = inner;
    while (size > 1 && isUnder(hull[size - 2], hull[size - 1], inner, level)) size--;
    hull[size++] = inner;
    if (!isEnd[last]) continue;
    const eye = grounds[last] - drop * <f64> last * <f64> last + heightAt(last);
    const tangent = tangentOn(size, last, eye);
    fromHorizons[last] = steepest;
    toHorizons[last] = tangent;
    if (!crests) continue;
    // What stands just before the receiver is higher on this path than on those that pass it.
    const approach = approaches[last] - drop * <f64> inner * <f64> inner;
    if ((approach - tip) * <f64> steepest > (levels[steepest] - tip) * <f64> inner) fromHorizons[last] = inner;
    if ((approach - eye) * <f64> (last - tangent) > levels[tangent] - eye) toHorizons[last] = inner;
  }
}

/** Whether a point is no higher than the line from an earlier one to a level at a later one. */
@inline function isUnder(earlier: i32, point: i32, later: i32, level: f64): bool {
  const base = levels[earlier];
  return (levels[point] - base) * <f64> (later - earlier) <= (level - base) * <f64> (point - earlier);
}

/** The point of the hull that looks highest from a level past its end. */
@inline function tangentOn(size: i32, eye: i32, level: f64): i32 {
  let low = 0;
  let high = size - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const isBefore = isUnder(hull[middle - 1], hull[middle], eye, level);
    high = select(middle - 1, high, isBefore);
    low = select(low, middle, isBefore);
  }
  return hull[low];
}

const RUNG_PATH = changetype<Path>(memory.data(offsetof<Path>() + 2 * offsetof<End>()));

/** The irregularity of the way to a point, from that of the rungs on each side of it where they will do. */
@inline export function irregularityTo(last: i32): f64 {
  const below = rungsBelow[last];
  if (below >= last) return measured(last);
  const above = rungsAbove[last];
  const atBelow = measured(below);
  const atAbove = measured(above);
  if (above >= firstObstacle && min(atBelow, atAbove) < LEVEL_IRREGULARITY) return measured(last);
  return lerp(atBelow, atAbove, <f64> (last - below) / <f64> (above - below));
}

@inline function measured(point: i32): f64 {
  if (isNaN(irregularities[point])) {
    RUNG_PATH.last = point;
    RUNG_PATH.irregularity = NaN;
    measurePaths(RUNG_PATH, 1);
    irregularities[point] = RUNG_PATH.irregularity;
  }
  return irregularities[point];
}

/** Finds the geometry of paths that have their last points, and their irregularities or else NaN. */
export function measurePaths(paths: Path, count: i32): void {
  if (crests) {
    for (let i = 0; i < count; i++) measureAmongObstacles(paths.after(i));
    return;
  }
  // In short loops the processor works on several paths at once.
  for (let i = 0; i < count; i++) measureAir(paths.after(i));
  for (let i = 0; i < count; i++) measureGeometry(paths.after(i));
}

/** The receiver stands on the ground, and not on an obstacle that is near its point. */
function measureAmongObstacles(path: Path): void {
  const last = path.last;
  const topBefore = heights[last - 1];
  const top = heights[last];
  setEnd(last, last > 1 ? approaches[last] : topBefore, grounds[last]);
  measureAir(path);
  measureGeometry(path);
  path.leastAttenuation = max(crestLoss(path, fromHorizons[last]), crestLoss(path, toHorizons[last]));
  setEnd(last, topBefore, top);
}

@inline function measureAir(path: Path): void {
  path.refractivity = refractivityTo(path.last);
  path.earthRadius = effectiveRadius(path.refractivity);
}

@inline function elevationOf(rise: f64, distance: f64, earthRadius: f64): f64 {
  return rise / distance - distance / (2.0 * earthRadius);
}

/** Nine tenths of some steps, rounded up. */
@inline function mostOf(steps: i32): i32 {
  return <i32> (<u32> (9 * steps + 9) / 10);
}

function measureGeometry(path: Path): void {
  const last = path.last;
  const earthRadius = path.earthRadius;
  const from = path.from;
  const to = path.to;
  const fromHorizon = fromHorizons[last];
  const toHorizon = toHorizons[last];
  const distance = <f64> last * step;
  from.height = fromHeight;
  to.height = atLeast(heightAt(last), LEAST_HEIGHT);
  const fromTip = heights[0] + from.height;
  const toTip = heights[last] + to.height;
  const fromAngle = elevationOf(heights[fromHorizon] - fromTip, <f64> fromHorizon * step, earthRadius);
  const isClear = fromHorizon == 0 || fromAngle <= elevationOf(toTip - fromTip, distance, earthRadius);

  const fromSteps = isClear ? last : fromHorizon;
  const toSteps = isClear ? last : last - toHorizon;
  const nearTenths = atMost(10.0 * FOREGROUND_HEIGHTS * from.height / step, <f64> fromSteps);
  const farTenths = 10.0 * <f64> last - atMost(10.0 * FOREGROUND_HEIGHTS * to.height / step, <f64> toSteps);
  if (isNaN(path.irregularity)) path.irregularity = irregularityOf(heights, step, nearTenths, farTenths);
  const near = <i32> (nearTenths / 10);
  const far = <i32> ceil(farTenths / 10);
  const fromTrend = trendAt(0, near, isClear ? far : mostOf(fromSteps));
  const toTrend = trendAt(last, isClear ? near : last - mostOf(toSteps), far);
  const fromEffective = from.height + atLeast(heights[0] - fromTrend, 0);
  const toEffective = to.height + atLeast(heights[last] - toTrend, 0);

  if (isClear) {
    estimateEnd(from, fromEffective, path);
    estimateEnd(to, toEffective, path);
    const shortfall = distance / path.horizons;
    if (shortfall >= 1) {
      estimateEnd(from, fromEffective * shortfall * shortfall, path);
      estimateEnd(to, toEffective * shortfall * shortfall, path);
    }
  } else {
    const toAngle = elevationOf(heights[toHorizon] - toTip, <f64> toSteps * step, earthRadius);
    fillEnd(from, fromEffective, <f64> fromSteps * step, fromAngle, earthRadius);
    fillEnd(to, toEffective, <f64> toSteps * step, toAngle, earthRadius);
  }
  path.distance = distance;
  path.bend = atLeast(from.horizonAngle + to.horizonAngle, -path.horizons / earthRadius);
  path.leastAttenuation = 0;
}

@inline function fillEnd(end: End, effectiveHeight: f64, horizonDistance: f64, horizonAngle: f64, earthRadius: f64): void {
  end.effectiveHeight = effectiveHeight;
  end.horizonDistance = horizonDistance;
  end.horizonAngle = horizonAngle;
  end.smoothHorizon = sqrt(2.0 * earthRadius * effectiveHeight);
}

function estimateEnd(end: End, effectiveHeight: f64, path: Path): void {
  const smooth = sqrt(2.0 * path.earthRadius * effectiveHeight);
  const distance = smooth * quickExp(-0.07 * sqrt(path.irregularity / atLeast(effectiveHeight, 5)));
  const angle = (0.65 * path.irregularity * (smooth / distance - 1) - 2.0 * effectiveHeight) / smooth;
  fillEnd(end, effectiveHeight, distance, angle, path.earthRadius);
}

/** What a knife edge at a horizon costs, if that is a crest. */
function crestLoss(path: Path, point: i32): f64 {
  if (point == 0 || !load<u8>(crests + point)) return 0;
  const fromTip = heights[0] + path.from.height;
  const toTip = heights[path.last] + path.to.height;
  const before = <f64> point * step;
  const after = <f64> (path.last - point) * step;
  const ray = fromTip + (toTip - fromTip) * before / (before + after);
  const above = heights[point] + before * after / (2.0 * path.earthRadius) - ray;
  const parameter = above * sqrt(2.0 * medium.frequency / LIGHT_SPEED * (1.0 / before + 1.0 / after));
  if (!(parameter > CLEAR_PARAMETER)) return 0;
  const loss = 6.9 + 20.0 * lg(sqrt((parameter - 0.1) * (parameter - 0.1) + 1) + parameter - 0.1);
  return atLeast(loss, 0);
}
