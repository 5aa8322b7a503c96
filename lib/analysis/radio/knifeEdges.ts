// Diffraction over the points of a profile, each taken as a knife edge (ITU-R P.526).
import { hypot } from "../../math/mod.ts";
import { lg } from "../itm/decibels.ts";
import type { Geometry, HorizonPoints, Span } from "../itm/geometry.ts";
import type { Profile } from "../itm/Profile.ts";

/** An end of a ray: a point of the profile, and the ray's metres above sea level there. */
interface RayEnd {
  readonly point: number;
  readonly level: number;
}

/** Metres a microsecond, which over megahertz gives the wavelength. */
const LIGHT_SPEED = 299.792458;
/** An edge whose Fresnel-Kirchhoff parameter is below this is so far under the ray that it costs nothing. */
const CLEAR_PARAMETER = -0.78;

/** The decibels that an edge costs, from its Fresnel-Kirchhoff parameter. */
function edgeLoss(parameter: number): number {
  return parameter > CLEAR_PARAMETER ? 6.9 + 20 * lg(hypot(parameter - 0.1, 1) + parameter - 0.1) : 0;
}

function tipsOf({ heights }: Profile, { last, fromHeight, toHeight }: Span): [RayEnd, RayEnd] {
  return [{ point: 0, level: heights[0] + fromHeight }, { point: last, level: heights[last] + toHeight }];
}

/** The Fresnel-Kirchhoff parameter of a point under or above a ray. */
function parameterOf(
  frequency: number,
  { heights, step }: Profile,
  point: number,
  [from, to]: readonly [RayEnd, RayEnd],
  earthRadius = Infinity,
): number {
  const before = (point - from.point) * step;
  const after = (to.point - point) * step;
  const ray = from.level + (to.level - from.level) * before / (before + after);
  const above = heights[point] + before * after / (2 * earthRadius) - ray;
  return above * Math.sqrt(2 * frequency / LIGHT_SPEED * (1 / before + 1 / after));
}

function worstEdge(frequency: number, profile: Profile, ray: readonly [RayEnd, RayEnd]) {
  let worst = { point: 0, parameter: -Infinity };
  for (let point = ray[0].point + 1; point < ray[1].point; point++) {
    const parameter = parameterOf(frequency, profile, point, ray);
    if (parameter > worst.parameter) worst = { point, parameter };
  }
  return worst;
}

/**
 * The decibels that the worst edge of a short span costs, with the worst on each side of it: Deygout's construction.
 * Those two count only for what they cost beyond grazing, or the flanks of one ridge would each add 6 dB.
 */
export function diffractionLoss(frequency: number, profile: Profile, span: Span): number {
  const [from, to] = tipsOf(profile, span);
  const main = worstEdge(frequency, profile, [from, to]);
  if (main.parameter <= 0) return edgeLoss(main.parameter);
  const top = { point: main.point, level: profile.heights[main.point] };
  const beyondGrazing = (ray: readonly [RayEnd, RayEnd]) =>
    Math.max(0, edgeLoss(worstEdge(frequency, profile, ray).parameter) - edgeLoss(0));
  return edgeLoss(main.parameter) + beyondGrazing([from, top]) + beyondGrazing([top, to]);
}

/**
 * Longley-Rice takes a lone wall for a feature of smooth ground, and finds too little loss. So a horizon that is one of
 * the `crests` of a fine grid makes the path cost at least what a knife edge there does.
 */
export function withCrestLoss(
  geometry: Geometry,
  frequency: number,
  profile: Profile,
  span: Span & HorizonPoints,
  crests: Uint8Array,
): Geometry {
  const ray = tipsOf(profile, span);
  const lossAt = (point: number) =>
    point > 0 && crests[point] ? edgeLoss(parameterOf(frequency, profile, point, ray, geometry.earthRadius)) : 0;
  const leastAttenuation = Math.max(lossAt(span.fromHorizon), lossAt(span.toHorizon));
  return leastAttenuation > 0 ? { ...geometry, leastAttenuation } : geometry;
}
