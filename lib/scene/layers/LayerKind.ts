import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import type { ParsedFeature } from "../../formats/features/FeatureFormat.ts";
import type { GeoJSONStyle } from "../../formats/features/simplestyle.ts";
import { type Bounds, boundsAt } from "../../geo/bounds.ts";
import { type Place, toLatLon } from "../../geo/parsePlace.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import type { Box } from "../../image/geometry.ts";
import { RADIANS } from "../../math/mod.ts";
import type { Course } from "../../proj/geometry/curves.ts";
import type { Note } from "../../questions/Question.ts";
import type { LegendKey, Page } from "../furniture/layout.ts";
import type { LayerContext } from "./LayerContext.ts";
import type { Schema, SchemaKit } from "./schemaKit.ts";

/** What a layer made, and what the scene needs to know of it. */
export interface BuiltLayer {
  readonly graphic: OMGraphic;
  /** Brings the graphic up to date for a page, before it is generated. */
  readonly fit?: (page: Page) => void | Promise<void>;
  /** The boxes of heights and pictures, which a view fits exactly. */
  readonly footprints?: readonly Bounds[];
  /** The boxes of shapes, which a view fits with a margin. */
  readonly shapeBounds?: readonly Bounds[];
  /** Its open lines, which a set of pages follows. */
  readonly routes?: readonly Course[];
  /** The boxes that a question's answer fills, which a set of pages covers. */
  readonly answerBounds?: readonly Bounds[];
  /** Its pictures of terrain, whose heights the layers above may use. */
  readonly terrains?: readonly OMTerrain[];
  /** What it reads as it is drawn. A scene keeps only those whose heights take hints. */
  readonly fetchers?: readonly Fetcher[];
  /** Its graphics that read heights wherever they are drawn, and that a far view of the world does without. */
  readonly ground?: readonly OMGraphic[];
  /** The colours that a legend explains, besides those of terrain. */
  readonly keys?: readonly LegendKey[];
  /** The unit of its contours, which spot heights above it follow. */
  readonly contourUnit?: "m" | "ft";
  /** Its posts, for the native size, if it is not terrain. */
  readonly lattice?: Lattice;
  /** What it writes, so that a letter that the font lacks gets a warning. */
  readonly texts?: readonly (string | undefined)[];
  /** What it draws in a sheet's margin, in the map's own points and within 13 of its neat line. */
  readonly margin?: (page: Page) => OMGraphic[];
  /** What it says below a sheet's map. */
  readonly notes?: (page: Page) => string[];
  /** What its answer assumed, if that is to be printed. */
  readonly assumptions?: readonly Note[];
  /** Its graphics that belong to the page and not to the ground. */
  readonly panels?: readonly PanelLayer[];
  /** Its graphics that were made from features, for formats that keep those as they are. */
  readonly featureSets?: readonly FeatureSet[];
}

/** A reader of heights that must be fetched. */
export interface Fetcher {
  readonly source: ElevationSource;
  /** Hints at what it will read for a window, or else for the whole view that is shown. */
  expect(window?: Box): void;
}

/** A title, legend or scale bar. */
export interface PanelLayer {
  readonly graphic: OMGraphic;
  /** Lays it out on some other page. */
  readonly compose: (page: Page) => OMGraphic[];
  /** Whether it is true only while the map keeps its size. */
  readonly needsScale?: boolean;
}

/** Features, with their style and the graphic that draws them. */
export interface FeatureSet extends GeoJSONStyle {
  readonly graphic: OMGraphic;
  readonly features: readonly ParsedFeature[];
}

/** One type of layer: the schema of its keys, and how it is built. */
export interface LayerKind<Keys> {
  /** A schema for each key, and for no other, so that the compiler keeps the two in step. */
  schema(kit: SchemaKit): Record<keyof Keys, Schema>;
  readonly required?: readonly (keyof Keys & string)[];
  /** Reads the layer's files, and makes its graphic. It changes nothing that it is given. */
  build(layer: Keys, context: LayerContext, buildMembers: MemberBuilder): BuiltLayer | Promise<BuiltLayer>;
}

/** Builds the layers inside a layer. */
export type MemberBuilder = (layers: readonly object[]) => Promise<BuiltLayer>;

/** A graphic's options, with its angle in degrees. */
export type Rotated<Options> = Omit<Options, "rotationAngle"> & {
  /** Degrees clockwise. */
  rotate?: number;
};

/** A layer whose graphics depend on the page. */
export function composed(compose: (page: Page) => OMGraphic[] | Promise<OMGraphic[]>): BuiltLayer {
  const graphic = new OMGraphicList();
  const fit = async (page: Page): Promise<void> => {
    const parts = await compose(page);
    graphic.clear();
    for (const part of parts) graphic.add(part);
  };
  return { graphic, fit };
}

/** A title, legend or scale bar. These belong to a whole picture, so tiles have none, and a sheet has its own. */
export function furniture(compose: (page: Page) => OMGraphic[], { needsScale = false } = {}): BuiltLayer {
  const built = composed((page) => page.tileArea || page.isSheet ? [] : compose(page));
  return { ...built, panels: [{ graphic: built.graphic, compose, needsScale }] };
}

/** A graphic that the view should show at some places. Those that are undefined are passed over. */
export function shapeAt(graphic: OMGraphic, places: readonly (Place | undefined)[]): BuiltLayer {
  const given = places.filter((place) => place !== undefined);
  return { graphic, shapeBounds: given.map((place) => boundsAt(toLatLon(place))) };
}

/** A layer's keys with its angle as a graphic takes it. */
export function inRadians<Keys extends { rotate?: number }>(layer: Keys): Keys & { rotationAngle: number } {
  return { ...layer, rotationAngle: (layer.rotate ?? 0) * RADIANS };
}
