// Ties a map's frame to the Earth, as the geospatial measure of ISO 32000 does: by a system and four places.
import { asciiString, decimals, dictionary } from "../../../codecs/pdf/syntax.ts";
import { Ellipsoid } from "../../../geo/Ellipsoid.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { Point } from "../../../image/geometry.ts";
import { hypot, RADIANS } from "../../../math/mod.ts";
import type { Projection } from "../../../proj/Projection.ts";
import { UTMProjection } from "../../../proj/UTMProjection.ts";
import { type PDFSystem, pdfSystemOf } from "./systems.ts";

/** A place, and where it lies as shares of the frame from its lower left corner. */
interface Tie {
  readonly share: Point;
  readonly place: LatLon;
}

/** Where a map lies. */
export interface MapPlace {
  readonly system: PDFSystem;
  readonly ties: readonly Tie[];
}

const CORNERS: readonly Point[] = [{ x: 0, y: 0 }, { x: 0, y: 1 }, { x: 1, y: 1 }, { x: 1, y: 0 }];
/** Where the corners are off the Earth, the ties are drawn in towards the middle, to these shares of the frame. */
const SPREADS = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64];
/** How far, in the map's pixels, a place may lie from where a reader will put it. */
const TOLERANCE = 0.25;
const DEGREE_DECIMALS = 11;
const SHARE_DECIMALS = 8;
/** A longitude this near the far side of the map may be put at either edge. */
const MAX_LON_FROM_MIDDLE = 179.999;

/** The place of a map, or undefined if a PDF cannot state it. */
export function placeMap(projection: Projection): MapPlace | undefined {
  const { crs } = projection.georeference();
  if (!pdfSystemOf(crs)) return placeByUTM(projection);
  const ties = SPREADS.values().map((spread) => tiesOf(projection, spread)).find(Boolean);
  if (!ties) return undefined;
  // Readers bring longitudes within 180 degrees of the central meridian, which would tear a map of the dateline.
  const system = pdfSystemOf(crs, crossesDateline(projection) ? projection.center.lon : 0)!;
  return { system, ties };
}

/** The dictionary that a viewport's Measure holds. */
export function measureOf({ system, ties }: MapPlace): string {
  const isProjected = system.wkt.startsWith("PROJCS");
  return dictionary({
    Type: "/Measure",
    Subtype: "/GEO",
    Bounds: `[${decimals(CORNERS.flatMap(({ x, y }) => [x, y]))}]`,
    GPTS: `[${decimals(ties.flatMap(({ place }) => [place.lat, place.lon]), DEGREE_DECIMALS)}]`,
    LPTS: `[${decimals(ties.flatMap(({ share }) => [share.x, share.y]), SHARE_DECIMALS)}]`,
    GCS: dictionary({ Type: isProjected ? "/PROJCS" : "/GEOGCS", EPSG: system.epsg, WKT: asciiString(system.wkt) }),
    PDU: "[/M /SQM /DEG]",
  });
}

function tiesOf(projection: Projection, spread: number): Tie[] | undefined {
  const ties: Tie[] = [];
  for (const corner of CORNERS) {
    const share = { x: 0.5 + (corner.x - 0.5) * spread, y: 0.5 + (corner.y - 0.5) * spread };
    const place = placeAt(projection, pixelAt(projection, share));
    if (!place) return undefined;
    ties.push({ share, place });
  }
  return ties;
}

function pixelAt({ width, height }: Projection, share: Point): Point {
  return { x: share.x * width, y: (1 - share.y) * height };
}

/** The place at a pixel, if it is found at no other. In degrees, longitudes run on past the dateline. */
function placeAt(projection: Projection, pixel: Point): LatLon | undefined {
  const place = projection.inverse(pixel.x, pixel.y);
  if (!place) return undefined;
  const back = projection.forward(place.lat, place.lon);
  if (!(hypot(back.x - pixel.x, back.y - pixel.y) < TOLERANCE)) return undefined;
  const lon = cylinderLonAt(projection, pixel);
  if (lon === undefined) return place;
  const middle = cylinderLonAt(projection, pixelAt(projection, { x: 0.5, y: 0.5 }))!;
  if (Math.abs(lon - middle) > MAX_LON_FROM_MIDDLE) return undefined;
  return projection.georeference().crs === "EPSG:4326" ? { lat: place.lat, lon } : place;
}

/** The longitude at a pixel, not wrapped, if the map's x is in proportion to it. */
function cylinderLonAt(projection: Projection, pixel: Point): number | undefined {
  const { crs, transform } = projection.georeference();
  const x = transform[0] + pixel.x * transform[1] + pixel.y * transform[2];
  if (crs === "EPSG:4326") return x;
  const radius = crs === "EPSG:3857" ? Ellipsoid.WGS_84.radius : Number(crs.match(/^\+proj=merc \+R=(\S+)$/)?.[1]);
  return radius ? x / radius / RADIANS : undefined;
}

function crossesDateline(projection: Projection): boolean {
  const lons = CORNERS.map((corner) => cylinderLonAt(projection, pixelAt(projection, corner)) ?? 0);
  return lons.some((lon) => Math.abs(lon) > MAX_LON_FROM_MIDDLE);
}

/** A national grid or another datum is stated as the UTM zone of its middle, if the map is small enough to fit that. */
function placeByUTM(projection: Projection): MapPlace | undefined {
  const ties = tiesOf(projection, 1);
  if (!ties) return undefined;
  const { center, width, height } = projection;
  const utm = new UTMProjection({ center, width, height, scale: 50_000 });
  const [origin, up, , right] = ties.map(({ place }) => utm.forward(place.lat, place.lon));
  const allowed = TOLERANCE * hypot(right.x - origin.x, right.y - origin.y) / width;
  for (const share of [0, 0.5, 1].flatMap((x) => [0, 0.5, 1].map((y) => ({ x, y })))) {
    const place = placeAt(projection, pixelAt(projection, share));
    if (!place) return undefined;
    const found = utm.forward(place.lat, place.lon);
    const missed = (axis: "x" | "y") =>
      origin[axis] + share.x * (right[axis] - origin[axis]) + share.y * (up[axis] - origin[axis]) - found[axis];
    if (!(hypot(missed("x"), missed("y")) <= allowed)) return undefined;
  }
  return { system: pdfSystemOf(utm.georeference().crs)!, ties };
}
