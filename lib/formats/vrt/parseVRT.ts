// What the XML of a VRT says. Whatever would change its values in a way that is not reproduced here is refused.
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { parseXML } from "../../codecs/xml/parseXML.ts";
import { attributeOf, childOf, childrenOf, textOf, walk, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import { parseGridValue } from "../esri/EsriHeader.ts";
import type { PixelTransform } from "../raster/Raster.ts";

/** A rectangle of pixels, whose edges may be fractions. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A part of a file, and where it goes. */
export interface VRTSource {
  readonly name: string;
  readonly isRelative: boolean;
  /** The size that the file had when the VRT was written. */
  readonly size?: { readonly width: number; readonly height: number };
  readonly from?: Rectangle;
  readonly to?: Rectangle;
  /** The value through which earlier sources show. */
  readonly noData?: number;
  readonly usesMask: boolean;
  readonly scale: number;
  readonly offset: number;
}

/** A mosaic of one band. */
export interface VRT {
  readonly width: number;
  readonly height: number;
  readonly transform: PixelTransform;
  readonly system?: string;
  /** The least and the greatest value of its samples, if they are whole numbers. */
  readonly wholeRange?: readonly [number, number];
  readonly noData?: number;
  readonly scale?: number;
  readonly offset?: number;
  readonly unit?: string;
  readonly holdsClasses: boolean;
  /** The later lie over the earlier. */
  readonly sources: readonly VRTSource[];
}

const MAX_SOURCES = 100_000;
const MAX_SIDE = 1 << 24;
const WHOLE_RANGES = new Map<string, readonly [number, number] | undefined>([
  ["Byte", [0, 255]],
  ["Int8", [-128, 127]],
  ["UInt16", [0, 65535]],
  ["Int16", [-32768, 32767]],
  ["UInt32", [0, 0xffffffff]],
  ["Int32", [-0x80000000, 0x7fffffff]],
  ["Float32", undefined],
  ["Float64", undefined],
]);
const SUBCLASSES = new Map([
  ["VRTWarpedDataset", "it is a warped VRT"],
  ["VRTDerivedRasterBand", "it has a derived band, with a pixel function"],
  ["VRTRawRasterBand", "it has a raw band"],
]);
const SOURCE_PART =
  /^(Source(Filename|Band|Properties)|(Src|Dst)Rect|NODATA|UseMaskBand|Scale(Offset|Ratio)|OpenOptions)$/;
/** The one option that gdalbuildvrt adds by itself, for a VRT within a VRT. */
const HARMLESS_OPTION = "ROOT_PATH";

/** The error for a VRT. */
export function vrtError(path: string, cause: string, wayOut = "convert it to a GeoTIFF with gdal_translate") {
  return new DataError(`Cannot read VRT "${path}": ${cause}; ${wayOut}`, { path });
}

/** The way out for a VRT that is damaged or out of date. */
export const BUILD_AGAIN = "build it again with gdalbuildvrt";

/** Reads the text of a VRT. */
export function parseVRT(text: string, path: string): VRT {
  const root = parseXML(
    text,
    (line, cause) => new DataError(`Cannot read "${path}", line ${line}: ${cause}`, { path }),
  );
  if (root.name !== "VRTDataset") throw vrtError(path, `its root is <${root.name}>`, "give a VRT of rasters");
  const band = onlyBand(root, path);
  const [width, height] = ["rasterXSize", "rasterYSize"].map((name) => Number(attributeOf(root, name)));
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
    throw vrtError(path, `its size is not from 1 to ${MAX_SIDE} pixels each way`, BUILD_AGAIN);
  }
  const terms = textOf(root, "GeoTransform")?.split(",").map((term) => parseGridValue(term.trim()) ?? NaN) ?? [];
  if (terms.length !== 6 || !terms.every(Number.isFinite)) {
    throw vrtError(path, "it has no GeoTransform of six numbers", "place it with gdalwarp");
  }
  const type = attributeOf(band, "dataType") ?? "Byte";
  if (!WHOLE_RANGES.has(type)) throw vrtError(path, `its samples are of the type ${show(type)}`);
  const sources = band.children.filter(({ name }) => name.endsWith("Source"));
  if (sources.length === 0 || sources.length > MAX_SOURCES) {
    throw vrtError(path, `it has ${sources.length} sources, and not from 1 to ${MAX_SOURCES}`, BUILD_AGAIN);
  }
  checkMask(childOf(root, "MaskBand") ?? childOf(band, "MaskBand"), sources, path);
  return {
    width,
    height,
    transform: [terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]],
    system: textOf(root, "SRS"),
    wholeRange: WHOLE_RANGES.get(type),
    noData: numberIn(band, "NoDataValue", path),
    scale: numberIn(band, "Scale", path),
    offset: numberIn(band, "Offset", path),
    unit: textOf(band, "UnitType"),
    holdsClasses: Boolean(childOf(band, "CategoryNames") ?? (type === "Byte" && childOf(band, "ColorTable"))),
    sources: sources.map((source) => sourceOf(source, path)),
  };
}

