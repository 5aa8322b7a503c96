import { checkFinite, checkInteger, checkPositive, checkRange } from "../base/checks.ts";
import type { KeysOf } from "../base/optionKeys.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import type { Length } from "../geo/Length.ts";
import { type Place, toLatLon } from "../geo/parsePlace.ts";
import type { Point } from "../image/geometry.ts";
import type { Chart, Domain } from "./geometry/chart.ts";
import { type CoordinateTransformation, copyFields, type Georeference, Projection } from "./Projection.ts";

/** What every projection takes. */
export interface ProjOptions {
  /** The place in the middle of the view. */
  center: Place;
  /** The denominator of the map scale: 50_000 for 1:50,000. */
  scale: number;
  /** Pixels across the view. */
  width: number;
  /** Pixels down the view. */
  height: number;
  /** Radians by which the map is to be turned clockwise. The default is 0. */
  rotationAngle?: number;
  /** Replaces the projection's own least scale. */
  minScale?: number;
  /** Replaces the projection's own greatest scale. */
  maxScale?: number;
}

/** How a projection's plane lies on the screen. */
export interface Frame {
  /** A point of the plane. */
  readonly origin: Point;
  /** Where that point is on the screen. */
  readonly pixel: Point;
  /** The pixels in a unit of the plane, eastward. */
  readonly kx: number;
  /** The pixels in a unit of the plane, northward. */
  readonly ky: number;
  /** The longitude that `project` expects places to be within half a turn of, if longitudes wrap. */
  readonly middle: number | undefined;
}

const MAX_SIDE = 1e12;
const LEAST_MAX_SCALE = 1e-9;

/** The keys of {@link ProjOptions}. */
export const PROJ_KEYS: KeysOf<ProjOptions> = {
  center: true,
  scale: true,
  width: true,
  height: true,
  rotationAngle: true,
  minScale: true,
  maxScale: true,
};

/** A projection that holds its own centre, scale and size. A subclass supplies formulas to and from a plane. */
export abstract class Proj extends Projection {
  /** The least width; a smaller one is raised to it. */
  static readonly MIN_WIDTH = 10;
  /** The least height; a smaller one is raised to it. */
  static readonly MIN_HEIGHT = 10;

  // What was asked for is kept; what follows from it is worked out when first needed.
  #asked!: LatLon;
  #scale!: number;
  #width!: number;
  #height!: number;
  #rotationAngle = 0;
  #minScale: number | undefined;
  #maxScale: number | undefined;
  #ucuom: Length | undefined;
  #center: LatLon | undefined;
  #frame: Frame | undefined;

  /** Makes a view. */
  constructor(options: ProjOptions) {
    super();
    this.setCenter(options?.center);
    this.setScale(options.scale);
    this.setSize(options.width, options.height);
    this.setRotationAngle(options.rotationAngle ?? 0);
    if (options.minScale !== undefined) this.setMinScale(options.minScale);
    if (options.maxScale !== undefined) this.setMaxScale(options.maxScale);
  }

  /**
   * The plane's coordinates for a place, x east and y north, in metres on a planet. The longitude may pass ±180°
   * and must not be wrapped, so that the two sides of the cut stay apart. A hidden place goes on the edge of the map.
   */
  protected abstract project(lat: number, lon: number): Point;
  /** The reverse of `project`. It must give null off the map: that is how terrain and pictures find the edge. */
  protected abstract unproject(x: number, y: number): LatLon | null;
  /** The pixels in one unit of the plane, at the present scale. */
  protected abstract pixelsPerUnit(): number;
  /** The least and the greatest scale, unless the user replaces them. */
  protected abstract scaleLimits(): [number, number];
  /** The part of the world that the projection shows. Shapes are cut at its edge before they reach `project`. */
  protected abstract domain(): Domain;
  /** The plane's coordinate system, as an EPSG code or a PROJ string. Georeferenced pictures carry it. */
  protected abstract crs(): string;

  /** The place in the middle of the view. */
  get center(): LatLon {
    return this.#center ??= this.holdCenter(this.#asked);
  }

