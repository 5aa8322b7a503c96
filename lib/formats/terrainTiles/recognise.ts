// What tells a tile set from other inputs. It loads with every job, so it stays light.
import { decodeText } from "../../base/decodeText.ts";
import { isURL, withoutKeys } from "../../base/paths.ts";
import { statIfPermitted, withFile } from "../../io/files.ts";
import { runtime } from "../../io/runtime.ts";

/** The kinds of file that hold or describe a set. */
export type TileFileKind = "PMTiles" | "MBTiles" | "TileJSON";

/** The files in which the folder of a set may describe it. */
export const DESCRIPTIONS: readonly string[] = ["tilejson.json", "tiles.json", "metadata.json"];
/** Matches the name of the folder of a zoom. */
export const ZOOM_NAME: RegExp = /^\d{1,2}$/;

const NAMES: Record<TileFileKind, RegExp> = {
  PMTiles: /\.pmtiles$/i,
  MBTiles: /\.mbtiles$/i,
  TileJSON: /(\.tilejson|(^|[\\/])tilejson\.json)$/i,
};
const SIGNATURES: Record<TileFileKind, RegExp> = {
  PMTiles: /^PMTiles[^ -~]/,
  MBTiles: /^SQLite format 3\0[^]{40,52}MPBX/,
  // Scenes, GeoJSON and the styles of web maps may mention tiles too.
  TileJSON: /^\s*\{(?![^]*"(features|layers|sources)"\s*:)[^]*("tilejson"\s*:\s*"\d|"tiles"\s*:\s*\[\s*"[^"]*\{z\})/,
};
const KINDS = Object.keys(NAMES) as TileFileKind[];
const TILE_NAME = /^\d+(@2x)?\.(png|webp|jpe?g|pbf|mvt|avif)$/i;
/** The pages and notes that makers of tiles leave beside them. */
const BESIDE_TILES = /^\.|\.(json|html|xml|kml|txt|md|mapml)$|^(readme|licen[cs]e)/i;

/** An address in which a browser or `URL` has escaped the braces of a template, with them restored. */
export function withBraces(address: string): string {
  return address.replace(/%7B(-?\w+)%7D/gi, "{$1}");
}

/** Whether an input is a template, such as "tiles/{z}/{x}/{y}.png". */
export function isTemplate(input: string): boolean {
  return [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(withBraces(input)));
}

/** The kind of file that an input is named as. */
export function tileFileNamed(input: string): TileFileKind | undefined {
  return KINDS.find((kind) => NAMES[kind].test(withoutKeys(input)));
}

/** The kind of file that some first bytes show. */
export function tileFileOf(start: Uint8Array): TileFileKind | undefined {
  const text = decodeText(start);
  return KINDS.find((kind) => SIGNATURES[kind].test(text));
}

/** The path under a folder of one of its tiles, if it holds Z/X/Y files and nothing that could be other heights. */
export function tileInFolder(folder: string): string | undefined {
  if (isURL(folder) || !statIfPermitted(folder)?.isDirectory) return undefined;
  for (const z of withFile("read", folder, () => zoomsIn(folder))) {
    for (const x of namesIn(`${folder}/${z}`)) {
      const y = namesIn(`${folder}/${z}/${x}`).find((name) => TILE_NAME.test(name));
      if (y) return `${z}/${x}/${y}`;
    }
  }
  return undefined;
}

/** The zooms in a folder, in order; none if it holds anything else. A large folder of heights is soon ruled out. */
function zoomsIn(folder: string): string[] {
  const zooms = [];
  for (const { name } of runtime.readDirSync(folder)) {
    if (BESIDE_TILES.test(name)) continue;
    if (!ZOOM_NAME.test(name)) return [];
    zooms.push(name);
  }
  return zooms.sort();
}

/** The names in a folder, in order. What is no folder has none. */
export function namesIn(folder: string): string[] {
  if (!statIfPermitted(folder)?.isDirectory) return [];
  return withFile("read", folder, () => Array.from(runtime.readDirSync(folder), ({ name }) => name).sort());
}
