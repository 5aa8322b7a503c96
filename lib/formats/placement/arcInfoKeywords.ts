// The .prj of Arc/Info Workstation: a keyword and a value to a line, and then the projection's parameters.
import { show } from "../../base/checks.ts";
import type { Definition } from "./Definition.ts";
import { STATE_PLANES } from "./statePlanes.data.ts";

type Keywords = Record<string, string | undefined>;

const CONE = ["lat_1", "lat_2", "lon_0", "lat_0", "x_0", "y_0"];
/** PROJ's name for each projection, and for its parameters in the order of the file. */
const PROJECTIONS: Record<string, { method: string; parameters: readonly string[] }> = {
  ALBERS: { method: "aea", parameters: CONE },
  LAMBERT: { method: "lcc", parameters: CONE },
  TRANSVERSE: { method: "tmerc", parameters: ["k_0", "lon_0", "lat_0", "x_0", "y_0"] },
  MERCATOR: { method: "merc", parameters: ["lon_0", "lat_ts", "x_0", "y_0"] },
  POLYCONIC: { method: "poly", parameters: ["lon_0", "lat_0", "x_0", "y_0"] },
  POLAR: { method: "stere", parameters: ["lon_0", "lat_ts", "x_0", "y_0"] },
};
const DATUMS: Record<string, { earth: string; code: number }> = {
  WGS84: { earth: "+datum=WGS84", code: 4326 },
  NAD83: { earth: "+datum=NAD83", code: 4269 },
  NAD27: { earth: "+ellps=clrk66", code: 4267 },
  WGS72: { earth: "+ellps=WGS72", code: 4322 },
  GDA94: { earth: "+ellps=GRS80", code: 4283 },
  ED50: { earth: "+ellps=intl", code: 4230 },
  EUR: { earth: "+ellps=intl", code: 4230 },
};
const SPHEROIDS: Record<string, string> = {
  WGS84: "WGS84",
  GRS80: "GRS80",
  GRS1980: "GRS80",
  CLARKE1866: "clrk66",
  INT1909: "intl",
  INTERNATIONAL1909: "intl",
  AIRY: "airy",
  BESSEL: "bessel",
  KRASOVSKY: "krass",
};
const DEGREES_PER_UNIT: Record<string, number> = { DD: 1, DM: 1 / 60, DS: 1 / 3600 };
/** Arc/Info's foot is the US survey foot. */
const METERS_PER_UNIT: Record<string, number> = { METERS: 1, FEET: 1200 / 3937 };
const KEYWORD = /^(PROJECTION|ZONE|FIPSZONE|DATUM|SPHEROID|UNITS|ZUNITS|XSHIFT|YSHIFT|QUADRANT)$/;
const UTM_ZONES = 60;
const SOUTHERN_FALSE_NORTHING = 10_000_000;

/** Whether some text is a .prj of keywords. */
export function isArcInfo(text: string): boolean {
  return /^\s*Projection[ \t]+\w/im.test(text);
}

/** The system that the keywords describe. State Plane zones are looked up by their EPSG codes. */
export async function definitionOfArcInfo(
  text: string,
  lookUp: (code: number) => Promise<Definition>,
): Promise<Definition> {
  const [head, tail = ""] = text.toUpperCase().replace(/\/\*.*/g, "").split(/^\s*PARAMETERS\b/m);
  const keywords: Keywords = Object.fromEntries(linesOf(head).map((line) => line.split(/\s+/)));
  const unknown = Object.keys(keywords).find((word) => !KEYWORD.test(word));
  if (unknown) throw new Error(`its keyword ${show(unknown)} is not known`);
  if ((keywords.QUADRANT ?? "NE") !== "NE") throw new Error("of quadrants, only NE is read");
  const { earth, ...datum } = datumOf(keywords);
  const units = keywords.UNITS;
  if (keywords.PROJECTION === "GEOGRAPHIC") {
    checkShifts(keywords, 0);
    return { text: `+proj=longlat ${earth}`, unit: known(DEGREES_PER_UNIT, "unit", units ?? "DD"), ...datum };
  }
  // A number is how many units make a metre.
  const meters = Number(units) > 0 ? 1 / Number(units) : known(METERS_PER_UNIT, "unit", units ?? "METERS");
  if (keywords.PROJECTION === "STATEPLANE") {
    const zone = await lookUp(statePlaneOf(keywords));
    return { text: `${zone.text.replace(/ \+(to_meter|units)=\S+/g, "")} +to_meter=${meters}`, code: datum.code };
  }
  const plane = keywords.PROJECTION === "UTM" ? utmOf(keywords) : projectionOf(keywords, linesOf(tail).map(numberOf));
  return { text: `${plane} ${earth} +to_meter=${meters}`, ...datum };
}

