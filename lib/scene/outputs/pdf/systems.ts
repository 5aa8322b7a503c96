// Coordinate systems as a geospatial PDF states them. The WKT is Esri's, which is what field apps read.
import { Ellipsoid } from "../../../geo/Ellipsoid.ts";

/** A system that a PDF can state. */
export interface PDFSystem {
  readonly wkt: string;
  readonly epsg?: number;
}

type Parameters = Record<string, number>;

const DEGREES = 'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]';
const WGS_84 = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],${DEGREES}]`;
const UTM_CODE = /^EPSG:32([67])(0[1-9]|[1-5]\d|60)$/;
const NO_FALSE_ORIGIN = { False_Easting: 0, False_Northing: 0 };

/** The PROJ strings that Hypso's own projections give. Any other may be on a datum that is not the map's. */
const OWN_FORM =
  /^\+proj=(lcc|ortho|gnom|merc|utm)( \+(lat_[012]|lon_0|[xy]_0|zone|R|a|rf)=\S+| \+south| \+datum=WGS84)*$/;

/** The system of a projection's `crs`, if its latitudes and longitudes are the map's own and a PDF can state it. */
export function pdfSystemOf(crs: string, centralMeridian = 0): PDFSystem | undefined {
  if (crs === "EPSG:4326") return { wkt: WGS_84, epsg: 4326 };
  if (crs === "EPSG:3857") return webMercator(centralMeridian);
  const utm = crs.match(UTM_CODE);
  if (utm) return { wkt: utmText(Number(utm[2]), utm[1] === "6", WGS_84), epsg: Number(utm[0].slice("EPSG:".length)) };
  const method = crs.match(OWN_FORM)?.[1];
  return method ? { wkt: textOfProj(method, crs, centralMeridian) } : undefined;
}

function textOfProj(method: string, crs: string, centralMeridian: number): string {
  const given: Parameters = {};
  for (const [, name, value] of crs.matchAll(/\+(\w+)=(\S+)/g)) given[name] = Number(value);
  const earth = earthOf(given);
  if (method === "utm") return utmText(given.zone, !crs.includes("+south"), earth);
  if (method === "merc") {
    return planeText("Mercator", earth, {
      ...NO_FALSE_ORIGIN,
      Central_Meridian: centralMeridian,
      Standard_Parallel_1: 0,
    });
  }
  if (method === "lcc") {
    return planeText("Lambert_Conformal_Conic", earth, {
      False_Easting: given.x_0 ?? 0,
      False_Northing: given.y_0 ?? 0,
      Central_Meridian: given.lon_0 ?? 0,
      Standard_Parallel_1: given.lat_1,
      Standard_Parallel_2: given.lat_2 ?? given.lat_1,
      Latitude_Of_Origin: given.lat_0 ?? 0,
    });
  }
  const center = { Longitude_Of_Center: given.lon_0 ?? 0, Latitude_Of_Center: given.lat_0 ?? 0 };
  return planeText(method === "ortho" ? "Orthographic" : "Gnomonic", earth, { ...NO_FALSE_ORIGIN, ...center });
}

function earthOf({ R, a = R, rf = 0 }: Parameters): string {
  if (a === undefined) return WGS_84;
  const flattening = Number.isFinite(rf) ? rf : 0;
  if (a === Ellipsoid.WGS_84.radius && rf === Ellipsoid.WGS_84.inverseFlattening) return WGS_84;
  return `GEOGCS["GCS_unknown",DATUM["D_unknown",SPHEROID["unknown",${a},${flattening}]],${DEGREES}]`;
}

function webMercator(centralMeridian: number): PDFSystem {
  // Not every reader knows the web's sphere about another meridian.
  if (centralMeridian !== 0) return pdfSystemOf(`+proj=merc +R=${Ellipsoid.WGS_84.radius}`, centralMeridian)!;
  const parameters = { ...NO_FALSE_ORIGIN, Central_Meridian: 0, Standard_Parallel_1: 0, Auxiliary_Sphere_Type: 0 };
  const name = "WGS_1984_Web_Mercator_Auxiliary_Sphere";
  return { wkt: planeText("Mercator_Auxiliary_Sphere", WGS_84, parameters, name), epsg: 3857 };
}

function utmText(zone: number, isNorthern: boolean, earth: string): string {
  const name = `${earth === WGS_84 ? "WGS_1984_" : ""}UTM_Zone_${zone}${isNorthern ? "N" : "S"}`;
  return planeText("Transverse_Mercator", earth, {
    False_Easting: 500_000,
    False_Northing: isNorthern ? 0 : 10_000_000,
    Central_Meridian: 6 * zone - 183,
    Scale_Factor: 0.9996,
    Latitude_Of_Origin: 0,
  }, name);
}

function planeText(method: string, earth: string, parameters: Parameters, name = method): string {
  const listed = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  return `PROJCS["${name}",${earth},PROJECTION["${method}"],${listed},UNIT["Meter",1]]`;
}