  /** The denominator of the map scale. */
  get scale(): number {
    return Math.max(this.minScale, Math.min(this.#scale, this.maxScale));
  }

  /** The least that the scale can be. */
  get minScale(): number {
    return this.#minScale ?? this.scaleLimits()[0];
  }

  /** The most that the scale can be. */
  get maxScale(): number {
    return this.#maxScale ?? this.scaleLimits()[1];
  }

  /** Pixels across the view. */
  get width(): number {
    return this.#width;
  }

  /** Pixels down the view. */
  get height(): number {
    return this.#height;
  }

  /** Radians by which the map is to be turned clockwise. `forward` and `inverse` do not apply it. */
  get rotationAngle(): number {
    return this.#rotationAngle;
  }

  /** The unit of the coordinates that `forward` takes, if it is known. */
  get ucuom(): Length | undefined {
    return this.#ucuom;
  }

  /** Text that is the same for two projections only if they are equal. */
  get projectionID(): string {
    const { center: _center, minScale: _min, maxScale: _max, ...rest } = this.options();
    const values = Object.values(rest).map((value) => typeof value === "object" ? JSON.stringify(value) : value);
    return [this.name, this.center.lat, this.center.lon, ...values].join(":");
  }

  /** Says what unit the coordinates are in. Places are not converted, but the radius of a circle on a plane is. */
  setUcuom(unit: Length | undefined): void {
    this.#ucuom = unit;
  }

  /** Moves the view. */
  setCenter(center: Place): void {
    const { lat, lon } = toLatLon(center, "centre");
    this.#asked = { lat, lon };
    this.changed();
  }

  /** Zooms the view. The scale is held between its limits. */
  setScale(scale: number): void {
    this.#scale = checkPositive("scale", scale);
    this.changed();
  }

  /** Replaces the least scale. */
  setMinScale(scale: number): void {
    this.#minScale = checkRange("least scale", checkPositive("least scale", scale), 0, this.#maxScale ?? Infinity);
    this.changed();
  }

  /** Replaces the greatest scale, which may be Infinity. */
  setMaxScale(scale: number): void {
    this.#maxScale = scale === Infinity
      ? scale
      : checkRange("greatest scale", scale, this.#minScale ?? LEAST_MAX_SCALE, Infinity);
    this.changed();
  }

  /** Resizes the view. Sides are raised to 10 pixels. */
  setSize(width: number, height: number): void {
    checkInteger("height", height, 1, MAX_SIDE);
    this.#width = Math.max(Proj.MIN_WIDTH, checkInteger("width", width, 1, MAX_SIDE));
    this.#height = Math.max(Proj.MIN_HEIGHT, height);
    this.changed();
  }

  /** Sets {@link rotationAngle}, in radians. */
  setRotationAngle(angle: number): void {
    this.#rotationAngle = checkFinite("rotation angle", angle);
  }

  /** The pixel of a place. */
  forward(lat: number, lon: number): Point {
    if (!Number.isFinite(lat + lon)) checkPair("latitude", lat, "longitude", lon);
    // The view is read once: with many kinds of projection in use, each read of it is slow.
    const frame = this.#frame ??= this.frame();
    return toPixel(frame, this.project(lat, wrapAround(lon, frame.middle)));
  }

  /** The place at a pixel position, or null off the map. */
  inverse(x: number, y: number): LatLon | null {
    if (!Number.isFinite(x + y)) checkPair("x", x, "y", y);
    const { origin, pixel, kx, ky } = this.#frame ??= this.frame();
    return this.unproject(origin.x + (x - pixel.x) / kx, origin.y - (y - pixel.y) / ky);
  }

  /** Whether the projection can show a place. */
  isPlotable(lat: number, lon: number): boolean {
    return Number.isFinite(lat + lon);
  }

  /** An equal projection that can be changed on its own. A subclass whose constructor differs must override it. */
  clone(): this {
    const Subclass = this.constructor as new (options: ProjOptions) => this;
    return this.copyInto(new Subclass(this.options()));
  }

  /** The conversion between places and the projection's own coordinates, as they are now. */
  getGCTForProjection(): CoordinateTransformation {
    const fixed = this.clone();
    const middle = fixed.middleLon();
    return {
      forward: (lat, lon) => fixed.project(lat, wrapAround(lon, middle)),
      inverse: (x, y) => fixed.unproject(x, y),
    };
  }

  /** The coordinate system of the view, and where its pixels lie in it. */
  georeference(): Georeference {
    const { origin, pixel, kx, ky } = this.frame();
    return { crs: this.crs(), transform: [origin.x - pixel.x / kx, 1 / kx, 0, origin.y + pixel.y / ky, 0, -1 / ky] };
  }

  /**
   * The options that would make this projection again. A subclass with options of its own must add them, since
   * `clone`, `equals` and `projectionID` know only these.
   */
  protected options(): ProjOptions {
    const { center, scale, width, height, rotationAngle } = this;
    return { center, scale, width, height, rotationAngle, minScale: this.#minScale, maxScale: this.#maxScale };
  }

  /**
   * Gives a clone every setting and public field of this projection, and returns it. Override it to copy private
   * fields that can change after construction.
   */
  protected copyInto(copy: this): this {
    copy.#asked = { ...this.#asked };
    copy.#scale = this.#scale;
    copy.#width = this.#width;
    copy.#height = this.#height;
    copy.#rotationAngle = this.#rotationAngle;
    copy.#minScale = this.#minScale;
    copy.#maxScale = this.#maxScale;
    copy.#ucuom = this.#ucuom;
    copy.changed();
    return copyFields(this, copy);
  }

  /** The nearest centre that the projection allows. By default, any is allowed. */
  protected holdCenter(center: LatLon): LatLon {
    return center;
  }

  /** The longitude that `forward` brings places within 180° of. By default there is none, and nothing wraps. */
  protected middleLon(): number | undefined {
    return undefined;
  }

  /** Lays the plane on the screen. By default the centre is in the middle, and both axes have `pixelsPerUnit`. */
  protected frame(): Frame {
    const k = this.pixelsPerUnit();
    const middle = this.middleLon();
    const origin = this.project(this.center.lat, wrapAround(this.center.lon, middle));
    return { origin, pixel: { x: this.width / 2, y: this.height / 2 }, kx: k, ky: k, middle };
  }

  /** Forgets the centre and the frame that were worked out. A setter that moves places must call it. */
  protected changed(): void {
    this.#center = undefined;
    this.#frame = undefined;
  }

  /** What clipping and resampling need to know. */
  protected chart(): Chart {
    const { width, height } = this;
    const frame = this.#frame ??= this.frame();
    return { domain: this.domain(), width, height, toPixel: ({ lat, lon }) => toPixel(frame, this.project(lat, lon)) };
  }
}

/** Finds which of two numbers spoiled their sum. */
function checkPair(firstName: string, first: number, secondName: string, second: number): void {
  checkFinite(firstName, first);
  checkFinite(secondName, second);
}

function wrapAround(lon: number, middle: number | undefined): number {
  return middle === undefined || Math.abs(lon - middle) <= 180 ? lon : middle + wrapDegrees(lon - middle);
}

function toPixel({ origin, pixel, kx, ky }: Frame, { x, y }: Point): Point {
  return { x: pixel.x + kx * (x - origin.x), y: pixel.y - ky * (y - origin.y) };
}
