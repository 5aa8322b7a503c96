import { DataError } from "../base/DataError.ts";
import { MEGABYTE, readText, statIfExists } from "../base/files.ts";
import { extensionOf, withExtension } from "../base/paths.ts";
import { escapeMarkup, parseNumber } from "../base/text.ts";
import { Length } from "../geo/Length.ts";
import { Mercator } from "../proj/Mercator.ts";
import type { CoordinateTransformation, Georeference } from "../proj/Projection.ts";
import { UTMProjection } from "../proj/UTMProjection.ts";

/** The path of a picture's world file by the usual rule: .pgw for .png, .jgw for .jpg. */
function worldFileOf(picture: string): string {
  const extension = extensionOf(picture) || ".png";
  return withExtension(picture, `.${extension[1]}${extension.at(-1)}w`);
}

/** The paths and texts of the two files from which GDAL and QGIS learn where a picture lies. */
export function sidecarsOf(picture: string, { crs, transform: t }: Georeference): [path: string, text: string][] {
  // A world file places the centre of the first pixel, and GDAL's own numbers its corner.
  const world = [t[1], t[4], t[2], t[5], t[0] + (t[1] + t[2]) / 2, t[3] + (t[4] + t[5]) / 2];
  const axes = crs === "EPSG:4326" ? "2,1" : "1,2";
  const xml = `<PAMDataset>
  <SRS dataAxisToSRSAxisMapping="${axes}">${escapeMarkup(crs)}</SRS>
  <GeoTransform>${t.join(", ")}</GeoTransform>
</PAMDataset>
`;
  return [[worldFileOf(picture), `${world.join("\n")}\n`], [`${picture}.aux.xml`, xml]];
}

/** Reads where a picture lies from its world file. Its coordinate system is `crs`, or that in its .aux.xml, or degrees. */
export function readWorldFile(
  picture: string,
  options: { width: number; worldFile?: string; crs?: string },
): { transform: Georeference["transform"]; coordinates?: CoordinateTransformation } {
  const usual = [worldFileOf(picture), `${picture}w`, withExtension(picture, ".wld")];
  const path = options.worldFile ??
    usual.flatMap((each) => [each, withExtension(each, extensionOf(each).toUpperCase())]).find(statIfExists);
  if (!path) {
    throw new DataError(`Cannot place picture "${picture}": there is no "${usual[0]}"; give its bbox`, {
      path: picture,
    });
  }
  const fail = (cause: string) => new DataError(`Cannot read world file "${path}": ${cause}`, { path });
  const numbers = readText(path, MEGABYTE).trim().split(/\s+/).map((word) => parseNumber(word.replace(",", ".")));
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) throw fail("it must hold six numbers, one to a line");
  const [a, d, b, e, x, y] = numbers;
  const crs = (options.crs ?? crsInSidecar(picture) ?? "EPSG:4326").toUpperCase();
  if (crs === "EPSG:4326" && (Math.abs(x) > 540 || Math.abs(y) > 91)) {
    throw fail(`its coordinates are not degrees; name their system, as in "crs": "EPSG:32633"`);
  }
  const transform = [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e] as const;
  if (crs === "EPSG:4326") return { transform };
  const [, hemisphere, zone] = crs.match(/^EPSG:32([67])(\d\d)$/) ?? [];
  // Mercator is cut opposite its centre, so the centre goes in the middle of the picture.
  const lon = zone ? 0 : Length.DECIMAL_DEGREE.fromMeters(x + a * options.width / 2);
  const view = { center: { lat: 0, lon }, scale: 1e6, width: 10, height: 10 };
  if (zone) {
    return {
      transform,
      coordinates: new UTMProjection({ ...view, zone: +zone, northern: hemisphere === "6" }).getGCTForProjection(),
    };
  }
  if (crs !== "EPSG:3857") {
    throw fail(`its coordinate system is not EPSG:4326, EPSG:3857 or a UTM zone; convert it with gdalwarp`);
  }
  return { transform, coordinates: new Mercator(view).getGCTForProjection() };
}

function crsInSidecar(picture: string): string | undefined {
  if (!statIfExists(`${picture}.aux.xml`)) return undefined;
  const system = readText(`${picture}.aux.xml`, MEGABYTE).match(/<SRS[^>]*>([^<]*)/)?.[1].trim();
  const code = system?.match(/EPSG\W+(\d+)\W*$/)?.[1];
  return code ? `EPSG:${code}` : system;
}
