import type { ReadOptions } from "../base/listeners.ts";
import type { Place } from "../geo/LatLonPoint.ts";
import type { UTMOptions } from "../geo/UTMPoint.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Color } from "../image/color.ts";
import type { ConeOptions } from "../proj/LambertConformal.ts";
import type { Projection } from "../proj/Projection.ts";
import type { Layer } from "./Layer.ts";

/** A projection, as scenes and the command line name it. */
export type ProjectionName =
  | "mercator"
  | "llxy"
  | "cadrg"
  | "utm"
  | "lambert"
  | "orthographic"
  | "gnomonic"
  | "cartesian";

/** A box in degrees. A west greater than its east crosses the dateline. */
export type BBox = readonly [west: number, south: number, east: number, north: number];

/** What part of the Earth a picture shows. Whatever is left out is fitted to the layers. */
export interface View extends UTMOptions, ConeOptions {
  /** The default is "mercator". */
  projection?: ProjectionName;
  /** Width and height; a width alone; or "native", one pixel for each post. The default is 1024 on the long side. */
  size?: readonly [width: number, height: number] | number | "native";
  /** The place in the middle. */
  center?: Place;
  /** The denominator of the map scale. */
  scale?: number;
  /** A box to fit, in place of a centre and a scale. */
  bbox?: BBox;
  /** Degrees by which to turn the map clockwise. */
  rotate?: number;
}

/** The description of a picture. A scene file is the same object as JSON, with paths relative to the file. */
export interface Scene {
  /** Where editors find the JSON Schema. Rendering ignores it. */
  $schema?: string;
  /** By default, a Mercator view fitted to the layers. */
  view?: View | Projection;
  /** The colour under everything. The default is transparent. */
  background?: Color;
  /** What is drawn, from the bottom up. */
  layers: readonly (Layer | OMGraphic)[];
}

/** How the files of a scene are found and read. */
export interface SceneOptions extends ReadOptions {
  /** The folder that the paths in a scene object are relative to. The default is the working folder. */
  folder?: string;
}
