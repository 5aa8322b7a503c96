import { concatBytes } from "../../base/bytes.ts";
import { escapeMarkup } from "../../base/text.ts";
import type { Feature, Geometry, PolygonsFeature } from "../../geo/Feature.ts";
import { fade } from "../../image/color.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import { featuresOf } from "./geojson.ts";
import { colorElement, element, geometryMarkup, polygonsMarkup, xmlText } from "./kmlMarkup.ts";
import { propertiesOf } from "./simplestyle.ts";

/** The shape of a marker. */
export type IconShape = "circle" | "square" | "triangle";

/** A feature for a document. With `hidesName` it goes without a name, which then stays among its data. */
export type Placemark = Feature & { readonly hidesName?: boolean };

type Properties = ReturnType<typeof propertiesOf>;

/** A line of a document, which may come in pieces that are made only as it is written. */
type Line = string | Iterable<string>;

/** What a style depends on besides properties: which kinds of shape there are. */
type Shapes = Record<"points" | "lines" | "polygons", { readonly length: number }>;

const SOURCE = "(to be written as KML)";
const ALTITUDE_MODES = { sea: "absolute", ground: "relativeToGround" };
const ICON_SCALES = new Map([["small", 0.5], ["large", 1]]);
const USUAL_ICON_SCALE = 0.7;
// The defaults of simplestyle.
const SHAPE_GREY = 0xff555555;
const MARKER_GREY = 0xff7e7e7e;
/** ATAK looks for a ground overlay only among the first 500 tags, which this many styles cannot fill. */
const MAX_STYLES_BEFORE_GROUND = 16;
const STYLE_KEY = /^(stroke(-width|-opacity)?|fill(-opacity)?|marker-(color|size|symbol))$/;

/** A KML document that is being put together. Placemarks that look alike share a style. */
export class KMLDocument {
  /** The markers that its styles use. */
  readonly icons: Set<IconShape> = new Set();
  readonly #iconPath: (shape: IconShape) => string;
  readonly #name: string | undefined;
  readonly #description: string | undefined;
  readonly #styleIDs = new Map<string, string>();
  readonly #ground: string[] = [];
  readonly #lines: Line[] = [];

  constructor(iconPath: (shape: IconShape) => string, name?: string, description?: string) {
    this.#description = description;
    this.#iconPath = iconPath;
    this.#name = name;
  }

  /** Adds ground overlays, or a folder of them. They come before all else that is added. */
  addGround(markup: string): void {
    this.#ground.push(markup);
  }

  /** Adds an element, such as a screen overlay. */
  add(markup: string): void {
    this.#lines.push(markup);
  }

