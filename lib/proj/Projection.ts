import { hashBytes } from "../base/bytes.ts";
import { checkFinite } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type Bounds, centerOf } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { Length } from "../geo/Length.ts";
import type { Place } from "../geo/parsePlace.ts";
import { rhumbArc, rhumbDestination } from "../geo/sphere.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Color } from "../image/color.ts";
import { boxAround, boxPath, type Path, type Point } from "../image/geometry.ts";
import type { ScaleMode } from "../image/resample.ts";
import { cos, hypot, RADIANS, sin } from "../math/mod.ts";
import type { Chart } from "./geometry/chart.ts";
import { leastFittingScale, pixelExtentOf, type Room, roomBetween, visibleBoundsOf } from "./geometry/extent.ts";
import {
  type ArcOptions,
  projectArc,
  projectDomainEdge,
  projectPlaces,
  type ShapeOptions,
} from "./geometry/project.ts";
import { boxRing, ImageWarp, placeInBounds } from "./ImageWarp.ts";

/** The radians by which rounding to 32 bits can overshoot a pole or the dateline. */
const FLOAT32_SLACK = 1e-7;
// A pan that would leave the map is shortened by this factor, again and again, down to this share of the way.
const RETREAT = 0.9;
const LEAST_REACH = 0.001;

/** Converts between places and a projection's own coordinates, such as UTM metres. */
export interface CoordinateTransformation {
  /** The coordinates of a place: x east and y north. */
  forward(lat: number, lon: number): Point;
  /** The place at some coordinates, or null off the map. */
  inverse(x: number, y: number): LatLon | null;
}

/** What GIS programs need to put a picture in its place. */
export interface Georeference {
  /** The coordinate system, as an EPSG code or a PROJ string. */
  readonly crs: string;
  /** GDAL's six numbers: pixel corner (i, j) is at x = t[0] + i t[1] + j t[2], y = t[3] + i t[4] + j t[5]. */
  readonly transform: readonly [number, number, number, number, number, number];
}

/**
 * A view of the Earth: places to pixels and back. Angles are degrees unless a member says radians.
 *
 * Shapes come back as paths of pixels, cut where they leave the map. They may cross the dateline, hold a pole, and be
 * wound either way.
 */
export abstract class Projection {
  /** The kind of projection, such as "Mercator". */
  abstract readonly name: string;
  /** The place in the middle of the view. */
  abstract readonly center: LatLon;
  /** The denominator of the map scale. */
  abstract readonly scale: number;
  /** The least that the scale can be. */
  abstract readonly minScale: number;
  /** The most that the scale can be. */
  abstract readonly maxScale: number;
  /** Pixels across the view. */
  abstract readonly width: number;
  /** Pixels down the view. */
  abstract readonly height: number;
  /** Radians by which the map is to be turned clockwise. `render` and {@link RotatedProjection} apply it. */
  abstract readonly rotationAngle: number;
  /** The unit of the coordinates that `forward` takes, if it is known. */
  abstract readonly ucuom: Length | undefined;
  /** Text that is the same for two projections only if they are equal. */
  abstract readonly projectionID: string;

  /** The pixel of a place. A place that is hidden goes on the edge of the map. */
  abstract forward(lat: number, lon: number): Point;
  /** The place at a pixel position, or null off the map. */
  abstract inverse(x: number, y: number): LatLon | null;
  /** Whether the projection can show a place, on the screen or beyond its edges. */
  abstract isPlotable(lat: number, lon: number): boolean;
  /** Moves the view. The centre is held where the projection allows. */
  abstract setCenter(center: Place): void;
  /** Zooms the view. The scale is held between its limits. */
  abstract setScale(scale: number): void;
  /** Replaces the least scale. */
  abstract setMinScale(scale: number): void;
  /** Replaces the greatest scale, which may be Infinity. */
  abstract setMaxScale(scale: number): void;
  /** Resizes the view. Sides are raised to 10 pixels. */
  abstract setSize(width: number, height: number): void;
  /** Sets {@link rotationAngle}, in radians. */
  abstract setRotationAngle(angle: number): void;
  /** An equal projection that can be changed on its own. */
  abstract clone(): this;
  /** The conversion between places and the projection's own coordinates. */
  abstract getGCTForProjection(): CoordinateTransformation;
  /** The coordinate system of the view, and where its pixels lie in it. */
  abstract georeference(): Georeference;

