// The inner loops of the hours of sun, in AssemblyScript. `deno task wasm` compiles them.
//
// Parallel rays cross the lattice away from the sun, line by line: the lines are columns or rows, and their posts are
// counted "across". Each ray remembers three blockers: the ground whose shadow is highest in a light a little below the
// sun, at the sun, and a little above it. The steepest of them is the horizon, exactly if that is at one of those three
// altitudes and very nearly between them, which is where the moments of sunrise and sunset are decided.

const FLOAT = 4;
const LANES = 4;
const VECTOR = 16;
/** A ray's floats, each in an array of its own: three blockers' heights and distances, and then these. */
const GAP_DISTANCE: usize = 6, HORIZON: usize = 7, WORST_HORIZON: usize = 8;
/** The height and the distance of what a ray has not met. */
const NO_HEIGHT: f32 = -1e9, NO_DISTANCE: f32 = -1e9;
/** The posts along a side of the squares in which floats are transposed. */
const TILE = 32;

// The window. Line 0 is the nearest to the sun, and strides are bytes, which may be negative.
let heights: usize = 0, heightStride: i32 = 0, posts = 0;
// The area within it, and its four arrays of floats.
let firstLine = 0, lastLine = 0, firstPost = 0, lastPost = 0;
let tally: usize = 0, tallyStride: i32 = 0, tallyBytes: usize = 0;
// The rays.
let rays: usize = 0, rayBytes: usize = 0;
let lowSlope: f32 = 0, sunSlope: f32 = 0, highSlope: f32 = 0;
let eyeHeight: f32 = 0, drop: f32 = 0, gapHeight: f32 = 0;
// The sine and cosine of the sun's altitude at the area's first post, and their changes by line and by post.
let sine: f32 = 0, sineAlong: f32 = 0, sineAcross: f32 = 0;
let cosine: f32 = 0, cosineAlong: f32 = 0, cosineAcross: f32 = 0;

/** Sets the height above the ground, the drop for each square metre of distance, and the most that a gap may hide. */
export function setGround(height: f32, dropRate: f32, highest: f32): void {
  eyeHeight = height;
  drop = dropRate;
  gapHeight = highest;
}

/** Sets where the heights are. */
export function setWindow(address: usize, stride: i32, postCount: i32): void {
  heights = address;
  heightStride = stride;
  posts = postCount;
}

/** Sets the area, which has at least a post of the window on every side. Its lines are padded to whole vectors. */
export function setArea(line: i32, lines: i32, post: i32, postCount: i32, address: usize, stride: i32, bytes: usize): void {
  firstLine = line;
  lastLine = line + lines - 1;
  firstPost = post;
  lastPost = post + postCount - 1;
  tally = address;
  tallyStride = stride;
  tallyBytes = bytes;
}

/** Sets the slopes of the three lights. */
export function setLights(low: f32, middle: f32, high: f32): void {
  lowSlope = low;
  sunSlope = middle;
  highSlope = high;
}

/** Sets the sun's altitude over the area. */
export function setSun(sin: f32, sinAlong: f32, sinAcross: f32, cos: f32, cosAlong: f32, cosAcross: f32): void {
  sine = sin;
  sineAlong = sinAlong;
  sineAcross = sinAcross;
  cosine = cos;
  cosineAlong = cosAlong;
  cosineAcross = cosAcross;
}

/**
 * Adds the sunlit part of the `hours` since the last sweep to each post. From line to line, a ray moves `shear` posts
 * across, at most one, and `meters` over the ground. `room` has nine arrays of `bytes`, for the area's lines and posts.
 */
