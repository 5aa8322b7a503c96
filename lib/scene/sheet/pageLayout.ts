// Where the pages of a set lie: along routes, or in rows over a box.
import { type Bounds, centerOf, lonSpan } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { localDirection } from "../../geo/sphere.ts";
import { boxAround, type Point } from "../../image/geometry.ts";
import { cos, hypot, lerp } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { METERS_PER_POINT } from "./paper.ts";
import { type Leg, lengthOf, placesAlong, shows } from "./routes.ts";

/** The most sheets in a set, besides its index. */
export const MAX_PAGES = 200;

/** What all the pages of a set share. Sizes are points. */
export interface PageFormat {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  /** The map of the page around a place. */
  mapAt(center: LatLon): Projection;
}

/** A page's place on the Earth. */
export interface PlacedPage {
  readonly center: LatLon;
  readonly map: Projection;
}

/** A place on a route, with its direction from the Earth's centre. */
interface Stop extends LatLon {
  readonly direction: ReturnType<typeof localDirection>;
}

/** The stops that lie well inside each page. */
type HeldStops = ReadonlyMap<PlacedPage, ReadonlySet<Stop>>;

/** What a page is there to show stays 12 mm from its edges, or a tenth of a small map's short side. */
const INSET = { points: 34, share: 0.1 };
/** Routes are sampled in steps of this share of the inset, so no part of one is more than 1 mm from a stop. */
const STEP_SHARE = 1 / 6;
/** This many stops are 600 m of line on paper, which is 3 m for each page of the largest set. */
const MAX_STOPS = 300_000;
/** A page that does not hold its stops keeps this share of them, and tries again. */
const RETREAT = 0.9;
/** The steps to a page's diagonal, for a quick count. */
const COARSE_STEPS = 8;
const ORIGIN: LatLon = { lat: 0, lon: 0 };

/** The points between a page's edge and what it is there to show. Neighbours overlap by about twice this. */
export function insetOf({ width, height }: { width: number; height: number }): number {
  return Math.min(INSET.points, INSET.share * Math.min(width, height));
}

/** Pages along some routes, in their order; undefined if that takes too many. */
export function pagesAlong(routes: readonly (readonly Leg[])[], format: PageFormat): PlacedPage[] | undefined {
  const step = insetOf(format) * STEP_SHARE * format.scale * METERS_PER_POINT;
  if (lengthOf(routes.flat()) / step > MAX_STOPS) return undefined;
  if (leastPages(routes, format) > MAX_PAGES) return undefined;
  const stops = routes.flatMap((legs) => placesAlong(legs, step)).map(stopAt);
  // Looking ahead saves pages where a route comes back near itself, but elsewhere only pushes it off centre.
  const plans = [false, true].map((looksAhead) => follow(stops, format, looksAhead));
  return plans.filter((pages) => pages !== undefined).sort((a, b) => a.length - b.length)[0];
}

/** Places that are too far apart to share a page need one each. The count ends once it passes the limit. */
function leastPages(routes: readonly (readonly Leg[])[], format: PageFormat): number {
  const apart: ((stop: Stop) => boolean)[] = [];
  for (const stop of routes.flatMap((legs) => placesAlong(legs, diagonalOf(format) / COARSE_STEPS)).map(stopAt)) {
    if (!apart.some((isNear) => isNear(stop))) apart.push(nearnessTo(stop, format));
    if (apart.length > MAX_PAGES) break;
  }
  return apart.length;
}

/** The metres of ground from corner to corner of a page. */
function diagonalOf({ width, height, scale }: PageFormat): number {
  return hypot(width, height) * scale * METERS_PER_POINT;
}

function stopAt(place: LatLon): Stop {
  return { lat: place.lat, lon: place.lon, direction: localDirection(ORIGIN, place) };
}

/** Gives a page to the first stop that has none, until all have one. */
function follow(stops: readonly Stop[], format: PageFormat, looksAhead: boolean): PlacedPage[] | undefined {
  const pages: PlacedPage[] = [];
  const held = new Map<PlacedPage, Set<Stop>>();
  for (let left = stops; left.length > 0;) {
    const page = pages.length < MAX_PAGES ? pageFrom(left, format, looksAhead) : undefined;
    if (!page) return undefined;
    const isNear = nearnessTo(page.center, format);
    const own = new Set(stops.filter((stop) => isNear(stop) && shows(page.map, stop, insetOf(format))));
    left = left.filter((stop) => !own.has(stop));
    pages.push(page);
    held.set(page, own);
  }
  return inOrderOf(stops, withoutSpares(pages, held), held);
}

/** A quick test that passes every stop that could share a page with a place. */
function nearnessTo(place: LatLon, format: PageFormat): (stop: Stop) => boolean {
  const reach = diagonalOf(format) / Ellipsoid.WGS_84.radius;
  const least = cos(Math.min(reach, Math.PI));
  const { east, north, up } = stopAt(place).direction;
  return ({ direction }) => direction.east * east + direction.north * north + direction.up * up >= least;
}