  /** What clipping and resampling need to know. {@link Proj} and {@link ProjectionWrapper} supply it. */
  protected abstract chart(): Chart;

  /** Lets a wrapper reach the chart of what it wraps. */
  protected static chartOf(projection: Projection): Chart {
    return projection.chart();
  }

  /** Where a direction on an upright map points on this one. */
  protected screenDirection(x: number, y: number): [number, number] {
    return [x, y];
  }

  /** The box around all that the view shows. */
  get visibleBounds(): Bounds {
    return visibleBoundsOf(this, this.chart());
  }

  /** The north-west corner of the view. */
  get upperLeft(): LatLon {
    const { north, west } = this.visibleBounds;
    return { lat: north, lon: west };
  }

  /** The south-east corner of the view. */
  get lowerRight(): LatLon {
    const { south, east } = this.visibleBounds;
    return { lat: south, lon: east };
  }

  /** The closed edge of the map, such as the rim of a globe. It may reach beyond the view. */
  get outline(): Path {
    const edge = projectDomainEdge(this.chart());
    return edge.length ? edge : boxPath({ left: 0, top: 0, width: this.width, height: this.height });
  }

  /** Changes the width alone. */
  setWidth(width: number): void {
    this.setSize(width, this.height);
  }

  /** Changes the height alone. */
  setHeight(height: number): void {
    this.setSize(this.width, height);
  }

  /** Fills the map, but not the space around it. */
  drawBackground(canvas: Canvas, color: Color): void {
    canvas.fill([this.outline], color);
  }

  /** Projects pairs of latitude and longitude in radians. A place is visible if it is plotable and on the screen. */
  forwardRaw(radians: ArrayLike<number>): { x: Float64Array; y: Float64Array; visible: boolean[] } {
    const count = pairCount(radians);
    const { width, height } = this;
    const raw = { x: new Float64Array(count), y: new Float64Array(count), visible: new Array<boolean>(count) };
    for (let i = 0; i < count; i++) {
      const lat = limitAt(radians, 2 * i) ?? radians[2 * i] * (1 / RADIANS);
      const lon = limitAt(radians, 2 * i + 1) ?? radians[2 * i + 1] * (1 / RADIANS);
      const { x, y } = this.forward(lat, lon);
      raw.x[i] = x;
      raw.y[i] = y;
      raw.visible[i] = x >= 0 && x <= width && y >= 0 && y <= height && this.isPlotable(lat, lon);
    }
    return raw;
  }

  /** Projects the line between two places. */
  forwardLine(from: LatLon, to: LatLon, options: ShapeOptions = {}): Path[] {
    return projectPlaces(this.chart(), [from, to], options);
  }

  /** Projects a line or polygon given as pairs of latitude and longitude in radians. */
  forwardPoly(radians: ArrayLike<number>, options: ShapeOptions = {}): Path[] {
    return this.forwardLLPoly(Array.from(radians, (angle, i) => limitAt(radians, i) ?? angle / RADIANS), options);
  }

  /** Projects a line or polygon given as places, or as pairs of latitude and longitude in degrees. */
  forwardLLPoly(places: readonly LatLon[] | ArrayLike<number>, options: ShapeOptions = {}): Path[] {
    return projectPlaces(this.chart(), toPlaces(places), options);
  }

  /**
   * Projects a box that runs east from one corner to the other. By default its sides are parallels and meridians; other
   * lines take the short way between corners.
   */
  forwardRect(northWest: LatLon, southEast: LatLon, options: ShapeOptions = {}): Path[] {
    const { lineType = "latLon" } = options;
    const chart = this.chart();
    const bounds = boundsBetween(northWest, southEast);
    if (chart.domain.kind === "plane" && bounds.west > bounds.east) {
      return this.forwardRect(southEast, northWest, options);
    }
    return projectPlaces(chart, boxRing(bounds), { ...options, lineType: lineType === "rhumb" ? "latLon" : lineType });
  }