export function sweep(shear: f64, meters: f32, hours: f32, room: usize, bytes: usize): void {
  const lastShift = shiftAt(lastLine, shear);
  const firstRay = firstPost - 1 - max(0, lastShift);
  rays = room - firstRay * FLOAT;
  rayBytes = bytes;
  for (let at = room; at < room + bytes; at += VECTOR) forget(at);
  for (let line = 0; line <= lastLine; line++) {
    const shift = shiftAt(line, shear);
    const share = <f32>(<f64>(line - firstLine) * shear - <f64>shift);
    // Only the rays that have yet to cross the area are followed.
    const nextShift = line < firstLine ? 0 : shift;
    const from = max(-shift, firstPost - 1 - max(nextShift, lastShift));
    const to = min(posts - 2 - shift, lastPost - min(nextShift, lastShift));
    if (from > to) continue;
    advance(heights + line * heightStride + shift * FLOAT, from, to, share, <f32>line * meters, line >= firstLine);
    // The last vector ran past the rays, and perhaps past the line.
    forget(rays + (to + 1) * FLOAT);
    if (line >= firstLine) addLine(line - firstLine, rays - shift * FLOAT, share, hours);
  }
}

function shiftAt(line: i32, shear: f64): i32 {
  return <i32>floor(<f64>(line - firstLine) * shear);
}

function forget(ray: usize): void {
  for (let blocker: usize = 0; blocker < 3; blocker++) {
    v128.store(ray + 2 * blocker * rayBytes, f32x4.splat(NO_HEIGHT));
    v128.store(ray + (2 * blocker + 1) * rayBytes, f32x4.splat(-1));
  }
  v128.store(ray + GAP_DISTANCE * rayBytes, f32x4.splat(NO_DISTANCE));
}

