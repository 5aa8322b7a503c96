// Options of the network and of terrain tiles that none of the inputs can use.
import { isURL, withoutKeys } from "../../base/paths.ts";
import { plural } from "../../base/text.ts";
import type { SourceOptions } from "../../elevation/sourceOptions.ts";
import { geoTIFFFormat, namedSourceOf } from "./table.ts";

/** An input as it was given, and the files that it led to. */
export interface Reached {
  readonly input: string;
  readonly paths: readonly string[];
}

/** The inputs on which an option has an effect. */
interface Use {
  readonly what: string;
  isFor(reached: Reached, options: SourceOptions): boolean;
}

const isCopernicus = ({ input }: Reached) => /^copernicus:/i.test(input);
const isLinking = ({ input, paths }: Reached) =>
  !isURL(input) && [input, ...paths].some((path) => /\.(vrt|json|tilejson)$/i.test(path));

const FETCHED: Use = {
  what: "inputs on the network",
  isFor: (each, { followUrls = false }) => isURL(each.input) || isCopernicus(each) || (followUrls && isLinking(each)),
};
const CACHED: Use = {
  what: "inputs on the network, and folders of GeoTIFFs",
  isFor: (each, options) =>
    FETCHED.isFor(each, options) || each.paths.some((path) => path !== each.input && geoTIFFFormat.isNamed(path)),
};
const TILES: Use = {
  what: "terrain tiles",
  isFor: (each) =>
    (namedSourceOf(each.input) !== undefined && !isCopernicus(each)) ||
    [withoutKeys(each.input), ...each.paths].some((path) => /\.(pmtiles|mbtiles|json|tilejson)$/i.test(path)),
};

const USES: readonly (readonly [key: keyof SourceOptions, flag: string, use: Use])[] = [
  ["cache", "--cache", CACHED],
  ["offline", "--offline", FETCHED],
  ["maxDownload", "--max-download", FETCHED],
  ["mirror", "--mirror", { what: "copernicus:30 and copernicus:90", isFor: isCopernicus }],
  ["followUrls", "--follow-urls", { what: "a local VRT or TileJSON", isFor: isLinking }],
  ["sourceEncoding", "--source-encoding", TILES],
  ["sourceZoom", "--source-zoom", TILES],
];

/** A report for each such option. It names the inputs, since the job's other inputs may well use the option. */
export function idleOptions(inputs: readonly Reached[], options: SourceOptions): string[] {
  if (inputs.length === 0) return [];
  const others = inputs.length > 1 ? ` and ${plural(inputs.length - 1, "other input")}` : "";
  return USES
    .filter(([key, , use]) => (options[key] ?? false) !== false && !inputs.some((each) => use.isFor(each, options)))
    .map(([, flag, { what }]) =>
      `${flag} has no effect on "${withoutKeys(inputs[0].input)}"${others}: it is for ${what}`
    );
}