function statePlaneOf(keywords: Keywords): number {
  const { FIPSZONE, DATUM, UNITS } = keywords;
  if (!FIPSZONE || !DATUM || !UNITS) throw new Error("State Plane needs a Fipszone, a Datum and Units");
  checkShifts(keywords, 0);
  return known(known(STATE_PLANES, "datum", DATUM), "zone", String(Number(FIPSZONE)));
}

function datumOf({ DATUM, SPHEROID }: Keywords): { earth: string; code?: number; doubt?: string } {
  if (DATUM && (DATUM in DATUMS || !SPHEROID)) return known(DATUMS, "datum", DATUM);
  if (SPHEROID) return { earth: `+ellps=${known(SPHEROIDS, "spheroid", SPHEROID)}` };
  return { ...DATUMS.WGS84, doubt: "A .prj names no datum, so WGS 84 is taken; if that is wrong, give --source-crs" };
}

function utmOf(keywords: Keywords): string {
  const zone = Number(keywords.ZONE);
  if (!Number.isInteger(zone) || zone === 0 || Math.abs(zone) > UTM_ZONES) throw new Error("it names no UTM zone");
  // The south is marked by a negative zone, or by its false northing as a shift.
  const isShifted = zone > 0 && Number(keywords.YSHIFT) === SOUTHERN_FALSE_NORTHING;
  checkShifts(keywords, isShifted ? SOUTHERN_FALSE_NORTHING : 0);
  const falseNorthing = zone < 0 || isShifted ? SOUTHERN_FALSE_NORTHING : 0;
  return `+proj=tmerc +lat_0=0 +lon_0=${6 * Math.abs(zone) - 183} +k_0=0.9996 +x_0=500000 +y_0=${falseNorthing}`;
}

function projectionOf(keywords: Keywords, values: readonly number[]): string {
  const { method, parameters } = known(PROJECTIONS, "projection", keywords.PROJECTION ?? "");
  checkShifts(keywords, 0);
  if (values.length !== parameters.length || values.some(Number.isNaN)) {
    throw new Error(`its projection, ${keywords.PROJECTION}, needs ${parameters.length} numbers as parameters`);
  }
  const pole = method === "stere" ? [`+lat_0=${values[parameters.indexOf("lat_ts")] < 0 ? -90 : 90}`] : [];
  return [`+proj=${method}`, ...pole, ...parameters.map((name, i) => `+${name}=${values[i]}`)].join(" ");
}

/** GDAL ignores shifts and Arc/Info applies them, so a file that has one is ambiguous. */
function checkShifts({ XSHIFT = "0", YSHIFT = "0" }: Keywords, expectedY: number): void {
  if (Number(XSHIFT) !== 0 || Number(YSHIFT) !== expectedY) throw new Error("its Xshift and Yshift are not read");
}

/** A number, or an angle as degrees, minutes and seconds. */
function numberOf(line: string): number {
  const [whole, minutes = 0, seconds = 0] = line.split(/\s+/).map((word) => Math.abs(Number(word)));
  return (line.startsWith("-") ? -1 : 1) * (whole + minutes / 60 + seconds / 3600);
}

function linesOf(text: string): string[] {
  return text.split(/[\r\n]+/).map((line) => line.trim()).filter((line) => /\w/.test(line));
}

function known<T>(table: Record<string, T>, kind: string, name: string): T {
  if (!Object.hasOwn(table, name)) throw new Error(`its ${kind}, ${show(name)}, is not read from Arc/Info's keywords`);
  return table[name];
}
