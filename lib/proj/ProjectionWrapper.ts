import type { LatLon } from "../geo/latLon.ts";
import type { Length } from "../geo/Length.ts";
import { type Place, toLatLon } from "../geo/parsePlace.ts";
import type { Point } from "../image/geometry.ts";
import type { Chart } from "./geometry/chart.ts";
import { type CoordinateTransformation, copyFields, type Georeference, Projection } from "./Projection.ts";

/** A projection that changes the places going into another, or the pixels coming out. Setters act on the inner one. */
export abstract class ProjectionWrapper extends Projection {
  /** The projection that does the work. */
  readonly inner: Projection;

  /** Wraps a projection, which is not copied. */
  constructor(inner: Projection) {
    super();
    this.inner = inner;
  }

  /** The place in the middle of the view. */
  get center(): LatLon {
    return this.placeOut(this.inner.center);
  }

  /** The inner projection's scale. */
  get scale(): number {
    return this.inner.scale;
  }

  /** The least that the scale can be. */
  get minScale(): number {
    return this.inner.minScale;
  }

  /** The most that the scale can be. */
  get maxScale(): number {
    return this.inner.maxScale;
  }

  /** Pixels across the view. */
  get width(): number {
    return this.inner.width;
  }

  /** Pixels down the view. */
  get height(): number {
    return this.inner.height;
  }

  /** The inner projection's rotation, in radians. */
  get rotationAngle(): number {
    return this.inner.rotationAngle;
  }

  /** The inner projection's unit. */
  get ucuom(): Length | undefined {
    return this.inner.ucuom;
  }

  /** Text that is the same for two projections only if they are equal. */
  get projectionID(): string {
    return [this.name, this.width, this.height, this.inner.projectionID].join(":");
  }

  /** The pixel of a place. */
  forward(lat: number, lon: number): Point {
    const place = this.placeIn({ lat, lon });
    return this.pixelOut(this.inner.forward(place.lat, place.lon));
  }

  /** The place at a pixel position, or null off the map. */
  inverse(x: number, y: number): LatLon | null {
    const pixel = this.pixelIn({ x, y });
    const place = this.inner.inverse(pixel.x, pixel.y);
    return place && this.placeOut(place);
  }

  /** Whether the inner projection can show a place. */
  isPlotable(lat: number, lon: number): boolean {
    return this.inner.isPlotable(lat, lon);
  }

  /** Moves the view. */
  setCenter(center: Place): void {
    this.inner.setCenter(this.placeIn(toLatLon(center)));
  }

  /** Zooms the view. */
  setScale(scale: number): void {
    this.inner.setScale(scale);
  }

  /** Replaces the least scale. */
  setMinScale(scale: number): void {
    this.inner.setMinScale(scale);
  }

  /** Replaces the greatest scale. */
  setMaxScale(scale: number): void {
    this.inner.setMaxScale(scale);
  }

  /** Resizes the view. */
  setSize(width: number, height: number): void {
    this.inner.setSize(width, height);
  }

  /** Sets the rotation, in radians. */
  setRotationAngle(angle: number): void {
    this.inner.setRotationAngle(angle);
  }

  /** The conversion between places and the inner projection's own coordinates. */
  getGCTForProjection(): CoordinateTransformation {
    const inner = this.inner.getGCTForProjection();
    return {
      forward: (lat, lon) => {
        const place = this.placeIn({ lat, lon });
        return inner.forward(place.lat, place.lon);
      },
      inverse: (x, y) => {
        const place = inner.inverse(x, y);
        return place && this.placeOut(place);
      },
    };
  }

  /** The coordinate system of the view, and where its pixels lie in it. */
  georeference(): Georeference {
    const { crs, transform: t } = this.inner.georeference();
    const [origin, right, down] = [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 0, y: 1 }].map((pixel) => this.pixelIn(pixel));
    const along = (first: number): [number, number, number] => [
      t[first] + origin.x * t[first + 1] + origin.y * t[first + 2],
      (right.x - origin.x) * t[first + 1] + (right.y - origin.y) * t[first + 2],
      (down.x - origin.x) * t[first + 1] + (down.y - origin.y) * t[first + 2],
    ];
    return { crs, transform: [...along(0), ...along(3)] };
  }

  /** A wrapper of this class around a clone of the inner projection. `setting` is the constructor's second argument. */
  protected cloneWith(setting?: unknown): this {
    const Wrapper = this.constructor as new (inner: Projection, setting: unknown) => this;
    return copyFields(this, new Wrapper(this.inner.clone(), setting));
  }

  /** A place as the inner projection knows it. Shapes are cut before this change, so it must be a small one. */
  protected placeIn(place: LatLon): LatLon {
    return place;
  }

  /** The reverse of `placeIn`. */
  protected placeOut(place: LatLon): LatLon {
    return place;
  }

  /** A pixel as the inner projection knows it. The change must be affine, or `georeference` will be wrong. */
  protected pixelIn(pixel: Point): Point {
    return pixel;
  }

  /** The reverse of `pixelIn`. */
  protected pixelOut(pixel: Point): Point {
    return pixel;
  }

  /** What clipping and resampling need to know. */
  protected chart(): Chart {
    const inner = Projection.chartOf(this.inner);
    const { width, height } = this;
    return { ...inner, width, height, toPixel: (place) => this.pixelOut(inner.toPixel(this.placeIn(place))) };
  }
}
