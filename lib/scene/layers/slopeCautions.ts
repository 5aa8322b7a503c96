// What a map of slopes must say of itself. Only a layer in such a style loads this.
import { groupDigits } from "../../base/text.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { metricAt } from "../../drawing/relief/postSlopes.ts";
import { MAX_WORLDWIDE_POSTS } from "../../drawing/relief/steepest.ts";
import { styleNamed } from "../../drawing/relief/styles.ts";
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import { pointOf } from "../../elevation/lattice.ts";
import { readAhead } from "../../elevation/Terrain.ts";
import { isWorldwide, localFootprints } from "../../elevation/worldwide.ts";
import { type Bounds, boundsAt, centerOf, intersects, lonSpan } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import { pixelViewOf } from "../../proj/SheetView.ts";
import type { Page } from "../furniture/layout.ts";

/** Asking a grid for its spacing opens it, so in an area of more degrees than this only a few are asked. */
const MAX_SURVEYED_SPAN = 8;
const MAX_SAMPLES = 16;
/** From this many posts to a pixel, averaging plainly flattens slopes. */
const AVERAGED_POSTS = 2;

/** The ways in which the slopes on a page may mislead, as sentences without their stops. */
export function slopeCautions(
  { source, style }: Pick<OMTerrain, "source" | "style">,
  { projection, tileArea }: Pick<Page, "projection" | "tileArea">,
): string[] {
  const spacings = spacingsIn(source, tileArea ?? projection.visibleBounds);
  if (spacings.length === 0) return [];
  const coarsest = Math.max(...spacings);
  const finest = Math.min(...spacings);
  const postsInPixel = metersPerPixel(pixelViewOf(projection)) / finest;
  const cautions: string[] = [];
  if (coarsest > styleNamed(style).coarsePosts!) {
    const meters = groupDigits(Number(coarsest.toPrecision(2)));
    cautions.push(`Caution: posts are up to ${meters} m apart, ${harmTo(style)}`);
  }
  if (style === "slope" && postsInPixel >= AVERAGED_POSTS) {
    const where = tileArea ? "at the lower zooms" : "at this scale";
    cautions.push(
      `Caution: ${where} a pixel averages several posts, so slopes look gentler than they are; ` +
        "the style avalanche shows the steepest in each",
    );
  }
  if (style === "avalanche" && source.footprints.some(isWorldwide) && postsInPixel > MAX_WORLDWIDE_POSTS) {
    cautions.push(
      `World-wide heights are not classed where a pixel is over ${MAX_WORLDWIDE_POSTS} posts wide: zoom in`,
    );
  }
  return cautions;
}

function harmTo(style: OMTerrain["style"]): string {
  if (style === "aspect") return "so small slopes may face another way than shown";
  const harm = "so slopes are often steeper than shown, and short ones are missed";
  return style === "avalanche" ? `too coarse to judge avalanche terrain, ${harm}. Use posts of 10 m or finer` : harm;
}

/** The metres between the posts of the grids in an area. */
function spacingsIn(source: ElevationSource, area: Bounds): number[] {
  if (Math.max(lonSpan(area), area.north - area.south) < MAX_SURVEYED_SPAN) return spacingsAt(source, [area]);
  const inView = localFootprints(source.footprints).filter((footprint) => intersects(footprint, area));
  const step = Math.ceil(inView.length / MAX_SAMPLES);
  const samples = inView.filter((_, i) => i % step === 0).map((footprint) => boundsAt(centerOf(footprint)));
  const { north } = Ellipsoid.WGS_84.metersPerDegree(0);
  const worldwide = source.footprints.filter(isWorldwide).map(({ usualStep }) => usualStep * north);
  return [...spacingsAt(source, samples), ...worldwide];
}

function spacingsAt(source: ElevationSource, areas: readonly Bounds[]): number[] {
  for (const area of areas) readAhead(source)?.open(area);
  const grids = areas.flatMap((area) => source.gridsIn(area)).filter((grid) => !grid.isBackdrop);
  return grids.map(longerStepOf).filter(Number.isFinite);
}

function longerStepOf(grid: PostGrid): number {
  const own = grid.projected?.grid ?? grid;
  const { across, up } = metricAt(grid, own, pointOf(own, own.columns / 2, own.rows / 2));
  return Math.sqrt(Math.max(across, up));
}