function onlyBand(root: XMLElement, path: string): XMLElement {
  const bands = childrenOf(root, "VRTRasterBand");
  for (const element of [root, ...bands]) {
    const kind = attributeOf(element, "subClass") ?? attributeOf(element, "subclass");
    if (kind && kind !== "VRTSourcedRasterBand") throw vrtError(path, SUBCLASSES.get(kind) ?? `it is a ${show(kind)}`);
  }
  if (bands.length === 1) return bands[0];
  throw vrtError(path, `it has ${bands.length} bands`, "choose that of the heights with gdal_translate -b");
}

/** The sources' own masks are always applied, so a mask that is made of them adds nothing. */
function checkMask(mask: XMLElement | undefined, sources: readonly XMLElement[], path: string): void {
  if (!mask) return;
  const names = new Set(sources.map((source) => textOf(source, "SourceFilename")));
  walk(mask, (element) => {
    const name = textOf(element, "SourceFilename");
    if (!name || (names.has(name) && textOf(element, "SourceBand")?.startsWith("mask"))) return true;
    throw vrtError(path, `it has a mask from ${show(name)}`);
  });
}

function sourceOf(element: XMLElement, path: string): VRTSource {
  const refusal = (cause: string) => vrtError(path, `the source on line ${element.line} ${cause}`);
  if (!["SimpleSource", "ComplexSource"].includes(element.name)) throw refusal(`is of the kind <${element.name}>`);
  const other = element.children.find(({ name }) => !SOURCE_PART.test(name));
  if (other) throw refusal(`has <${other.name}>, which is not applied`);
  if (childOf(element, "OpenOptions")?.children.some((option) => attributeOf(option, "key") !== HARMLESS_OPTION)) {
    throw refusal("has <OpenOptions>, which are not applied");
  }
  const band = textOf(element, "SourceBand") ?? "1";
  if (band !== "1") throw refusal(`takes band ${show(band)}, and only the first is read`);
  const file = childOf(element, "SourceFilename");
  if (!file?.text.trim()) throw refusal("names no file");

  const [from, to] = ["SrcRect", "DstRect"].map((name) => rectangleIn(element, name, path));
  if (!from !== !to) throw refusal("has only one of SrcRect and DstRect");
  const resampling = attributeOf(element, "resampling") ?? "nearest";
  if (from && to && !/^near/i.test(resampling) && isResampled(from, to)) {
    throw refusal(`is resampled by ${show(resampling)}, and only "nearest" is reproduced`);
  }
  const properties = childOf(element, "SourceProperties");
  const side = (name: string) => Number(attributeOf(properties!, name));
  // GDAL passes over these in a simple source.
  const complex = element.name === "ComplexSource" ? element : undefined;
  return {
    name: file.text.trim(),
    isRelative: (attributeOf(file, "relativeToVRT") ?? attributeOf(file, "relativetoVRT")) === "1",
    size: properties && { width: side("RasterXSize"), height: side("RasterYSize") },
    from,
    to,
    noData: numberIn(complex, "NODATA", path),
    usesMask: textOf(complex, "UseMaskBand") === "true",
    scale: numberIn(complex, "ScaleRatio", path) ?? 1,
    offset: numberIn(complex, "ScaleOffset", path) ?? 0,
  };
}

/** Whether the pixels of one rectangle do not fall on those of another. */
export function isResampled(from: Rectangle, to: Rectangle): boolean {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const misses = [to.width - from.width, to.height - from.height, dx - Math.round(dx), dy - Math.round(dy)];
  return misses.some((pixels) => Math.abs(pixels) > 0.01);
}

function rectangleIn(source: XMLElement, name: string, path: string): Rectangle | undefined {
  const element = childOf(source, name);
  if (!element) return undefined;
  const [x, y, width, height] = ["xOff", "yOff", "xSize", "ySize"].map((key) => Number(attributeOf(element, key)));
  if (Number.isFinite(x + y + width + height) && width > 0 && height > 0) return { x, y, width, height };
  throw vrtError(path, `the ${name} on line ${element.line} is no rectangle`, BUILD_AGAIN);
}

function numberIn(parent: XMLElement | undefined, name: string, path: string): number | undefined {
  const text = textOf(parent, name);
  if (text === undefined) return undefined;
  const value = parseGridValue(text);
  if (Number.isFinite(value) || (value !== undefined && /nodata/i.test(name))) return value;
  throw vrtError(path, `its ${name} is ${show(text)}, which is not a number`, BUILD_AGAIN);
}
