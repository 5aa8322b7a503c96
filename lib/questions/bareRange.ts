import type { RadioMap } from "../analysis/radio/RadioMap.ts";
import { sectorOf } from "../analysis/viewshed/options.ts";
import type { Viewshed } from "../analysis/viewshed/Viewshed.ts";
import { Length } from "../geo/Length.ts";
import type { Arguments } from "./Arguments.ts";

/** A range with heights on less than this share of it earns a warning. */
const LEAST_SHARE = 0.75;
/** An area counted in fewer posts than this is too rough to compare with a circle's. */
const LEAST_POSTS = 400;
const KM_PER_DEGREE = 111.2;

/** The ground around a site that a question is about. */
interface Range {
  readonly radius: number | string;
  readonly innerRadius?: number | string;
  readonly sector?: readonly [number, number];
}

/** Warns if the km² that have heights are far fewer than one site's range holds, since the answer then stops short. */
export function warnOfBareRange(
  args: Arguments,
  range: Range,
  { summary: { area }, latStep, lonStep }: Viewshed | RadioMap,
): void {
  const known = ("seen" in area ? area.seen + area.hidden : area.covered + area.uncovered) + area.unknown;
  const outer = Length.parse(range.radius) / 1000;
  const inner = Length.parse(range.innerRadius ?? 0) / 1000;
  const whole = Math.PI * (outer * outer - inner * inner) * sectorOf(range.sector).extent / 360;
  const post = latStep * lonStep * KM_PER_DEGREE * KM_PER_DEGREE;
  if (whole < LEAST_POSTS * post || known >= LEAST_SHARE * whole) return;
  const orSea = args.flag("fill-sea") ? "" : ", or --fill-sea if it is open sea";
  args.warn(`Much of the range has no heights, and is left out; add files that cover it${orSea}`);
}