  /** Projects a circle. The radius is in degrees of arc unless a unit is given. */
  forwardCircle(
    center: LatLon,
    radius: number,
    options: Pick<ArcOptions, "unit" | "segments" | "filled"> = {},
  ): Path[] {
    return projectArc(this.chart(), center, radius, options);
  }

  /** Projects a part of a circle: open, closed by a chord, or closed as a slice of pie. */
  forwardArc(center: LatLon, radius: number, options: ArcOptions = {}): Path[] {
    return projectArc(this.chart(), center, radius, options);
  }

  /** Projects several lines, or a polygon with holes. By default edges are straight in latitude and longitude. */
  forwardShape(shape: readonly (readonly LatLon[])[], options: ShapeOptions = {}): Path[] {
    const chart = this.chart();
    const settings = { ...options, lineType: options.lineType ?? "latLon" };
    return shape.flatMap((places) => projectPlaces(chart, places, settings));
  }

  /** The places along paths of pixels. A path is broken where it leaves the map. */
  inverseShape(paths: readonly Path[]): LatLon[][] {
    return paths.flatMap((path) => {
      const runs: LatLon[][] = [[]];
      for (const { x, y } of path) {
        const place = this.inverse(x, y);
        if (place) runs[runs.length - 1].push(place);
        else runs.push([]);
      }
      return runs.filter((run) => run.length > 0);
    });
  }

  /** Warps a picture between two corners onto the map. The result knows its `left` and `top`; null if out of view. */
  forwardRaster(northWest: LatLon, southEast: LatLon, image: Canvas, mode: ScaleMode = "smooth"): Canvas | null {
    const warp = new ImageWarp(this, image, placeInBounds(boundsBetween(northWest, southEast)), mode);
    return warp.within({ left: 0, top: 0, width: this.width, height: this.height });
  }

  /**
   * The scale at which a box just fits a view that is centred on its middle, or the part of the view between two
   * pixels. It is not held between the limits.
   */
  getScale(northWest: LatLon, southEast: LatLon, topLeft?: Point, bottomRight?: Point): number {
    const bounds = boundsBetween(northWest, southEast);
    const room = topLeft || bottomRight ? roomBetween(topLeft, bottomRight) : this;
    const { domain, scaleStops } = this.chart();
    if (domain.kind === "plane") {
      const box = boxAround([cornersOf(bounds).map(({ lat, lon }) => this.forward(lat, lon))]);
      return this.scale * Math.max(box.width / room.width, box.height / room.height);
    }
    const trial = this.clone();
    trial.setCenter(centerOf(bounds));
    if (!scaleStops) return trial.scale * shareOfRoom(trial, bounds, room);
    // The limits are moved out of the way, but whether there is an upper one may change the steps.
    trial.setMaxScale(Infinity);
    trial.setMinScale(scaleStops[0]);
    if (this.maxScale !== Infinity) trial.setMaxScale(Number.MAX_VALUE);
    return leastFittingScale((scale) => {
      trial.setScale(scale);
      return shareOfRoom(trial, bounds, room);
    }, scaleStops);
  }

  /** Moves the centre some degrees of arc along a rhumb line; by default, as far as the edge of the view. */
  pan(azimuth: number, arc?: number): void {
    const east = sin(checkFinite("azimuth", azimuth) * RADIANS);
    const north = cos(azimuth * RADIANS);
    const { center } = this;
    if (this.chart().domain.kind === "plane") {
      const view = this.visibleBounds;
      arc ??= hypot(view.east - view.west, view.north - view.south) / 4;
      return this.setCenter({ lat: center.lat + arc * north, lon: center.lon + arc * east });
    }
    if (arc === undefined) arc = arcToEdge(this, ...this.screenDirection(east, -north));
    this.setCenter(rhumbDestination(center, checkFinite("arc", arc), azimuth));
  }

  /** Pans north. */
  panN(arc?: number): void {
    this.pan(0, arc);
  }

