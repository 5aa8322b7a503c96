import { sectorOf } from "../analysis/viewshed/options.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import type { Warn } from "../options/Option.ts";

/** A range with heights on less than this share of it earns a warning. */
const LEAST_SHARE = 0.75;
/** An area counted in fewer posts than this is too rough to compare with a circle's. */
const LEAST_POSTS = 400;
const KM_PER_DEGREE = 111.2;

/** The ground around a site that a question is about. */
interface Range {
  readonly radius: number;
  readonly innerRadius?: number;
  readonly sector?: readonly [number, number];
}

/** A result whose summary parts the km² that have heights in some ways, and gives a share of them. */
interface Result extends Lattice {
  readonly summary: { readonly area: { readonly share: number } };
}

/** Warns if the km² that have heights are far fewer than one site's range holds, since the answer then stops short. */
export function warnOfBareRange(
  { summary, latStep, lonStep }: Result,
  range: Range,
  terrain: Terrain,
  warn: Warn,
): void {
  const { share: _share, ...areas } = summary.area;
  const known = Object.values<number>(areas).reduce((sum, area) => sum + area);
  const outer = range.radius / 1000;
  const inner = (range.innerRadius ?? 0) / 1000;
  const whole = Math.PI * (outer * outer - inner * inner) * sectorOf(range.sector).extent / 360;
  const post = latStep * lonStep * KM_PER_DEGREE * KM_PER_DEGREE;
  if (whole < LEAST_POSTS * post || known >= LEAST_SHARE * whole) return;
  warn((spell) => {
    const orSea = terrain.recipe?.options.fillSea ? "" : `, or ${spell("fillSea")} if it is open sea`;
    return `Much of the range has no heights, and is left out; add files that cover it${orSea}`;
  });
}
