import { checkChoice, checkFinite, checkInteger } from "../base/checks.ts";
import type { WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { alreadyChecked } from "../base/optionKeys.ts";
import { groupDigits } from "../base/text.ts";
import { GridProjection } from "../drawing/relief/GridProjection.ts";
import { LatticeProjection } from "../drawing/relief/LatticeProjection.ts";
import type { NativePosts } from "../elevation/nativePosts.ts";
import { type Bounds, WORLD } from "../geo/bounds.ts";
import { checkPlace, type LatLon } from "../geo/latLon.ts";
import { toLatLon } from "../geo/parsePlace.ts";
import { MAX_SIDE } from "../image/Canvas.ts";
import type { Box } from "../image/geometry.ts";
import { clamp, RADIANS } from "../math/mod.ts";
import { pixelExtentOf } from "../proj/geometry/extent.ts";
import { Mercator } from "../proj/Mercator.ts";
import type { ProjOptions } from "../proj/Proj.ts";
import { Projection } from "../proj/Projection.ts";
import { appliedRotation, RotatedProjection } from "../proj/RotatedProjection.ts";
import type { UTMProjection } from "../proj/UTMProjection.ts";
import { middleOf, parallelsFor, showable, zoomToFit } from "./framing.ts";
import { type ProjectionName, toBounds, type View } from "./viewOptions.ts";

/** What a view is fitted to. */
export interface Contents {
  readonly bounds: Bounds | undefined;
  /** The posts over a box, or over all the data, if there are any. */
  postsOver(bounds: Bounds | undefined): NativePosts | undefined;
}

/** A class of projection that a view can name. */
export type ProjectionClass = new (options: ProjOptions) => Projection;

type ClassOf = (name: ProjectionName) => ProjectionClass;

/** The name of every projection. */
export const PROJECTION_NAMES: readonly ProjectionName[] = [
  "mercator",
  "llxy",
  "cadrg",
  "utm",
  "lambert",
  "orthographic",
  "gnomonic",
  "cartesian",
];

const LONG_SIDE = 1024;
const MIN_SIDE = 10;
const MAX_PIXELS = 1 << 30;
/** A projection that is only measured, before it has its size. No limit on its scale may hinder the fit. */
const TRIAL = { scale: 1e6, width: 16, height: 16, minScale: 1e-9, maxScale: Infinity };
/** A projection that holds a scale further than this share from the one asked for has met its limit. */
const SCALE_TOLERANCE = 0.01;

/** As `projectionFor`, but it loads the other projections only for a view that names one. */
export async function loadProjection(
  view: View | Projection = {},
  contents: Contents,
  warn?: WarningListener,
): Promise<Projection> {
  if (view instanceof Projection || (view.projection ?? "mercator") === "mercator") {
    return fitProjection(view, contents, () => Mercator, warn);
  }
  const { projectionFor } = await import("./projectionFor.ts");
  return projectionFor(view, contents, warn);
}

/** Fits a view to the contents, in the class that `classOf` gives for the name of its projection. */
export function fitProjection(
  view: View | Projection,
  contents: Contents,
  classOf: ClassOf,
  warn?: WarningListener,
): Projection {
  const projection = view instanceof Projection ? view : buildView(view, contents, classOf, warn);
  checkSize(projection.width, projection.height, 1);
  return projection.rotationAngle && !appliedRotation(projection) ? new RotatedProjection(projection) : projection;
}

function buildView(view: View, contents: Contents, classOf: ClassOf, warn?: WarningListener): Projection {
  if (view.paper === undefined && (view.dpi !== undefined || view.landscape)) {
    throw new OptionError(
      `Cannot use ${view.landscape ? "landscape" : "a dpi"} without a paper: give one, such as --paper A4`,
    );
  }
  if (view.paper === undefined && view.declination !== undefined) {
    throw new OptionError((spell) =>
      `Cannot use ${spell("declination")} without a paper, in whose margin it is printed: give one, such as --paper A4`
    );
  }
  return view.size === "native" ? nativeView(view, contents) : fittedView(view, contents, classOf, warn);
}

/** Refuses a picture that is too large or too small. */
export function checkSize(width: number, height: number, least: number): void {
  checkInteger("width", width, least, MAX_SIDE);
  checkInteger("height", height, least, MAX_SIDE);
  if (width * height <= MAX_PIXELS) return;
  throw new OptionError(`Cannot draw ${width} x ${height} pixels: the limit is ${groupDigits(MAX_PIXELS)}; use tiles`);
}

function nativeView(view: View, contents: Contents): Projection {
  const fail = (cause: string) => new OptionError(`Cannot use the native size: ${cause}`);
  const clash = clashWithNative(view);
  if (clash) throw fail(`it is the data's own grid, which takes a bbox but no ${clash}`);
  const posts = contents.postsOver(view.bbox && toBounds(view.bbox));
  if (!posts) throw fail("there is no terrain to take it from");
  const { lattice, projected } = posts;
  const { columns, rows } = lattice;
  if (Math.max(columns, rows) > MAX_SIDE) {
    throw fail(`${columns} x ${rows} is past the limit of ${MAX_SIDE} a side; give a bbox`);
  }
  return projected ? new GridProjection(projected, lattice) : new LatticeProjection(lattice, true);
}

/** The first key of a view that the native size leaves no room for. */
function clashWithNative(view: View): string | undefined {
  const key = (["center", "scale", "rotate"] as const).find((each) => view[each] !== undefined);
  if (key) return key;
  return (view.projection ?? "llxy") === "llxy" ? undefined : "projection";
}

/** Checks a view, and works out all that it leaves out but its size and its scale. */
function placeView(view: View, contents: Contents) {
  const name = checkChoice("projection", view.projection ?? "mercator", PROJECTION_NAMES);
  if (view.bbox && (view.center !== undefined || view.scale !== undefined)) {
    throw new OptionError("Cannot use a bbox together with a center or a scale: give one or the other");
  }
  const wanted = view.bbox ? toBounds(view.bbox) : contents.bounds ?? WORLD;
  const bounds = showable(name, wanted, view.bbox !== undefined);
  const given = view.center === undefined ? undefined : toLatLon(view.center);
  if (given && name !== "cartesian") checkPlace("centre", given);
  const rotationAngle = checkFinite("rotation", view.rotate ?? 0) * RADIANS;
  const center = given ?? middleOf(name, bounds);
  const fitsCone = name === "lambert" && view.scale === undefined;
  const parallels = fitsCone ? view.parallels ?? parallelsFor(bounds) : view.parallels;
  return { name, bounds, settings: alreadyChecked({ ...view, parallels, center, rotationAngle }) };
}

function fittedView(view: View, contents: Contents, classOf: ClassOf, warn?: WarningListener): Projection {
  const { name, bounds, settings } = placeView(view, contents);
  const Class = classOf(name);
  // The trial is fitted in place, so that its zone and its cone stay put.
  const trial = new Class({ ...settings, ...TRIAL });
  if (name === "utm") checkReach(trial as UTMProjection, Class, settings.center);
  const turned = settings.rotationAngle ? new RotatedProjection(trial) : trial;
  const [width, height] = sizeFor(view.size as Exclude<View["size"], "native">, pixelExtentOf(turned, bounds));
  checkSize(width, height, MIN_SIDE);
  trial.setSize(width, height);
  if (view.scale !== undefined) {
    const projection = new Class({ ...settings, scale: view.scale, width, height });
    if (Math.abs(projection.scale / view.scale - 1) > SCALE_TOLERANCE) {
      warn?.(`Scale ${view.scale} is beyond this view's limit; using ${Math.round(projection.scale)}`);
    }
    return projection;
  }
  const keepsCenter = view.center !== undefined;
  // A size shaped like the data is filled to its edges, which crops less than a pixel.
  const isShapedLikeData = typeof view.size !== "object" && Math.min(width, height) > MIN_SIDE;
  const fills = isShapedLikeData && !keepsCenter && name !== "cadrg";
  zoomToFit(trial, { name, bounds, turned, keepsCenter, fills });
  return trial;
}

/** A zone's map ends, and a view beyond that would show some other place. */
function checkReach(projection: UTMProjection, UTM: ProjectionClass, center: LatLon): void {
  if (projection.isPlotable(center.lat, center.lon)) return;
  const own = new UTM({ center, scale: projection.scale, width: MIN_SIDE, height: MIN_SIDE }) as UTMProjection;
  if (own.zone === projection.zone) return;
  throw new OptionError(`Cannot show that area in UTM zone ${projection.zone}, which is too far: use zone ${own.zone}`);
}

/** A size that is given whole, or as a width, or not at all. What is left out follows the shape of the data. */
function sizeFor(size: Exclude<View["size"], "native">, shape: Box): readonly [number, number] {
  if (typeof size === "object") return size;
  const aspect = shape.width / shape.height || 1;
  const side = (pixels: number) => clamp(Math.round(pixels), MIN_SIDE, MAX_SIDE);
  if (size === undefined && aspect < 1) return [side(LONG_SIDE * aspect), LONG_SIDE];
  const width = size ?? LONG_SIDE;
  return [width, side(width / aspect)];
}
