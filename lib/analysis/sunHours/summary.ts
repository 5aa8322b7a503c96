// Trims the hours of sun to a circle, and sums them up.
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { cos, RADIANS, sin } from "../../math/mod.ts";
import { PostMesh } from "../ground/PostMesh.ts";
import { KNOWN, OUT_OF_RANGE, UNKNOWN } from "../resultStatus.ts";
import type { SunPosts } from "./sunHours.ts";

/** What a map of the hours of sun says as a whole. */
export interface SunSummary {
  /** The day, as "2026-06-21". */
  date: string;
  /** The zone between whose midnights it runs. If there is none, it runs between those of the area itself. */
  zone?: string;
  /** The most minutes between two places of the sun. */
  step: number;
  /** The metres above the ground at which the sun is judged. */
  height: number;
  /** The metres around the area from which ground casts shadows, where there are data. */
  reach: number;
  /** The hours of direct sun. The mean is by area. */
  hours: { least: number; mean: number; most: number };
  /**
   * The post that keeps the most hours whatever voids and the ground beyond the data hold, with its `hours` and the
   * `doubt`, which is how many of those it could lose. Posts that are in more doubt may have more hours.
   */
  sunniest: LatLon & { hours: number; doubt: number };
  /** The square kilometres that have a result, that have no sun at all, and that are unknown for want of heights. */
  area: { known: number; sunless: number; unknown: number };
  /**
   * What voids and the ground beyond the data could take, if they stood as high as the highest ground that was read:
   * that `elevation` in metres, the `mean` and the `most` hours, and the `share` of the area that would lose over half an hour.
   */
  doubt: { elevation: number; mean: number; most: number; share: number };
}

/** A post that could lose more hours than this counts as doubtful. */
export const NOTABLE_DOUBT = 0.5;

/** Puts the posts beyond a circle out of range. */
export function trimToCircle(posts: SunPosts, center: LatLon, radius: number): void {
  const mesh = new PostMesh(posts, (place) => {
    const { length, azimuth } = Geodesic.between(center, { ...place, lat: Math.min(90, place.lat) });
    return { x: length * sin(azimuth * RADIANS), y: length * cos(azimuth * RADIANS) };
  });
  const { xs, ys } = mesh;
  for (let column = 0; column < posts.columns; column++) {
    mesh.visit(column);
    for (let row = 0; row < posts.rows; row++) {
      if (xs[row] * xs[row] + ys[row] * ys[row] <= radius * radius) continue;
      const post = column * posts.rows + row;
      posts.data[post] = posts.doubt[post] = NaN;
      posts.status[post] = OUT_OF_RANGE;
    }
  }
}

/** The figures of some hours of sun. Their known area is 0 if no post has a height. */
export function figuresOf(posts: SunPosts): Pick<SunSummary, "hours" | "sunniest" | "area" | "doubt"> {
  const { data, doubt, status, columns, rows } = posts;
  const areas = Float64Array.from({ length: rows }, (_, row) => {
    const { east, north } = Ellipsoid.WGS_84.metersPerDegree(posts.south + row * posts.latStep);
    return Math.abs(east * posts.lonStep * north * posts.latStep) / 1e6;
  });
  const sums = { known: 0, sunless: 0, unknown: 0, doubtful: 0, hours: 0, doubt: 0 };
  const extremes = { least: Infinity, most: -Infinity, sure: -Infinity, doubt: 0 };
  let sunniest = { lat: NaN, lon: NaN, hours: 0, doubt: 0 };
  for (let column = 0; column < columns; column++) {
    for (let row = 0, post = column * rows; row < rows; row++, post++) {
      const area = areas[row];
      if (status[post] === UNKNOWN) sums.unknown += area;
      if (status[post] !== KNOWN) continue;
      sums.known += area;
      sums.hours += area * data[post];
      sums.doubt += area * doubt[post];
      if (data[post] === 0) sums.sunless += area;
      if (doubt[post] > NOTABLE_DOUBT) sums.doubtful += area;
      if (data[post] < extremes.least) extremes.least = data[post];
      if (data[post] > extremes.most) extremes.most = data[post];
      // Missing ground casts no shadow, so the most hours are often at the data's edge, and are false.
      const sure = data[post] - doubt[post];
      if (sure > extremes.sure || (sure === extremes.sure && rounded(data[post]) > sunniest.hours)) {
        extremes.sure = sure;
        const place = { lat: posts.south + row * posts.latStep, lon: wrapDegrees(posts.west + column * posts.lonStep) };
        sunniest = { ...place, hours: rounded(data[post]), doubt: rounded(doubt[post]) };
      }
      if (doubt[post] > extremes.doubt) extremes.doubt = doubt[post];
    }
  }
  const { known, sunless, unknown } = sums;
  return {
    hours: { least: rounded(extremes.least), mean: rounded(sums.hours / known), most: rounded(extremes.most) },
    sunniest,
    area: { known, sunless, unknown },
    doubt: {
      elevation: rounded(posts.highest),
      mean: rounded(sums.doubt / known),
      most: rounded(extremes.doubt),
      share: sums.doubtful / known,
    },
  };
}

function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
