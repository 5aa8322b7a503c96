// From the depths of shadows on a lattice to the light on pixels. A depth is positive in shadow, and NaN for a void.
import { all, kept, mix, ROW, within } from "../../../elevation/kernels/lanes";

/**
 * Fills `height` rows of a plane from nodes, whose rows are `stride` floats long. The first pixel is at (x, y) among
 * them. A pixel to the right adds (dx, dy) to that, and a pixel down adds (-dy, dx).
 */
export function sampleDepths(
  nodes: usize, stride: i32, out: usize, width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32,
): void {
  const below = <usize> stride * 4;
  for (let row = 0; row < height; row++) {
    const firstX = all(x - <f32> row * dy), firstY = all(y + <f32> row * dx);
    let columns = f32x4(0, 1, 2, 3);
    for (let at = out + row * ROW, end = at + width * 4; at < end; at += 16) {
      const xs = f32x4.add(firstX, f32x4.mul(columns, all(dx))), ys = f32x4.add(firstY, f32x4.mul(columns, all(dy)));
      const lefts = f32x4.floor(xs), tops = f32x4.floor(ys);
      const indices = i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(tops, all(<f32> stride)), lefts));
      const a = nodes + 4 * i32x4.extract_lane(indices, 0), b = nodes + 4 * i32x4.extract_lane(indices, 1);
      const c = nodes + 4 * i32x4.extract_lane(indices, 2), d = nodes + 4 * i32x4.extract_lane(indices, 3);
      const across = f32x4.sub(xs, lefts);
      const upper = betweenPairs(a, b, c, d, across);
      const lower = betweenPairs(a + below, b + below, c + below, d + below, across);
      v128.store(at, between(upper, lower, f32x4.sub(ys, tops)));
      columns = f32x4.add(columns, all(4));
    }
  }
}

/** Interpolates between the float at each of four addresses and the next. */
function betweenPairs(a: usize, b: usize, c: usize, d: usize, fraction: v128): v128 {
  const first = v128.load64_lane(b, v128.load64_zero(a), 1), second = v128.load64_lane(d, v128.load64_zero(c), 1);
  return between(v128.shuffle<f32>(first, second, 0, 2, 4, 6), v128.shuffle<f32>(first, second, 1, 3, 5, 7), fraction);
}

/** Interpolates, or beside a void takes the known value, so that shadows run to the edge of the data. */
function between(a: v128, b: v128, fraction: v128): v128 {
  return mix(v128.bitselect(a, b, f32x4.eq(a, a)), v128.bitselect(b, a, f32x4.eq(b, b)), fraction);
}

/** Finds the share of each pixel in shadow. A depth over its change to the next pixel is its distance from the edge. */
export function findCover(depths: usize, out: usize, width: i32, height: i32): void {
  const zero = all(0), half = kept(all(0.5)), one = kept(all(1)), tiny = kept(all(1e-20));
  for (let row = 0; row < height; row++) {
    for (let at = row * ROW, end = at + width * 4; at < end; at += 16) {
      const here = depths + at, depth = v128.load(here);
      const isShaded = f32x4.gt(depth, zero);
      const across = changeTowardEdge(depth, v128.load(here - 4), v128.load(here + 4), isShaded);
      const down = changeTowardEdge(depth, v128.load(here - ROW), v128.load(here + ROW), isShaded);
      const cover = within(f32x4.add(half, f32x4.div(depth, f32x4.add(f32x4.add(across, down), tiny))), one);
      v128.store(out + at, v128.and(cover, f32x4.eq(depth, depth)));
    }
  }
}

/** How much nearer to 0, or past it, a depth is at one of two neighbours. A cliff on the other side must not count. */
function changeTowardEdge(depth: v128, first: v128, second: v128, isShaded: v128): v128 {
  const least = f32x4.pmin(f32x4.pmin(depth, first), second), most = f32x4.pmax(f32x4.pmax(depth, first), second);
  return v128.bitselect(f32x4.sub(depth, least), f32x4.sub(most, depth), isShaded);
}

/** Dims the light by the cover. Level ground, whose light is `level`, keeps the share `sky`, and slopes up to twice it. */
export function dimLight(lights: usize, covers: usize, count: i32, level: f32, sky: f32): void {
  const zero = all(0), flat = all(level), most = all(2 * sky * level);
  for (let at = 0; at < count * 4; at += 16) {
    const light = v128.load(lights + at), cover = v128.load(covers + at);
    const shaded = f32x4.div(f32x4.mul(most, light), f32x4.add(flat, light));
    const isDimmed = v128.and(f32x4.gt(light, zero), f32x4.gt(cover, zero));
    v128.store(lights + at, v128.bitselect(mix(light, shaded, cover), light, isDimmed));
  }
}
