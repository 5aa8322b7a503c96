// What the answers should be, from the surfaces' formulas. A line is taken as straight among the posts: over the few
// kilometres here, a geodesic strays from that by under a hundredth of a post.
import { around } from "./Ground.js";

const RADIO_EARTH_RADIUS = 4 / 3 * 6_371_000;
const SPEED_OF_LIGHT = 299.792458; // Metres in a microsecond
/** The share by which docs/reference/accuracy.md lets a least height be out. It is allowed only upward, which is the safe side. */
const SWEEP_ACCURACY = 0.03;

/** The ray's height over the ground along a line, between ends that are some metres above the ground. */
function clearances(ground, from, to, height, earthRadius) {
  const length = ground.distance(from, to);
  const [start, end] = [ground.height(from) + height, ground.height(to) + height];
  return ground.section(from, to).map(({ share, height }) => {
    const [near, far] = [share * length, (1 - share) * length];
    return { near, far, clearance: start + share * (end - start) - height - near * far / (2 * earthRadius) };
  });
}

/** The least of those, over a flat Earth or over that of radio. */
export function leastClearance(ground, from, to, height, { isRadio = false } = {}) {
  const all = clearances(ground, from, to, height, isRadio ? RADIO_EARTH_RADIUS : Infinity);
  return Math.min(...all.map(({ clearance }) => clearance));
}

/** The least clearance in radii of the first Fresnel zone, which is negative where the ray is under ground. */
export function fresnelClearance(ground, from, to, height, megahertz) {
  const radius = (near, far) => Math.sqrt(SPEED_OF_LIGHT / megahertz * near * far / (near + far));
  const all = clearances(ground, from, to, height, RADIO_EARTH_RADIUS);
  return Math.min(...all.map(({ near, far, clearance }) => clearance / radius(near, far)));
}

/** The loss in dB over some metres of empty space. */
export function freeSpaceLoss(metres, megahertz) {
  return 20 * Math.log10(4 * Math.PI * metres * megahertz / SPEED_OF_LIGHT);
}

/** The height above a target at which it comes into sight of an eye, if the ground between is `error` higher. */
function leastHeight(ground, observer, eyeHeight, target, error) {
  const eye = ground.height(observer) + eyeHeight;
  const between = ground.section(observer, target).filter(({ share }) => share > 0);
  const horizon = Math.max(...between.map(({ share, height }) => eye + (height + error - eye) / share));
  return Math.max(0, horizon - ground.height(target));
}

/**
 * The range of right answers for that height. A viewshed shares a ray among neighbouring posts, so the target may be
 * half a post away, and both the ground and the eye may be out by the storage's tolerance.
 */
export function leastHeightRange(ground, observer, eyeHeight, target) {
  const error = 2 * ground.tolerance();
  const heights = (error) => around(target, 0.5).map((each) => leastHeight(ground, observer, eyeHeight, each, error));
  return [Math.min(...heights(-error)) - error, Math.max(...heights(error)) * (1 + SWEEP_ACCURACY) + error];
}

/** The highest ground within some metres of a line. It lies on the rim, as long as the cone's apex is outside. */
export function highestBeside(ground, from, to, corridor) {
  const { metres } = ground;
  const moved = ({ u, v }, angle) => ({
    u: u + corridor * Math.cos(angle) / metres.u,
    v: v + corridor * Math.sin(angle) / metres.v,
  });
  const heading = Math.atan2((to.v - from.v) * metres.v, (to.u - from.u) * metres.u);
  const sides = [heading + Math.PI / 2, heading - Math.PI / 2]
    .flatMap((angle) => ground.section(moved(from, angle), moved(to, angle)).map(({ point }) => point));
  const ends = Array.from({ length: 360 }, (_, i) => [from, to].map((end) => moved(end, i * Math.PI / 180))).flat();
  return Math.max(...[...sides, ...ends].map((point) => ground.height(point)));
}
