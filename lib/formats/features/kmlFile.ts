import { concatBytes } from "../../base/bytes.ts";
import { checkChoice } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import { deflateRaw } from "../../codecs/png/deflateRaw.ts";
import { encodeRows, pngEnd, pngStart } from "../../codecs/png/encode.ts";
import type { Feature, PolygonsFeature } from "../../geo/Feature.ts";
import { WRITTEN_REFERENCES } from "../../geo/verticalReference.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { Canvas } from "../../image/Canvas.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { ZipWriter } from "../../io/ZipWriter.ts";
import { Cartesian } from "../../proj/Cartesian.ts";
import { type IconShape, KMLDocument } from "./KMLDocument.ts";
import type { KMLOptions } from "./write/FeatureWriter.ts";

/** A bare KML can hold no pictures, so it names Google Earth's own white ones. */
const STOCK_ICONS: Record<IconShape, string> = {
  circle: "http://maps.google.com/mapfiles/kml/shapes/placemark_circle.png",
  square: "http://maps.google.com/mapfiles/kml/shapes/placemark_square.png",
  triangle: "http://maps.google.com/mapfiles/kml/shapes/triangle.png",
};
const ICON_SIDE = 32;
const ICON_RADIUS = 11;
/** The kind of pixel that has colour. */
const COLORED = 2;

/** Where a KMZ keeps the picture of a marker. */
export function iconInKMZ(shape: IconShape): string {
  return `files/${shape}.png`;
}

/** Writes features to a .kml or .kmz file, or as KML to standard output. */
export function saveKML(features: Iterable<Feature>, path: string, { name, above = "sea" }: KMLOptions): void {
  const extension = path === "-" ? ".kml" : extensionOf(path);
  if (extension !== ".kml" && extension !== ".kmz") {
    throw new OptionError(`Cannot write KML to "${path}": name it .kml or .kmz`);
  }
  checkChoice("reference for altitudes", above, WRITTEN_REFERENCES);
  using output = new OutputFile(path);
  const document = new KMLDocument(extension === ".kmz" ? iconInKMZ : (shape) => STOCK_ICONS[shape], name);
  document.addFeatures(features, above);
  if (extension === ".kmz") startKMZ(document, output).finish();
  else output.write(document.toBytes());
  output.commit();
}

/** The text of a .kml of polygons, a piece at a time. */
export function kmlOfPolygons(features: readonly PolygonsFeature[], name: string): Iterable<string> {
  const document = new KMLDocument((shape) => STOCK_ICONS[shape], name);
  for (const feature of features) document.addPolygons(feature);
  return document.pieces();
}

/** Begins a KMZ with its document, which must come first, and its markers. The caller adds the rest, and finishes it. */
export function startKMZ(document: KMLDocument, output: OutputFile): ZipWriter {
  const zip = new ZipWriter(output);
  const bytes = document.toBytes();
  zip.add("doc.kml", bytes, deflateRaw(bytes));
  for (const shape of document.icons) zip.add(iconInKMZ(shape), colorPNG(drawIcon(shape)));
  return zip;
}

/** A PNG that is RGB or RGBA even if it is grey, since those are the kinds that every viewer takes as a texture. */
export function colorPNG(canvas: Canvas): Uint8Array {
  const { kind, chunks, checksum } = encodeRows(canvas, COLORED);
  return concatBytes([pngStart(canvas.width, canvas.height, kind), ...chunks, pngEnd(checksum)]);
}

/** It is white, since a viewer multiplies it by the marker's colour. */
function drawIcon(shape: IconShape): Canvas {
  const canvas = new Canvas(ICON_SIDE, ICON_SIDE);
  const middle = ICON_SIDE / 2;
  const marker = new OMPoint({ x: middle, y: middle, radius: ICON_RADIUS, shape, fillColor: "white", lineWidth: 2 });
  marker.generate(new Cartesian({ center: { lat: 0, lon: 0 }, scale: 1, width: ICON_SIDE, height: ICON_SIDE }));
  marker.render(canvas);
  return canvas;
}
