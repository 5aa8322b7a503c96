// The formats that users bring and Hypso does not read. When one gets a reader, its row goes.
import { latin1 } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import { decodeText } from "../base/decodeText.ts";

/** A format that is recognised only to say what to do about it. */
export interface UnreadFormat {
  /** What follows "it is". */
  readonly name: string;
  /** Matches the ends of its files' names. */
  readonly ending?: RegExp;
  /** Matches the start of its files, and of none that are read. */
  readonly signature?: RegExp;
  readonly wayOut: string;
  /** Whether a search for heights should say that it passed over such a file. */
  readonly mayHoldHeights?: boolean;
}

const GRID = { wayOut: "convert it to a GeoTIFF with gdal_translate", mayHoldHeights: true };
const SHAPES = { wayOut: "convert it to GeoJSON with ogr2ogr -t_srs EPSG:4326" };
const ROUTE = { wayOut: "export its route as KML, GPX or CSV" };

/** Each format. Of two that match, the earlier is meant. */
const UNREAD_FORMATS: readonly UnreadFormat[] = [
  // Its first record has no keyword, but holds the corners as Fortran writes numbers.
  { name: "a USGS DEM", ending: /\.dem$/i, signature: /^[^\n{<]{500,740}( +-?\d*\.\d+[DE][+-]\d+){4}/i, ...GRID },
  { name: "an ERDAS Imagine raster", ending: /\.img$/i, signature: /^EHFA_HEADER_TAG/, ...GRID },
  { name: "a NetCDF file", ending: /\.nc4?$/i, signature: /^CDF[^ -~]\0/, ...GRID },
  { name: "a BAG of depths", ending: /\.bag$/i, ...GRID },
  { name: "an HDF or NetCDF-4 file", ending: /\.(hdf[45]?|h[45]|he5)$/i, signature: /^\x89HDF\r\n/, ...GRID },
  { name: "a JPEG 2000 raster", ending: /\.(jp2|j2k)$/i, signature: /^(\0{3}\fjP {2}|\xffO\xffQ)/, ...GRID },
  { name: "a Surfer or GMT grid", ending: /\.grd$/i, signature: /^DS(AA\s+\d|BB[^]{0,3}\0|RB[^]\0)/, ...GRID },
  { name: "an Arc/Info binary grid", ending: /w001001\.adf$/i, ...GRID },
  { name: "a SAGA grid", ending: /\.sdat$/i, ...GRID },
  { name: "a Binary Terrain grid", ending: /\.bt$/i, signature: /^binterr1\./, ...GRID },
  { name: "a BSQ or BIP raster", ending: /\.(bsq|bip)$/i, ...GRID },
  { name: "a NASADEM tile of floats", ending: /\.hgts$/i, ...GRID },
  {
    name: "a GeoPackage",
    ending: /\.gpkg$/i,
    signature: /^SQLite format 3\0[^]{52}GP/,
    wayOut: "convert a raster to a GeoTIFF with gdal_translate, or shapes to GeoJSON with ogr2ogr -t_srs EPSG:4326",
    mayHoldHeights: true,
  },
  {
    name: "a LAS or LAZ point cloud",
    ending: /\.la[sz]$/i,
    signature: /^LASF[^]{0,20}\0/,
    wayOut: "make a grid of its points first, as with PDAL",
    mayHoldHeights: true,
  },
  {
    name: "an archive other than a zip",
    ending: /\.(tar|tgz|7z|rar|bz2|xz|zst)$/i,
    signature: /^(BZh\d1AY|7z\xbc\xaf|\xfd7zXZ|Rar![^ -~]|[^]{256}\0ustar)/,
    wayOut: "unpack it first",
    mayHoldHeights: true,
  },
  { name: "a shapefile", ending: /\.(shp|shx|dbf)$/i, signature: /^\0\0'\n\0{20}/, ...SHAPES },
  { name: "a FlatGeobuf file", ending: /\.fgb$/i, signature: /^fgb[^ -~]fgb/, ...SHAPES },
  { name: "a GML file", ending: /\.gml$/i, ...SHAPES },
  { name: "a CAD drawing", ending: /\.(dxf|dwg)$/i, ...SHAPES },
  { name: "an OpenStreetMap file", ending: /\.osm(\.pbf)?$/i, signature: /^\s*(<\?[^>]*>\s*)?<osm\s/, ...SHAPES },
  { name: "a Garmin activity", ending: /\.(fit|tcx)$/i, signature: /^[^]{7}\0\.FIT/, ...ROUTE },
  { name: "a spreadsheet", ending: /\.(xls[xm]?|ods)$/i, wayOut: "save it as CSV" },
];

/** The unread format that a file's first bytes show. */
function unreadFormatOf(start: Uint8Array): UnreadFormat | undefined {
  const readings = [latin1(start, 0, start.length), decodeText(start)];
  return UNREAD_FORMATS.find(({ signature }) => readings.some((text) => signature?.test(text)));
}

/** The unread format that a file is named as, packed or not. */
export function unreadFormatNamed(path: string): UnreadFormat | undefined {
  const plain = path.replace(/\.gz$/i, "");
  return UNREAD_FORMATS.find(({ ending }) => ending?.test(plain));
}

/** Names a format, and says what to do about it. */
export function describeUnread({ name, wayOut }: UnreadFormat): string {
  return `${name}, a format that is not read; ${wayOut}`;
}

/** Refuses a file whose first bytes are those of an unread format. */
export function refuseUnreadContent(path: string, start: Uint8Array): void {
  const format = unreadFormatOf(start);
  if (format) throw new DataError(`Cannot read "${path}": it is ${describeUnread(format)}`, { path });
}

/** Refuses a file that is named as an unread format. It is for files whose content no reader has recognised. */
export function refuseUnreadName(path: string): void {
  const format = unreadFormatNamed(path);
  if (format) throw new DataError(`Cannot read "${path}": by its name it is ${describeUnread(format)}`, { path });
}

/** Says what a file that no reader recognises appears to be, and what to do about it. */
export function describeForeign(start: Uint8Array): string {
  if (start.length === 0) return "the file is empty; get it again";
  const format = unreadFormatOf(start);
  if (format) return `it is ${describeUnread(format)}`;
  const magic = latin1(start, 0, 64);
  if (/^(PK|.\x8b)/.test(magic)) return "it is a compressed archive; unpack it first";
  if (/^(\x89PNG|\xff\xd8\xff|GIF8|RIFF[^]{4}WEBP)/.test(magic)) {
    return "it is a picture; to draw it, make it an image layer of a scene";
  }
  if (magic.startsWith("%PDF-")) return "it is a PDF; give the data that it was made from";
  if (magic.startsWith("version https://git-lfs")) return "it is a Git LFS pointer; run git lfs pull";
  return describeMarkup(decodeText(start)) ?? "its content is of another kind; check that it is the right file";
}

/** Says what a text is, if it starts as HTML or XML does. */
export function describeMarkup(start: string): string | undefined {
  if (!start.trimStart().startsWith("<")) return undefined;
  const root = start.replace(/<!--.*?(-->|$)/gs, "").match(/<(?:!doctype\s+)?([\w.:-]{1,60})/i)?.[1];
  if (!root) return undefined;
  if (/^(html|head|body)$/i.test(root)) return "it is a web page, perhaps a sign-in form; download it again";
  if (/^(Error|(\w+:)?\w*ExceptionReport)$/.test(root)) return "it is a server's error message; download it again";
  return `it is XML with the root <${root}>; of XML, only GPX, KML and FPL are read, as shapes`;
}
