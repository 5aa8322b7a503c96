import { concatBytes } from "../../base/bytes.ts";
import { escapeMarkup } from "../../base/text.ts";
import type { Feature, Geometry } from "../../geo/Feature.ts";
import { fade } from "../../image/color.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import { featuresOf } from "./geojson.ts";
import { colorElement, element, geometryMarkup, xmlText } from "./kmlMarkup.ts";
import { propertiesOf } from "./simplestyle.ts";

/** The shape of a marker. */
export type IconShape = "circle" | "square" | "triangle";

/** A feature for a document. With `hidesName` it goes without a name, which then stays among its data. */
export type Placemark = Feature & { readonly hidesName?: boolean };

type Properties = ReturnType<typeof propertiesOf>;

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
  readonly #lines: string[] = [];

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
      this.add(this.#placemark(feature, geometry, given[feature.number - 1]));
    }
  }

  /** The whole document, in UTF-8. */
  toBytes(): Uint8Array {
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
    const encoder = new TextEncoder();
    return concatBytes(lines.map((line) => encoder.encode(`${line}\n`)));
  }

  #contents(): string[] {
    const styles = Array.from(this.#styleIDs, ([style, id]) => `<Style id="${id}">${style}</Style>`);
    const hidesGround = this.#ground.length > 0 && styles.length > MAX_STYLES_BEFORE_GROUND;
    if (!hidesGround) return [...styles, ...this.#ground, ...this.#lines];
    // KML wants a document's styles before its features, so they move into a document of their own.
    return [...this.#ground, `<Document>${element("name", "Shapes")}`, ...styles, ...this.#lines, "</Document>"];
  }

  #placemark(feature: ParsedFeature, geometry: string, { hidesName }: Placemark): string {
    const properties = propertiesOf(feature, SOURCE, {});
    const nameKey = hidesName ? undefined : ["title", "name"].find((key) => properties.text(key));
    const name = nameKey ? properties.text(nameKey)! : String(feature.id ?? "");
    const description = properties.text("description");
    return element(
      "Placemark",
      name && !hidesName ? element("name", xmlText(name)) : "",
      // Viewers read a description as HTML, so it is escaped for that as well.
      description ? element("description", xmlText(xmlText(description))) : "",
      element("styleUrl", `#${this.#styleID(feature, properties)}`),
      dataOf(feature, nameKey),
      geometry,
    );
  }

  #styleID({ points, lines, polygons }: ParsedFeature, properties: Properties): string {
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
