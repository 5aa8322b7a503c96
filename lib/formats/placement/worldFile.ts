// The text of a world file, and of the .aux.xml that goes with it.
import { DataError } from "../../base/DataError.ts";
import { escapeMarkup, parseNumber } from "../../base/text.ts";
import { worldFileOf } from "../../io/replaceFile.ts";
import type { Georeference } from "../../proj/Projection.ts";

/** GDAL's six numbers. */
export type Transform = Georeference["transform"];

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
  return [[worldFileOf(picture), `${world.join("\n")}\n`], [auxiliaryOf(picture), xml]];
}

/** The transform in the text of a world file. */
export function parseWorldFile(text: string, path: string): Transform {
  const numbers = text.trim().split(/\s+/).map((word) => parseNumber(word.replace(",", ".")));
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw new DataError(`Cannot read world file "${path}": it must hold six numbers, one to a line`, { path });
  }
  const [across, skewY, skewX, down, x, y] = numbers;
  return [x - (across + skewX) / 2, across, skewX, y - (skewY + down) / 2, skewY, down];
}

/** The path of GDAL's notes on a picture. */
export function auxiliaryOf(picture: string): string {
  return `${picture}.aux.xml`;
}
