/** Longitude, latitude and perhaps an altitude. */
export type Position = readonly number[];

/** The coordinates of a MultiPolygon on the ground, which need not all be in memory at once. Each ring is closed. */
export interface LazyPolygons extends Iterable<Iterable<Iterable<Position>>> {
  /** How many polygons there are. */
  readonly length: number;
}

/** A feature with such coordinates, which are known to be valid. */
export interface PolygonsFeature {
  readonly properties: object;
  readonly geometry: { readonly coordinates: LazyPolygons };
}

/** A GeoJSON geometry that has been checked. */
export interface Geometry {
  readonly type: string;
  readonly coordinates?: readonly unknown[];
  readonly geometries?: readonly (Geometry | null)[];
}

/** A GeoJSON feature, whose simplestyle properties say how it looks. Writers check its geometry. */
export interface Feature {
  /** Always "Feature". */
  readonly type?: string;
  /** Names the feature if it has no `title` or `name`. */
  readonly id?: unknown;
  /** Any GeoJSON geometry, or null. */
  readonly geometry: object | null;
  /** Its styles and its data. */
  readonly properties?: object | null;
}

/** Another name for {@link Feature}. */
export type KMLFeature = Feature;
