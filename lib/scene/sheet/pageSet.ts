// What a set of pages covers, and what its user must know of that.
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits, plural } from "../../base/text.ts";
import { type Bounds, boundsAt, centerOf, intersects, unionOf } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { needsView } from "../../elevation/worldwide.ts";
import type { Stage } from "../Stage.ts";
import { scaleOfPages, toBounds, type View } from "../viewOptions.ts";
import { MAX_PAGES, type PageFormat, pagesAlong, pagesOver, type PlacedPage } from "./pageLayout.ts";
import { legsOf, shows } from "./routes.ts";
import { mapToScale } from "./scale.ts";

type Layout = (format: PageFormat) => PlacedPage[] | undefined;

/** The scales that a refusal may suggest. The whole Earth fits a few pages at the last. */
const CUSTOMARY_SCALES = [100, 1000, 10_000, 100_000, 1_000_000, 10_000_000].flatMap((
  one,
) => [one, 2.5 * one, 5 * one]);

/** The view of one page of a set. */
export function viewOfPage(view: View, center: LatLon): View {
  return { ...view, pages: undefined, bbox: undefined, center: { lat: center.lat, lon: center.lon } };
}

/** The pages of a stage in a view, whose maps have a size in points. */
export function planPages(
  stage: Stage,
  view: View,
  frame: { width: number; height: number },
  warn?: WarningListener,
): PlacedPage[] {
  const formatAt = (scale: number): PageFormat => ({
    width: frame.width,
    height: frame.height,
    scale,
    mapAt: (center) => mapToScale({ ...viewOfPage(view, center), scale }, frame, contentsAt(center)).map,
  });
  const scale = scaleOfPages(view);
  const layOut = layoutOf(stage, view);
  const pages = layOut(formatAt(scale));
  if (!pages) throw tooManyPages(scale, (other) => layOut(formatAt(other)));
  warnOfPagesWithoutHeights(stage, pages, warn);
  if (!view.bbox) warnOfShapesLeftOut(stage, pages, warn);
  return pages;
}

function contentsAt(center: LatLon) {
  return { bounds: boundsAt(center), postsOver: () => undefined };
}

/** Pages cover the first there is of: a box, routes, a question's answer, other shapes, and the heights. */
function layoutOf(stage: Stage, { bbox }: View): Layout {
  if (bbox) return (format) => pagesOver(toBounds(bbox), format);
  const { routes, answerBounds, shapeBounds } = stage.built;
  const legs = routes.map(legsOf).filter(({ length }) => length > 0);
  if (legs.length > 0) return (format) => pagesAlong(legs, format);
  const box = unionOf(answerBounds) ?? unionOf(shapeBounds) ?? stage.bounds;
  if (box) return (format) => pagesOver(box, format);
  if (stage.isWorldwide) throw needsView("");
  throw new OptionError((spell) => `There is nothing for ${spell("pages")} to cover: give heights, a route or a box`);
}

function tooManyPages(scale: number, layOutAt: (scale: number) => readonly PlacedPage[] | undefined): OptionError {
  const refusal = `Cannot cover that at 1:${groupDigits(scale)} within the limit of ${MAX_PAGES} pages`;
  for (const other of CUSTOMARY_SCALES.filter((each) => each > scale)) {
    const pages = layOutAt(other);
    if (!pages) continue;
    const advice = `${other}, which takes ${plural(pages.length, "page")}, or a larger paper or a smaller box`;
    return new OptionError((spell) => `${refusal}: give ${spell("scale")} ${advice}`);
  }
  return new OptionError(`${refusal}: give a smaller box, or another projection`);
}

function warnOfPagesWithoutHeights({ built }: Stage, pages: readonly PlacedPage[], warn?: WarningListener): void {
  const footprints = built.terrains.flatMap(({ source }) => source.footprints);
  if (footprints.length === 0) return;
  const hasHeights = (area: Bounds) => footprints.some((footprint) => intersects(footprint, area));
  const bare = pages.flatMap(({ map }, i) => hasHeights(map.visibleBounds) ? [] : [i + 1]);
  if (bare.length > 0) warn?.(`The heights do not reach ${bare.length === 1 ? "page" : "pages"} ${spansOf(bare)}`);
}

/** Rising numbers as "1 to 3, 7". */
function spansOf(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => start === ends[i] ? `${start}` : `${start} to ${ends[i]}`).join(", ");
}

/** Pages along a route pass by the answers, marks and areas that lie far from it. */
function warnOfShapesLeftOut({ built }: Stage, pages: readonly PlacedPage[], warn?: WarningListener): void {
  if (built.routes.length === 0) return;
  const areas = pages.map(({ map }) => ({ map, area: map.visibleBounds }));
  const isShown = (place: LatLon) =>
    areas.some(({ map, area }) => intersects(area, boundsAt(place)) && shows(map, place));
  const sides = built.answerBounds.flatMap(middlesOfSides);
  if (!sides.every(isShown)) {
    warn?.("The pages follow the routes, and miss a part of the answer; give --bbox to cover an area");
  }
  const features = built.featureSets.flatMap(({ graphic, features }) => graphic.visible ? features : []);
  const cut = features.filter(({ points, polygons }) => ![...points, ...polygons.flat(2)].every(isShown));
  if (cut.length === 0) return;
  warn?.(
    `The pages follow the routes, and miss all or part of ${
      plural(cut.length, "other shape")
    }; give --bbox to cover an area`,
  );
}

/** An answer within a radius reaches these places of its box, and not its corners. */
function middlesOfSides(box: Bounds): LatLon[] {
  const { lat, lon } = centerOf(box);
  return [{ lat, lon: box.west }, { lat, lon: box.east }, { lat: box.south, lon }, { lat: box.north, lon }];
}
