import { checkChoice, checkFinite, checkInteger } from "../base/checks.ts";
import type { WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { type Bounds, centerOf, checkBounds, lonSpan, padBounds, WORLD } from "../geo/bounds.ts";
import { checkPlace, type LatLon } from "../geo/latLon.ts";
import { toLatLon } from "../geo/LatLonPoint.ts";
import { MAX_SIDE } from "../image/Canvas.ts";
import type { Box } from "../image/geometry.ts";
import { clamp, lerp, RADIANS } from "../math/mod.ts";
import { Azimuth } from "../proj/Azimuth.ts";
import { CADRG } from "../proj/CADRG.ts";
import { Cartesian } from "../proj/Cartesian.ts";
import { pixelExtentOf } from "../proj/geometry/extent.ts";
import { Gnomonic } from "../proj/Gnomonic.ts";
import { LambertConformal } from "../proj/LambertConformal.ts";
import { LLXY } from "../proj/LLXY.ts";
import { Mercator } from "../proj/Mercator.ts";
import { Orthographic } from "../proj/Orthographic.ts";
import type { ProjOptions } from "../proj/Proj.ts";
import { Projection } from "../proj/Projection.ts";
import { appliedRotation, RotatedProjection } from "../proj/RotatedProjection.ts";
import { UTMProjection } from "../proj/UTMProjection.ts";
import type { Lattice } from "../terrain/ElevationSource.ts";
import { LatticeProjection } from "../terrain/LatticeProjection.ts";
import type { BBox, ProjectionName, View } from "./Scene.ts";

/** What a view is fitted to. */
export interface Subject {
  readonly bounds: Bounds | undefined;
  /** The posts over a box, or over all the data, if there are any. */
  latticeOver(bounds: Bounds | undefined): Lattice | undefined;
}

const CLASSES: Record<ProjectionName, new (options: ProjOptions) => Projection> = {
  mercator: Mercator,
  llxy: LLXY,
  cadrg: CADRG,
  utm: UTMProjection,
  lambert: LambertConformal,
  orthographic: Orthographic,
  gnomonic: Gnomonic,
  cartesian: Cartesian,
};

/** The name of every projection. */
export const PROJECTION_NAMES = Object.keys(CLASSES) as readonly ProjectionName[];

const LONG_SIDE = 1024;
const MIN_SIDE = 10;
const MAX_PIXELS = 1 << 30;

/** Reads and checks a box. */
export function toBounds([west, south, east, north]: BBox): Bounds {
  return checkBounds("bbox", { west, south, east, north });
}

/** The projection for a view, with all that it leaves out fitted to the subject. */
export function projectionFor(view: View | Projection = {}, subject: Subject, warn?: WarningListener): Projection {
  const projection = view instanceof Projection
    ? view
    : view.size === "native"
    ? nativeView(view, subject)
    : fittedView(view, subject, warn);
  checkSize(projection.width, projection.height, 1);
  return projection.rotationAngle && !appliedRotation(projection) ? new RotatedProjection(projection) : projection;
}

function checkSize(width: number, height: number, least: number): void {
  if (checkInteger("width", width, least, MAX_SIDE) * checkInteger("height", height, least, MAX_SIDE) <= MAX_PIXELS) {
    return;
  }
  throw new OptionError(`Cannot draw ${width} x ${height} pixels: the limit is ${groupDigits(MAX_PIXELS)}; use tiles`);
}

function nativeView(view: View, subject: Subject): Projection {
  const fail = (cause: string) => new OptionError(`Cannot use the native size: ${cause}`);
  const clash = (["center", "scale", "rotate"] as const).find((key) => view[key] !== undefined) ??
    ((view.projection ?? "llxy") === "llxy" ? undefined : "projection");
  if (clash) throw fail(`it is a plain latitude/longitude grid, which takes a bbox but no ${clash}`);
  const lattice = subject.latticeOver(view.bbox && toBounds(view.bbox));
  if (!lattice) throw fail("there is no terrain to take it from");
  const { columns, rows } = lattice;
  if (Math.max(columns, rows) > MAX_SIDE) {
    throw fail(`${columns} x ${rows} is past the limit of ${MAX_SIDE} a side; give a bbox`);
  }
  return new LatticeProjection(lattice, true);
}

function fittedView(view: View, subject: Subject, warn?: WarningListener): Projection {
  const name = checkChoice("projection", view.projection ?? "mercator", PROJECTION_NAMES);
  if (view.bbox && (view.center !== undefined || view.scale !== undefined)) {
    throw new OptionError("Cannot use a bbox together with a center or a scale: give one or the other");
  }
  const bounds = showable(name, view.bbox ? toBounds(view.bbox) : subject.bounds ?? WORLD, view.bbox !== undefined);
  const given = view.center === undefined ? undefined : toLatLon(view.center);
  if (given && name !== "cartesian") checkPlace("centre", given);
  const rotationAngle = checkFinite("rotation", view.rotate ?? 0) * RADIANS;
  const center = given ??
    (name === "cartesian"
      ? { lat: centerOf(bounds).lat, lon: bounds.west + lonSpan(bounds) / 2 }
      : middleOf(name, bounds));
  const parallels = name === "lambert" && view.scale === undefined
    ? view.parallels ?? parallelsFor(bounds)
    : view.parallels;
  const settings = { ...view, parallels, center, rotationAngle };
  const make = (options: Partial<ProjOptions>) =>
    new CLASSES[name]({ ...settings, scale: 1e6, width: 16, height: 16, ...options });

  // The trial has no limits on its scale, and is fitted in place so that its zone and its cone stay put.
  const trial = make({ scale: 1e6, minScale: 1e-9, maxScale: Infinity });
  if (trial instanceof UTMProjection) checkReach(trial, center);
  const turned = rotationAngle ? new RotatedProjection(trial) : trial;
  const extent = (): Box => pixelExtentOf(turned, bounds);
  const [width, height] = sizeFor(view.size as Exclude<View["size"], "native">, extent());
  trial.setSize(width, height);
  if (view.scale !== undefined) {
    const projection = make({ scale: view.scale, width, height });
    const held = Math.round(projection.scale);
    if (Math.abs(projection.scale / view.scale - 1) > 0.01) {
      warn?.(`Scale ${view.scale} is beyond this view's limit; using ${held}`);
    }
    return projection;
  }
  // A size shaped like the data is filled to its edges, which crops less than a pixel.
  const fills = typeof view.size !== "object" && !given && Math.min(width, height) > MIN_SIDE && name !== "cadrg";
  const zoomNeeded = (): number => {
    const box = extent();
    const reach = (start: number, size: number, side: number) =>
      (given ? 2 * Math.max(side / 2 - start, start + size - side / 2) : size) / side;
    return (fills ? Math.min : Math.max)(reach(box.left, box.width, width), reach(box.top, box.height, height));
  };
  for (let round = 0; round < 4; round++) {
    const zoom = zoomNeeded() || 1;
    trial.setScale(trial.scale * zoom);
    if (!given) recenter(turned, extent());
    if (round > 0 && Math.abs(zoom - 1) < 1e-6) break;
  }
  // A whole globe needs room for the line around it.
  if (trial instanceof Azimuth && lonSpan(bounds) > 180) trial.setScale(trial.scale * 1.02);
  // CADRG's scale moves in steps.
  for (let round = 0; name === "cadrg" && round < 200 && zoomNeeded() > 1.002; round++) {
    trial.setScale(trial.scale * 1.005);
  }
  return trial;
}

/** A zone's map ends, and a view beyond that would show some other place. */
function checkReach(projection: UTMProjection, center: LatLon): void {
  if (projection.isPlotable(center.lat, center.lon)) return;
  const own = new UTMProjection({ center, scale: projection.scale, width: MIN_SIDE, height: MIN_SIDE });
  if (own.zone === projection.zone) return;
  throw new OptionError(`Cannot show that area in UTM zone ${projection.zone}, which is too far: use zone ${own.zone}`);
}

/** Moves the centre so that a box of pixels lies in the middle of the view. */
function recenter(projection: Projection, box: Box): void {
  const now = projection.forward(projection.center.lat, projection.center.lon);
  const [dx, dy] = [box.left + (box.width - projection.width) / 2, box.top + (box.height - projection.height) / 2];
  const place = projection.inverse(now.x + dx, now.y + dy);
  if (place) projection.setCenter(place);
}

function sizeFor(size: Exclude<View["size"], "native">, shape: Box): readonly [number, number] {
  const aspect = shape.width / shape.height || 1;
  const side = (pixels: number) => clamp(Math.round(pixels), MIN_SIDE, MAX_SIDE);
  const [width, height] = typeof size === "object"
    ? size
    : size !== undefined || aspect >= 1
    ? [size ?? LONG_SIDE, side((size ?? LONG_SIDE) / aspect)]
    : [side(LONG_SIDE * aspect), LONG_SIDE];
  checkSize(width, height, MIN_SIDE);
  return [width, height];
}

/** A globe shows a ring around a pole best from above that pole. */
function middleOf(name: ProjectionName, bounds: Bounds): LatLon {
  const isRing = lonSpan(bounds) > 270 && bounds.south * bounds.north > 0 &&
    (name === "orthographic" || name === "gnomonic");
  return isRing ? { lat: Math.sign(bounds.north) * 90, lon: 0 } : centerOf(bounds);
}

/** The part of a box that is worth fitting, in projections that run to infinity. */
function showable(name: ProjectionName, bounds: Bounds, isAsked: boolean): Bounds {
  let { south, north } = bounds;
  if (name === "cadrg" && (south >= 80 || north <= -80)) {
    throw new OptionError("Cannot show that area in CADRG, which ends at 80°: use orthographic");
  }
  if (name === "mercator" && (south >= 89.4 || north <= -89.4)) {
    throw new OptionError("Cannot show that area in Mercator, which never reaches a pole: use orthographic");
  }
  // Nothing wraps on a plane, so data on both sides of the dateline lie at its two ends.
  if (name === "cartesian" && !isAsked && bounds.west > bounds.east) return { ...bounds, west: -180, east: 180 };
  if (name === "mercator" && !isAsked && south < 80 && north > -80) {
    [south, north] = [Math.max(south, -85), Math.min(north, 85)];
  }
  if (name === "lambert" && north - south > 120) {
    [south, north] = south + north < 0 ? [south, Math.min(north, 20)] : [Math.max(south, -20), north];
  }
  const excess = name === "utm" ? Math.max(0, lonSpan(bounds) - 120) : 0;
  return padBounds({ ...bounds, south, north }, 0, -excess / 2);
}

/** Standard parallels a sixth of the way in from each edge, which must not cancel. */
function parallelsFor({ south, north }: Bounds): [number, number] {
  const [first, second] = [1 / 6, 5 / 6].map((share) => clamp(lerp(south, north, share), -89, 89));
  return Math.abs(first + second) < 1 ? [first + 1, second + 1] : [first, second];
}
