// The options of reading. They are apart from those of maps, so that one height loads no style.
import { parseByteSize } from "../base/networkOptions.ts";
import { plainReadOptions, type ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { MAX_SOURCE_ZOOM, SOURCE_ENCODINGS, type SourceOptions } from "../elevation/sourceOptions.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { openElevation } from "../formats/openElevation.ts";
import type { Given } from "../options/Call.ts";
import { inGroup, type Values } from "../options/Option.ts";
import { commonFileOptions, withOwnOptions } from "./inputOptions.ts";

/** How inputs on the network are fetched. They hold for a whole job, and no request to a server can give one. */
export const NETWORK = inGroup("Network", {
  cache: {
    kind: "text",
    label: "Cache",
    help: "Where downloads and the indexes of folders are kept, in place of the platform's usual folder",
    placeholder: "FOLDER",
  },
  offline: { kind: "switch", label: "Offline", help: "Use only what is in the cache" },
  maxDownload: {
    kind: "text",
    label: "Most to download",
    help: "Stop a job that would fetch more than this, such as 500MB; the default is 2GB",
    placeholder: "SIZE",
    parse: parseByteSize,
  },
  mirror: {
    kind: "text",
    label: "Mirror",
    help: "Fetch Copernicus from URL/copernicus-dem-30m/ and URL/copernicus-dem-90m/",
    placeholder: "URL",
  },
  followUrls: { kind: "switch", label: "Follow URLs", help: "Let a local VRT or TileJSON name URLs" },
});

/** How the files are understood, and what fills their gaps. */
const MEANING = inGroup("Reading", {
  fillVoids: { kind: "switch", label: "Fill voids", help: "Interpolate holes in the data", server: true },
  fillSea: {
    kind: "switch",
    label: "Fill the sea",
    help: "Take the open sea as 0 m where there is no data",
    server: true,
  },
  sourceCrs: {
    kind: "text",
    label: "Coordinate system",
    help:
      "The coordinate system of grids that state none or a wrong one, such as EPSG:27700; INPUT=CRS is for one input",
    placeholder: "CRS",
    isRepeated: true,
  },
  sourceUnit: {
    kind: "text",
    label: "Unit of the heights",
    help: "The unit of the heights, in place of what the files say; lidar.tif=ft is for one input",
    placeholder: "m|ft|us-ft",
    isRepeated: true,
  },
  sourceAbove: {
    kind: "text",
    label: "Heights above",
    help: "What the heights are measured from, in place of what the files say; also for one input",
    placeholder: "sea|ellipsoid",
    isRepeated: true,
  },
  sourceEncoding: {
    kind: "choice",
    label: "Encoding of the tiles",
    help: "How terrain tiles hold their heights, in place of telling it from the tiles",
    choices: SOURCE_ENCODINGS,
  },
  sourceZoom: {
    kind: "number",
    label: "Zoom of the tiles",
    help: "The deepest zoom of terrain tiles to read",
    range: [0, MAX_SOURCE_ZOOM],
  },
  lenient: { kind: "switch", label: "Lenient", help: "Read what can be read of a damaged file, with a warning" },
});

/** The options of every command that reads heights. */
export const READING = { ...MEANING, ...NETWORK };

/** The option of every command that takes places. The command line loads the system before it reads any of them. */
export const PLACES = inGroup("Reading", {
  crs: {
    kind: "text",
    label: "System of the places",
    help: "Take places and boxes as easting,northing in a grid such as EPSG:27700, as also tables and GeoJSON that " +
      "state no system",
    placeholder: "CRS",
  },
});

/** A call that has the options of reading. */
export type ReadingCall = Given<Values<typeof READING>>;

/** The object without its undefined values, so that spreading it overrides only what was given. */
export function given<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** How files are to be read. */
export function readOptions({ values, warn }: ReadingCall): ReadOptions {
  return { ...plainReadOptions(values), onWarning: warn };
}

/** What the options say of the heights, as the keys of a layer. */
export function heightsInputFrom(call: ReadingCall): SourceOptions {
  const { fillVoids, fillSea, sourceEncoding, sourceZoom } = call.values;
  return given({ fillVoids, fillSea, sourceEncoding, sourceZoom, ...commonFileOptions(call) });
}

/** The inputs as one surface. */
export async function heightsFrom(call: ReadingCall, inputs: readonly string[] = call.inputs): Promise<Terrain> {
  if (inputs.length === 0) throw new OptionError("No input has heights: name elevation files or folders");
  return await openElevation(withOwnOptions(inputs, call), { ...readOptions(call), ...heightsInputFrom(call) });
}
