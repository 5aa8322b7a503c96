/** A coordinate system that pictures or features can be placed in. */
export type NamedSystem =
  | { kind: "degrees" }
  | { kind: "web-mercator" }
  | { kind: "utm"; zone: number; northern: boolean };

/** Longitude and latitude on datums that lie within about two metres of WGS 84. */
const DEGREE_CODES = new Set([
  ...[4326, 4979], // WGS 84
  ...[4269, 4152, 4759, 6318, 4617], // NAD83
  ...[4258, 4937, 4171], // ETRS89, RGF93
  ...[4283, 7844, 4167], // GDA94, GDA2020, NZGD2000
  4674, // SIRGAS 2000
]);
const WEB_MERCATOR_CODES = new Set([3857, 3785, 900913, 102100]);
/** In each series a zone's code is `base` plus its number. */
const UTM_SERIES = [
  { base: 32600, first: 1, last: 60, northern: true }, // WGS 84
  { base: 32700, first: 1, last: 60, northern: false },
  { base: 26900, first: 1, last: 23, northern: true }, // NAD83
  { base: 25800, first: 28, last: 37, northern: true }, // ETRS89
];
const UTM = { zones: 60, zoneWidth: 6, scale: 0.9996, falseEasting: 500_000, southernFalseNorthing: 10_000_000 };
const DEGREES: NamedSystem = { kind: "degrees" };

/** The same datums by name, in capitals with no spaces or punctuation. */
const NEAR_WGS84 =
  /^D?(WGS(19)?84|WORLDGEODETICSYSTEM1984|NAD(19)?83|NORTHAMERICAN(DATUM)?1983|ETRS(19)?89|EUROPEANTERRESTRIALREFERENCESYSTEM1989|UNKNOWNBASEDON(WGS84|GRS(19)?80)ELLIPSOID)/;

/** What each parameter of a PROJ string may be, if the system is to be plain degrees or UTM near WGS 84. */
const PROJ_PARAMETERS = new Map([
  ["proj", /^(longlat|latlong|lonlat|latlon|utm)$/],
  ["datum", /^(wgs84|nad83)$/],
  ["ellps", /^(wgs84|grs80)$/],
  ["towgs84", /^[-0.,]+$/],
  ["pm", /^(0|greenwich)$/],
  ["units", /^m$/],
  ["zone", /^\d+$/],
  ["type", /^crs$/],
  ["south", /^$/],
  ["no_defs", /^$/],
  ["wktext", /^$/],
]);

/** Recognises a coordinate system from a code, a URN, a URL, a common name, a PROJ string or WKT. */
export function systemNamed(name: string): NamedSystem | undefined {
  const text = name.trim();
  if (/^\w+\s*\[/.test(text)) return systemOfWKT(horizontalPart(text));
  if (/\bproj=/i.test(text)) return systemOfProj(text.toLowerCase());
  if (/CRS:?8(4h?|3)\/?$|^(WGS ?(19)?84|NAD ?83|ETRS ?89)$/i.test(text)) return DEGREES;
  return systemOfCode(codeIn(text));
}

/** The EPSG code in a name, after any version. Of a system with heights, it is that of the horizontal part. */
export function codeIn(name: string): number | undefined {
  const code = name.match(
    /(?:^|(?:EPSG|ESRI)(?:\.xml)?(?:[:/][\d.]{0,10}(?=[:/]\d))?[\s:/#_]{0,3})(\d{4,6})(?![\d.])/i,
  );
  return code ? Number(code[1]) : undefined;
}

/** The WKT in a GeoTIFF's citation, where ArcGIS, GDAL and Hypso put a system that the other keys cannot state. */
export function wktInKeys(keys: Record<number, unknown>): string | undefined {
  return Object.values(keys).join("|").match(/ESRI PE String = (\w+\s*\[[^|]*)/)?.[1].trim();
}

function systemOfCode(code: number | undefined): NamedSystem | undefined {
  if (code === undefined) return undefined;
  if (DEGREE_CODES.has(code)) return DEGREES;
  if (WEB_MERCATOR_CODES.has(code)) return { kind: "web-mercator" };
  const series = UTM_SERIES.find(({ base, first, last }) => code >= base + first && code <= base + last);
  return series && { kind: "utm", zone: code - series.base, northern: series.northern };
}

function utmZone(zone: number, northern: boolean): NamedSystem | undefined {
  return Number.isInteger(zone) && zone >= 1 && zone <= UTM.zones ? { kind: "utm", zone, northern } : undefined;
}

function systemOfProj(text: string): NamedSystem | undefined {
  const parameters = new Map<string, string>();
  for (const word of text.split(/\s+/)) {
    const [key, value = ""] = word.replace(/^\+/, "").split("=");
    if (!PROJ_PARAMETERS.get(key)?.test(value)) return undefined;
    parameters.set(key, value);
  }
  if (parameters.get("proj") !== "utm") return DEGREES;
  return utmZone(Number(parameters.get("zone")), !parameters.has("south"));
}

/** The first system in WKT that joins one for places and one for heights. Other WKT is given back as it is. */
function horizontalPart(text: string): string {
  return text.match(/^COMP(?:D_CS|OUNDCRS)\[\s*"[^"]*"\s*,(.*?),\s*VERT(?:_CS|CRS)\[/is)?.[1].trim() ?? text;
}

function systemOfWKT(text: string): NamedSystem | undefined {
  // Only a code that closes the text is the whole system's; earlier ones are those of its parts.
  const code = text.match(/(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i)?.[1];
  const known = code && systemOfCode(Number(code));
  if (known) return known;

  const datum = text.match(/(?:DATUM|ENSEMBLE)\[\s*"([^"]*)"/i)?.[1] ?? "";
  const meridian = text.match(/PRIMEM\[\s*"[^"]*"\s*,([^,\]]*)/i)?.[1] ?? "0";
  const shift = text.match(/TOWGS84\[([^\]]*)/i)?.[1] ?? "0";
  if (!NEAR_WGS84.test(datum.toUpperCase().replace(/[^A-Z\d]/g, ""))) return undefined;
  if (Number(meridian) !== 0 || /[1-9]/.test(shift)) return undefined;
  if (/^GEOG(CS|CRS)\b/i.test(text)) {
    const isPlain = /UNIT\[\s*"degree/i.test(text) && !/CONVERSION|EXTENSION/i.test(text);
    return isPlain ? DEGREES : undefined;
  }

  // Esri's WKT has names and no codes.
  if (/^PROJCS\[\s*"WGS_1984_Web_Mercator_Auxiliary_Sphere"/i.test(text)) return { kind: "web-mercator" };
  return utmZoneOfWKT(text);
}

/** The zone that a projection's parameters amount to, whatever it is called. */
function utmZoneOfWKT(text: string): NamedSystem | undefined {
  const parameter = (name: string) => Number(text.match(new RegExp(`"${name}"\\s*,([^,\\]]*)`, "i"))?.[1]);
  const falseNorthing = parameter("false_northing");
  const isUTM = /PROJECTION\[\s*"Transverse_Mercator"/i.test(text) &&
    /UNIT\[\s*"met(er|re)"/i.test(text) &&
    parameter("scale_factor") === UTM.scale &&
    parameter("latitude_of_origin") === 0 &&
    parameter("false_easting") === UTM.falseEasting &&
    [0, UTM.southernFalseNorthing].includes(falseNorthing);
  const zone = (parameter("central_meridian") + 180) / UTM.zoneWidth + 0.5;
  return isUTM ? utmZone(zone, falseNorthing === 0) : undefined;
}
