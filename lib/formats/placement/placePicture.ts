// Finds where a picture lies on the Earth, from the files beside it.
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { extensionOf, withExtension } from "../../base/paths.ts";
import { parseNumber } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import { firstPresent, MEGABYTE, readText } from "../../io/files.ts";
import { worldFileOf } from "../../io/replaceFile.ts";
import { Mercator } from "../../proj/Mercator.ts";
import type { CoordinateTransformation } from "../../proj/Projection.ts";
import { UTMProjection } from "../../proj/UTMProjection.ts";
import { type NamedSystem, systemNamed } from "./crsName.ts";
import { auxiliaryOf, parseWorldFile, type Transform } from "./worldFile.ts";

/** An .aux.xml may also hold histograms and attribute tables. */
const MAX_AUXILIARY_BYTES = 16 * MEGABYTE;

/**
 * Reads where a picture lies from its world file, or else from its .aux.xml. Its coordinate system is `crs`, or that in
 * its .aux.xml, or degrees. `own` is what a GeoTIFF's tags say, which comes before a world file that was not named.
 */
export function readWorldFile(
  picture: string,
  options: {
    width: number;
    worldFile?: string;
    crs?: string;
    own?: { transform?: Transform; crs?: string };
    other?: CoordinateTransformation;
  },
): { transform: Transform; coordinates?: CoordinateTransformation } {
  const fail = (cause: string) => new DataError(`Cannot place picture "${picture}": ${cause}`, { path: picture });
  const worldFile = options.worldFile ?? (options.own?.transform ? undefined : findWorldFile(picture));
  const transform = worldFile
    ? parseWorldFile(readText(worldFile, MEGABYTE), worldFile)
    : transformInAuxiliary(picture) ?? options.own?.transform;
  if (!transform) {
    throw fail(`there is no "${worldFileOf(picture)}", and no GeoTransform in an .aux.xml; give its bbox`);
  }
  const [left, across, skewX, top, skewY, down] = transform;
  if (across * down === skewX * skewY) throw fail(`"${worldFile ?? auxiliaryOf(picture)}" gives its pixels no area`);

  if (options.other) return { transform, coordinates: options.other };
  const crs = options.crs ?? auxiliaryElement(picture, "SRS") ?? options.own?.crs ?? "EPSG:4326";
  const system = systemNamed(crs);
  if (!system) {
    const name = show(crs.match(/"([^"]*)"/)?.[1] ?? crs);
    throw fail(`its coordinate system, ${name}, is not known well enough; convert it with gdalwarp`);
  }
  if (system.kind !== "degrees") {
    return { transform, coordinates: coordinatesOf(system, left + across * options.width / 2) };
  }
  if (Math.abs(left + (across + skewX) / 2) > 540 || Math.abs(top + (skewY + down) / 2) > 91) {
    throw fail(`its coordinates are not degrees; name their system, as in "crs": "EPSG:32633"`);
  }
  return { transform };
}

/** A picture's system if it is a national grid or the like, whose datum is known well: `other` for `readWorldFile`. */
export async function otherSystemOf(
  picture: string,
  crs?: string,
  own?: { crs?: string; geoKeys?: Record<number, number | number[] | string> },
): Promise<CoordinateTransformation | undefined> {
  const named = crs ?? auxiliaryElement(picture, "SRS");
  const text = named ?? own?.crs;
  if (!text || systemNamed(text)) return undefined;
  const { buildSystem } = await import("./buildSystem.ts");
  const stated = !named && own?.geoKeys ? { geoKeys: own.geoKeys } : { text: text.trim() };
  const built = await buildSystem(stated).catch(() => undefined);
  if (!built || built.doubt) return undefined;
  return built.system ?? { forward: (lat, lon) => ({ x: lon, y: lat }), inverse: (x, y) => ({ lat: y, lon: x }) };
}

function coordinatesOf(system: NamedSystem, middleX: number): CoordinateTransformation {
  const view = { center: { lat: 0, lon: 0 }, scale: 1e6, width: 10, height: 10 };
  if (system.kind === "utm") {
    return new UTMProjection({ ...view, zone: system.zone, northern: system.northern }).getGCTForProjection();
  }
  // Mercator is cut opposite its centre, so the centre goes in the middle of the picture.
  const center = { lat: 0, lon: Length.DECIMAL_DEGREE.fromMeters(middleX) };
  return new Mercator({ ...view, center }).getGCTForProjection();
}

function findWorldFile(picture: string): string | undefined {
  const names = [worldFileOf(picture), `${picture}w`, withExtension(picture, ".wld")];
  return firstPresent(names.flatMap((path) => [path, withExtension(path, extensionOf(path).toUpperCase())]));
}

function transformInAuxiliary(picture: string): Transform | undefined {
  const numbers = auxiliaryElement(picture, "GeoTransform")?.split(",").map(parseNumber);
  if (!numbers) return undefined;
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    const path = auxiliaryOf(picture);
    throw new DataError(`Cannot read "${path}": its GeoTransform must be six numbers with commas between`, { path });
  }
  const [left, across, skewX, top, skewY, down] = numbers;
  return [left, across, skewX, top, skewY, down];
}

/** The text of an element in a picture's .aux.xml, unless it is absent or blank. */
function auxiliaryElement(picture: string, name: "SRS" | "GeoTransform"): string | undefined {
  const path = auxiliaryOf(picture);
  if (!firstPresent([path])) return undefined;
  const text = readText(path, MAX_AUXILIARY_BYTES).match(`<${name}(?:\\s[^<>]*)?>([^<]*)`)?.[1];
  return text?.replace(/&(quot|#34);/g, '"').trim() || undefined;
}
