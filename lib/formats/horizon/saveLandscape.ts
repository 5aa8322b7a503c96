// A horizon as a landscape that Stellarium installs.
import { formatNumber } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { ZipWriter } from "../../io/ZipWriter.ts";
import { concatBytes } from "../../base/bytes.ts";
import { type Direction, formatHorizon, HORIZON_LAYOUTS } from "./layouts.ts";

/** What a landscape is made of. */
export interface Landscape {
  readonly name: string;
  /** The eye is in metres above sea level. */
  readonly observer: LatLon & { readonly eye: number };
  readonly horizon: readonly Direction[];
  readonly description: string;
}

const LIST = "horizon.txt";
/** Corners exactly on the meridian are reported to upset Stellarium's drawing, so all are turned by these degrees. */
const TURN = "0.00001";

/** Writes a zip of one folder, which holds landscape.ini and the list. */
export function saveLandscape(path: string, landscape: Landscape): void {
  // Stellarium tells landscapes apart by their folders.
  const folder = landscape.name.replace(/[^\p{L}\p{N}-]+/gu, "_");
  const parts: Uint8Array[] = [];
  const zip = new ZipWriter({ write: (bytes) => void parts.push(bytes) });
  const add = (name: string, text: string) => zip.add(`${folder}/${name}`, new TextEncoder().encode(text));
  add("landscape.ini", settingsOf(landscape));
  add(LIST, formatHorizon(landscape.horizon, HORIZON_LAYOUTS.stellarium));
  zip.finish();
  OutputFile.save(path, concatBytes(parts));
}

function settingsOf({ name, observer, horizon, description }: Landscape): string {
  const lowest = horizon.reduce((least, { angle }) => Math.min(least, angle), 0);
  return [
    "[landscape]",
    `name = ${quoted(name)}`,
    "author = Hypso",
    `description = ${quoted(description)}`,
    "type = polygonal",
    `polygonal_horizon_list = ${LIST}`,
    "polygonal_horizon_list_mode = azDeg_altDeg",
    `polygonal_angle_rotatez = ${TURN}`,
    "ground_color = 0.15,0.2,0.15",
    "horizon_line_color = 0.6,0.6,0.5",
    `minimal_altitude = ${Math.floor(lowest)}`,
    "",
    "[location]",
    "planet = Earth",
    `latitude = ${formatNumber(observer.lat, 6)}`,
    `longitude = ${formatNumber(observer.lon, 6)}`,
    `altitude = ${formatNumber(observer.eye, 0)}`,
    "",
  ].join("\n");
}

/** Outside quotes, a comma would make a list and a semicolon a comment. */
function quoted(text: string): string {
  return `"${text.replace(/\s+/g, " ").replace(/["\\]/g, "\\$&")}"`;
}