@inline function lerp(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** The slope from an eye to some ground at a distance. */
@inline function slopeTo(height: v128, distance: v128, eye: v128, drops: v128): v128 {
  return f32x4.sub(f32x4.div(f32x4.sub(height, eye), distance), f32x4.mul(drops, distance));
}

/** Gives the slope to a blocker, and then puts the ground here in its place if that is out of its shadow. */
@inline function pass(blocker: usize, bytes: usize, light: v128, ground: v128, eye: v128, here: v128, drops: v128): v128 {
  const height = v128.load(blocker);
  const place = v128.load(blocker + bytes);
  const distance = f32x4.sub(here, place);
  const shadow = f32x4.sub(height, f32x4.mul(distance, f32x4.add(light, f32x4.mul(drops, distance))));
  const isLit = f32x4.ge(ground, shadow);
  v128.store(blocker, v128.bitselect(ground, height, isLit));
  v128.store(blocker + bytes, v128.bitselect(here, place, isLit));
  return slopeTo(height, distance, eye, drops);
}

/** Moves some rays on to a line, where each lies a `share` of the way from one post to the next. */
function advance(line: usize, from: i32, to: i32, share: f32, distance: f32, wantsHorizons: bool): void {
  const shares = f32x4.splat(share), here = f32x4.splat(distance), drops = f32x4.splat(drop);
  const low = f32x4.splat(lowSlope), middle = f32x4.splat(sunSlope), high = f32x4.splat(highSlope);
  const raised = f32x4.splat(eyeHeight), highest = f32x4.splat(gapHeight), zero = f32x4.splat(0);
  const bytes = rayBytes, first = rays;
  for (let index = from; index <= to; index += LANES) {
    const ray = first + index * FLOAT;
    const before = v128.load(line + index * FLOAT), after = v128.load(line + index * FLOAT, FLOAT);
    const between = lerp(before, after, shares);
    const isKnown = f32x4.eq(between, between);
    // Beside a void, a ray has the height of the post that is known.
    const ground = v128.bitselect(between, v128.bitselect(before, after, f32x4.eq(before, before)), isKnown);
    const eye = f32x4.add(ground, raised);
    let horizon = pass(ray, bytes, low, ground, eye, here, drops);
    horizon = f32x4.pmax(horizon, pass(ray + 2 * bytes, bytes, middle, ground, eye, here, drops));
    horizon = f32x4.pmax(horizon, pass(ray + 4 * bytes, bytes, high, ground, eye, here, drops));
    const gap = v128.load(ray + GAP_DISTANCE * bytes);
    v128.store(ray + GAP_DISTANCE * bytes, v128.bitselect(gap, here, isKnown));
    if (!wantsHorizons) continue;
    // No horizon is below that of the sea.
    const dip = f32x4.mul(f32x4.splat(-2), f32x4.sqrt(f32x4.mul(drops, f32x4.pmax(zero, eye))));
    horizon = f32x4.pmax(dip, horizon);
    v128.store(ray + HORIZON * bytes, horizon);
    v128.store(ray + WORST_HORIZON * bytes, f32x4.pmax(horizon, slopeTo(highest, f32x4.sub(here, gap), eye, drops)));
  }
}

/** Adds to the hours at `total` the part of a step in which the sun's clearance, taken as linear, is above zero. */
@inline function addStep(total: usize, last: usize, horizon: v128, sin: v128, cos: v128, hours: v128): void {
  const zero = f32x4.splat(0);
  // The sine of the angle from the horizon up to the sun.
  const secant = f32x4.sqrt(f32x4.add(f32x4.splat(1), f32x4.mul(horizon, horizon)));
  const now = f32x4.div(f32x4.sub(sin, f32x4.mul(cos, horizon)), secant);
  const before = v128.load(last);
  const above = f32x4.add(f32x4.pmax(zero, before), f32x4.pmax(zero, now));
  const whole = f32x4.pmax(f32x4.splat(1e-20), f32x4.add(f32x4.abs(before), f32x4.abs(now)));
  v128.store(total, f32x4.add(v128.load(total), f32x4.mul(hours, f32x4.div(above, whole))));
  v128.store(last, now);
}

/** Judges a line of the area. Each post takes its horizon from the rays on either side of it. */
function addLine(line: i32, shifted: usize, share: f32, hours: f32): void {
  const shares = f32x4.splat(share), step = f32x4.splat(hours), bytes = tallyBytes;
  const firstSine = f32x4.splat(sine + <f32>line * sineAlong), sineStep = f32x4.splat(sineAcross);
  const firstCosine = f32x4.splat(cosine + <f32>line * cosineAlong), cosineStep = f32x4.splat(cosineAcross);
  const known = shifted + HORIZON * rayBytes, worst = shifted + WORST_HORIZON * rayBytes;
  let across = f32x4(0, 1, 2, 3);
  let total = tally + line * tallyStride;
  for (let at = firstPost * FLOAT, end = lastPost * FLOAT; at <= end; at += VECTOR) {
    const sin = f32x4.add(firstSine, f32x4.mul(across, sineStep));
    const cos = f32x4.add(firstCosine, f32x4.mul(across, cosineStep));
    addStep(total, total + 2 * bytes, lerp(v128.load(known + at), v128.load(known + at - FLOAT), shares), sin, cos, step);
    addStep(total + bytes, total + 3 * bytes, lerp(v128.load(worst + at), v128.load(worst + at - FLOAT), shares), sin, cos, step);
    across = f32x4.add(across, f32x4.splat(<f32>LANES));
    total += VECTOR;
  }
}

/** Copies `lines` lines of `length` floats, so that they become `length` lines of `lines` floats. */
export function transpose(from: usize, to: usize, lines: i32, length: i32): void {
  for (let tileLine = 0; tileLine < lines; tileLine += TILE) {
    for (let tilePost = 0; tilePost < length; tilePost += TILE) {
      const endLine = min(lines, tileLine + TILE), endPost = min(length, tilePost + TILE);
      for (let post = tilePost; post < endPost; post++) {
        for (let line = tileLine; line < endLine; line++) {
          store<f32>(to + (post * lines + line) * FLOAT, load<f32>(from + (line * length + post) * FLOAT));
        }
      }
    }
  }
}
