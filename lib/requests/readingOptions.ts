// The options of reading. They are apart from those of maps, so that one height loads no style.
import type { ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import type { SourceOptions } from "../elevation/sourceOptions.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { openElevation } from "../formats/openElevation.ts";
import type { Given } from "../options/Call.ts";
import { inGroup, type Values } from "../options/Option.ts";
import { commonFileOptions, withOwnOptions } from "./inputOptions.ts";

/** The options of every command that reads heights. */
export const READING = inGroup("Reading", {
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
  lenient: { kind: "switch", label: "Lenient", help: "Read what can be read of a damaged file, with a warning" },
});

/** A call that has the options of reading. */
export type ReadingCall = Given<Values<typeof READING>>;

/** The object without its undefined values, so that spreading it overrides only what was given. */
export function given<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** How files are to be read. */
export function readOptions({ values, warn }: ReadingCall): ReadOptions {
  return { lenient: values.lenient, onWarning: warn };
}

/** What the options say of the heights, as the keys of a layer. */
export function heightsInputFrom(call: ReadingCall): SourceOptions {
  const { fillVoids, fillSea } = call.values;
  return given({ fillVoids, fillSea, ...commonFileOptions(call) });
}

/** The inputs as one surface. */
export async function heightsFrom(call: ReadingCall, inputs: readonly string[] = call.inputs): Promise<Terrain> {
  if (inputs.length === 0) throw new OptionError("No input has heights: name elevation files or folders");
  return await openElevation(withOwnOptions(inputs, call), { ...readOptions(call), ...heightsInputFrom(call) });
}