  /** Checks features, and adds a placemark for each. */
  addFeatures(features: Iterable<Placemark>, above: keyof typeof ALTITUDE_MODES = "sea"): void {
    const given = Array.from(features, (feature) => ({ type: "Feature", ...feature }));
    for (const feature of featuresOf({ type: "FeatureCollection", features: given }, SOURCE)) {
      const geometry = geometryMarkup(given[feature.number - 1].geometry as Geometry, ALTITUDE_MODES[above]);
      this.add(element("Placemark", this.#heading(feature, feature, given[feature.number - 1].hidesName), geometry));
    }
  }

  /** Adds a placemark whose polygons are not read until the document is written, and then only once. */
  addPolygons({ properties, geometry: { coordinates: polygons } }: PolygonsFeature): void {
    const [feature] = featuresOf({ type: "Feature", properties, geometry: null }, SOURCE);
    const heading = this.#heading(feature, { points: [], lines: [], polygons });
    this.#lines.push(placemarkPieces(heading, polygonsMarkup(polygons)));
  }

  /** The whole document, in UTF-8. */
  toBytes(): Uint8Array {
    const encoder = new TextEncoder();
    return concatBytes(Array.from(this.pieces(), (piece) => encoder.encode(piece)));
  }

  /** Its text, a piece at a time. */
  *pieces(): Generator<string> {
    const lines = [
      `<?xml version="1.0" encoding="UTF-8"?>`,
      `<kml xmlns="http://www.opengis.net/kml/2.2">`,
      `<Document>${this.#name ? element("name", xmlText(this.#name)) : ""}`,
      // A description is shown as HTML.
      ...this.#description ? [element("description", xmlText(escapeMarkup(this.#description)))] : [],
      ...this.#contents(),
      "</Document>",
      "</kml>",
    ];
    for (const line of lines) {
      if (typeof line === "string") yield `${line}\n`;
      else yield* line;
    }
  }

  #contents(): Line[] {
    const styles = Array.from(this.#styleIDs, ([style, id]) => `<Style id="${id}">${style}</Style>`);
    const hidesGround = this.#ground.length > 0 && styles.length > MAX_STYLES_BEFORE_GROUND;
    if (!hidesGround) return [...styles, ...this.#ground, ...this.#lines];
    // KML wants a document's styles before its features, so they move into a document of their own.
    return [...this.#ground, `<Document>${element("name", "Shapes")}`, ...styles, ...this.#lines, "</Document>"];
  }

  /** What a placemark has before its geometry. */
  #heading(feature: ParsedFeature, shapes: Shapes, hidesName = false): string {
    const properties = propertiesOf(feature, SOURCE, {});
    const nameKey = hidesName ? undefined : ["title", "name"].find((key) => properties.text(key));
    const name = nameKey ? properties.text(nameKey)! : String(feature.id ?? "");
    const description = properties.text("description");
    return [
      name && !hidesName ? element("name", xmlText(name)) : "",
      // Viewers read a description as HTML, so it is escaped for that as well.
      description ? element("description", xmlText(xmlText(description))) : "",
      element("styleUrl", `#${this.#styleID(shapes, properties)}`),
      dataOf(feature, nameKey),
    ].join("");
  }

  #styleID({ points, lines, polygons }: Shapes, properties: Properties): string {
    const style = [
      points.length > 0 ? this.#markerStyle(properties) : "",
      lines.length + polygons.length > 0 ? lineStyle(properties) : "",
      polygons.length > 0 ? fillStyle(properties) : "",
    ].join("");
    if (!this.#styleIDs.has(style)) this.#styleIDs.set(style, `style${this.#styleIDs.size + 1}`);
    return this.#styleIDs.get(style)!;
  }

  #markerStyle({ text, color }: Properties): string {
    const symbol = text("marker-symbol")?.toLowerCase();
    const tint = colorElement(color("marker-color", MARKER_GREY));
    if (symbol === "none") return element("IconStyle", element("scale", 0), "<Icon/>") + element("LabelStyle", tint);
    const shape = symbol === "square" || symbol === "triangle" ? symbol : "circle";
    this.icons.add(shape);
    const scale = ICON_SCALES.get(text("marker-size")?.toLowerCase() ?? "") ?? USUAL_ICON_SCALE;
    return element("IconStyle", tint, element("scale", scale), element("Icon", element("href", this.#iconPath(shape))));
  }
}

function* placemarkPieces(heading: string, geometry: Iterable<string>): Generator<string> {
  yield `<Placemark>${heading}`;
  yield* geometry;
  yield "</Placemark>\n";
}

function lineStyle({ color, number }: Properties): string {
  const stroke = fade(color("stroke", SHAPE_GREY), number("stroke-opacity", 1, 1));
  const width = number("stroke-width", 2, 1000);
  // Viewers draw a line of no width as a hairline.
  return element("LineStyle", colorElement(width > 0 ? stroke : 0), element("width", width));
}

function fillStyle({ color, number }: Properties): string {
  const fill = fade(color("fill", SHAPE_GREY), number("fill-opacity", 0.6, 1));
  return element("PolyStyle", colorElement(fill), element("fill", fill >>> 24 ? 1 : 0));
}

/** The properties that the placemark does not hold in some other way. */
function dataOf({ properties }: ParsedFeature, nameKey: string | undefined): string {
  const data = Object.entries(properties).flatMap(([key, value]) => {
    if (key === nameKey || key === "description" || STYLE_KEY.test(key) || (value ?? null) === null) return [];
    const text = typeof value === "object" ? JSON.stringify(value) : String(value);
    return [`<Data name="${xmlText(key)}">${element("value", xmlText(text))}</Data>`];
  });
  return data.length > 0 ? element("ExtendedData", data.join("")) : "";
}
