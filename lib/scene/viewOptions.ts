import { OptionError } from "../base/OptionError.ts";
import { type Bounds, checkBounds } from "../geo/bounds.ts";
import type { Place } from "../geo/parsePlace.ts";
import type { UTMOptions } from "../geo/UTMPoint.ts";
import type { ConeOptions } from "../proj/LambertConformal.ts";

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
  /** The default is "mercator", or on paper "utm" if the area is small enough. */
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
  /** A0 to A6, letter, legal, tabloid, or a size such as "300x400mm". It makes a sheet with a margin and a true scale. */
  paper?: string;
  /** Whether the paper lies on its long side. */
  landscape?: boolean;
  /** Whether to make a PDF of overlapping sheets at the `scale`: over the `bbox`, or else along the layers' routes. */
  pages?: boolean;
  /** The paper's dots to an inch. The default is 300. */
  dpi?: number;
  /** A date from 2025 to 2029, such as `"2026-06-21"`. A sheet then shows magnetic north as it is on that day. */
  declination?: string;
}

/** The refusal of a set of pages by an output that holds one picture. */
export function pagesNeedPDF(): OptionError {
  return new OptionError(
    (spell) => `Cannot use ${spell("pages")} here: only a PDF holds a set of sheets; write a file such as sheets.pdf`,
  );
}

/** Refuses a view that pages cannot be made from, and returns its scale. */
export function scaleOfPages({ scale, center }: View): number {
  if (center !== undefined) {
    throw new OptionError((spell) =>
      `Cannot use ${spell("pages")} with a centre: pages follow the routes, or cover the box that ${
        spell("bbox")
      } gives`
    );
  }
  if (scale !== undefined && scale > 0 && Number.isFinite(scale)) return scale;
  throw new OptionError((spell) =>
    `Cannot make ${spell("pages")} without a scale above 0: give one, such as ${spell("scale")} 25000`
  );
}

/** Reads and checks a box. */
export function toBounds([west, south, east, north]: BBox): Bounds {
  return checkBounds("bbox", { west, south, east, north });
}