/** The page that holds the first of some stops, and as many more as it can. */
function pageFrom(stops: readonly Stop[], format: PageFormat, looksAhead: boolean): PlacedPage | undefined {
  const around = (chosen: readonly Stop[], map: Projection): PlacedPage => {
    const { left, top, width, height } = boxAround([chosen.map(({ lat, lon }) => map.forward(lat, lon))]);
    const center = map.inverse(left + width / 2, top + height / 2) ?? chosen[0];
    return { center: { lat: center.lat, lon: center.lon }, map: format.mapAt(center) };
  };
  // A page's zone, and so its north, depends on its centre, so the first choice is only a trial.
  const start = format.mapAt(stops[0]);
  const trial = around(stopsThatFit(stops, start, format, looksAhead), start);
  let chosen = stopsThatFit(stops, trial.map, format, looksAhead);
  let page = trial;
  for (; chosen.length > 0; chosen = chosen.slice(0, Math.floor(chosen.length * RETREAT))) {
    page = around(chosen, page.map);
    if (chosen.every((stop) => shows(page.map, stop, insetOf(format)))) return page;
  }
  return undefined;
}

/** The stops from the first until one does not fit on a page with them; with `looksAhead`, also later ones that do. */
function stopsThatFit(stops: readonly Stop[], map: Projection, format: PageFormat, looksAhead: boolean): Stop[] {
  // A point is kept spare, since the page will not be exactly this map.
  const border = 2 * insetOf(format) + 1;
  const isNear = nearnessTo(stops[0], format);
  const chosen = [stops[0]];
  let extent = extentWith(undefined, map.forward(stops[0].lat, stops[0].lon));
  for (let i = 1; i < stops.length; i++) {
    const stop = stops[i];
    const grown = isNear(stop) ? extentWith(extent, map.forward(stop.lat, stop.lon)) : undefined;
    if (
      grown && grown.right - grown.left <= format.width - border && grown.bottom - grown.top <= format.height - border
    ) {
      extent = grown;
      chosen.push(stop);
    } else if (!looksAhead) break;
  }
  return chosen;
}

type Extent = Readonly<Record<"left" | "right" | "top" | "bottom", number>>;

function extentWith(extent: Extent | undefined, { x, y }: Point): Extent {
  const { left = x, right = x, top = y, bottom = y } = extent ?? {};
  return { left: Math.min(left, x), right: Math.max(right, x), top: Math.min(top, y), bottom: Math.max(bottom, y) };
}

/** The pages, less any whose stops all came to lie on others too. */
function withoutSpares(pages: readonly PlacedPage[], held: HeldStops): PlacedPage[] {
  const counts = new Map<Stop, number>();
  const count = (stops: Iterable<Stop>, change: number) => {
    for (const stop of stops) counts.set(stop, (counts.get(stop) ?? 0) + change);
  };
  for (const stops of held.values()) count(stops, 1);
  return pages.filter((page) => {
    const stops = held.get(page)!;
    const isSpare = stops.values().every((stop) => counts.get(stop)! > 1);
    if (isSpare) count(stops, -1);
    return !isSpare;
  });
}

/** The pages in the order in which a walker first needs them. One may have taken over the stops of an earlier spare. */
function inOrderOf(stops: readonly Stop[], pages: readonly PlacedPage[], held: HeldStops): PlacedPage[] {
  const ordered: PlacedPage[] = [];
  const covered = new Set<Stop>();
  for (const stop of stops) {
    if (covered.has(stop)) continue;
    const page = pages.find((each) => held.get(each)!.has(stop))!;
    ordered.push(page);
    for (const own of held.get(page)!) covered.add(own);
  }
  return ordered;
}

/** Pages over a box, in rows from its north-west corner; undefined if that takes too many. */
export function pagesOver(box: Bounds, format: PageFormat): PlacedPage[] | undefined {
  let rows = 1;
  let columns = 1;
  while (rows * columns <= MAX_PAGES) {
    const cells = cellsOf(box, rows, columns);
    const tooLarge = cells.find((cell) => crowding(cell, format) > 1);
    if (!tooLarge) return cells.map(centerOf).map((center) => ({ center, map: format.mapAt(center) }));
    if (needsRows(tooLarge, format)) rows++;
    else columns++;
  }
  return undefined;
}

function cellsOf(box: Bounds, rows: number, columns: number): Bounds[] {
  const lonAt = (column: number) => box.west + lonSpan(box) * column / columns;
  const latAt = (row: number) => lerp(box.north, box.south, row / rows);
  return Array.from({ length: rows * columns }, (_, i) => {
    const row = Math.floor(i / columns);
    const column = i % columns;
    const [west, east] = [lonAt(column), lonAt(column + 1)].map(wrapDegrees);
    return { west, east, north: latAt(row), south: latAt(row + 1) };
  });
}

/** How far a cell reaches from the middle of its page, where 1 is as far as it may. */
function crowding(cell: Bounds, format: PageFormat): number {
  const map = format.mapAt(centerOf(cell));
  const inset = insetOf(format);
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const reaches = shares.flatMap((across) =>
    shares.map((down) => {
      const lat = lerp(cell.north, cell.south, down);
      const lon = wrapDegrees(cell.west + lonSpan(cell) * across);
      if (!map.isPlotable(lat, lon)) return Infinity;
      const { x, y } = map.forward(lat, lon);
      const { width, height } = map;
      return Math.max(Math.abs(2 * x - width) / (width - 2 * inset), Math.abs(2 * y - height) / (height - 2 * inset));
    })
  );
  return Math.max(...reaches);
}

/** Whether a cell crowds its page more from north to south than from west to east. The map may be turned. */
function needsRows(cell: Bounds, format: PageFormat): boolean {
  const { lat, lon } = centerOf(cell);
  const meridian = crowding({ ...cell, west: lon, east: lon }, format);
  const parallel = crowding({ ...cell, south: lat, north: lat }, format);
  return meridian > parallel;
}