  /** Pans north-east. */
  panNE(arc?: number): void {
    this.pan(45, arc);
  }

  /** Pans east. */
  panE(arc?: number): void {
    this.pan(90, arc);
  }

  /** Pans south-east. */
  panSE(arc?: number): void {
    this.pan(135, arc);
  }

  /** Pans south. */
  panS(arc?: number): void {
    this.pan(180, arc);
  }

  /** Pans south-west. */
  panSW(arc?: number): void {
    this.pan(-135, arc);
  }

  /** Pans west. */
  panW(arc?: number): void {
    this.pan(-90, arc);
  }

  /** Pans north-west. */
  panNW(arc?: number): void {
    this.pan(-45, arc);
  }

  /** Whether another projection is of the same kind, with the same settings. */
  equals(other: unknown): boolean {
    return other instanceof Projection && other.projectionID === this.projectionID;
  }

  /** A number that is the same for equal projections. */
  hashCode(): number {
    return hashBytes(new TextEncoder().encode(this.projectionID));
  }

  /** The projection's ID. */
  toString(): string {
    return this.projectionID;
  }
}

function boundsBetween(first: LatLon, second: LatLon): Bounds {
  const south = Math.min(first.lat, second.lat);
  const north = Math.max(first.lat, second.lat);
  for (const edge of [first.lon, south, second.lon, north]) checkFinite("corner coordinate", edge);
  return { west: first.lon, south, east: second.lon, north };
}

/** The arc from the centre to the edge of the view in a direction on the screen, or to the map's edge if nearer. */
function arcToEdge(view: Projection, dx: number, dy: number): number {
  const { center, width, height } = view;
  for (let reach = 1;; reach *= RETREAT) {
    const edge = view.inverse((width >> 1) * (1 + reach * dx), (height >> 1) * (1 + reach * dy));
    if (edge || reach < LEAST_REACH) return rhumbArc(center, edge ?? center);
  }
}

function cornersOf({ west, south, east, north }: Bounds): LatLon[] {
  return [south, north].flatMap((lat) => [{ lat, lon: west }, { lat, lon: east }]);
}

/** The share of some room that a box takes, with its middle in the middle of the room. */
function shareOfRoom(view: Projection, bounds: Bounds, room: Room): number {
  const middle = centerOf(bounds);
  const box = pixelExtentOf(view, bounds);
  const { x, y } = view.forward(middle.lat, middle.lon);
  const reach = (from: number, size: number, at: number) => 2 * Math.max(at - from, from + size - at);
  return Math.max(reach(box.left, box.width, x) / room.width, reach(box.top, box.height, y) / room.height);
}

/** The degrees of a pole or the dateline, if one of some pairs of radians is there. In 32 bits, both lie a hair past. */
function limitAt(pairs: ArrayLike<number>, index: number): number | undefined {
  const limit = index % 2 === 0 ? 90 : 180;
  const excess = Math.abs(pairs[index]) - limit * RADIANS;
  return excess >= 0 && excess < FLOAT32_SLACK ? Math.sign(pairs[index]) * limit : undefined;
}

function pairCount(numbers: ArrayLike<number>): number {
  if (numbers.length % 2 === 0) return numbers.length / 2;
  throw new OptionError(`Cannot take ${numbers.length} numbers as pairs of latitude and longitude: one is left over`);
}

function toPlaces(places: readonly LatLon[] | ArrayLike<number>): readonly LatLon[] {
  if (typeof places[0] !== "number") return places as readonly LatLon[];
  const numbers = places as ArrayLike<number>;
  return Array.from({ length: pairCount(numbers) }, (_, i) => ({ lat: numbers[2 * i], lon: numbers[2 * i + 1] }));
}

/**
 * Gives a clone the public fields of its original, among them those that a subclass added. Functions are left, since
 * they may be bound to the original, and so is the projection inside a wrapper, which is cloned on its own.
 */
export function copyFields<T extends object>(original: T, copy: T): T {
  for (const [key, value] of Object.entries(original)) {
    if (key !== "inner" && typeof value !== "function") Reflect.set(copy, key, value);
  }
  return copy;
}
