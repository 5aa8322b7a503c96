import type { Interpolation } from "../../elevation/gridHeight.ts";
import type { PointTable } from "../../formats/csv/points.ts";
import type { Place } from "../../geo/parsePlace.ts";
import { VERTICAL_DATUMS } from "../../geo/verticalReference.ts";
import { MEGABYTE } from "../../io/files.ts";
import { type FileContext, inGroup, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";

/** What {@link elevation} takes. */
export interface ElevationOptions extends RunOptions {
  /** A place, or a list of them. */
  at: Place | readonly Place[];
  /** What the heights are measured from. The default is "sea"; a GPS measures from the ellipsoid. */
  above?: "sea" | "ellipsoid";
  /** The unit of the heights. The default is "m". */
  unit?: "m" | "ft";
  /** The default is "bilinear". */
  method?: Interpolation;
}

const MAX_CSV_BYTES = 256 * MEGABYTE;

/** The options of the elevation question. */
export const ELEVATION_OPTIONS = inGroup("Options", {
  at: {
    kind: "places",
    label: "Place",
    help: "A place; also degrees-minutes-seconds, UTM or MGRS. It may be repeated",
    required: { or: "points" },
    server: true,
  },
  points: {
    kind: "file",
    label: "Points",
    help: "A table with lat and lon columns, or - for standard input",
    placeholder: "CSV",
    only: ["command"],
    appliesTo: { unless: { at: true } },
    isStrict: true,
    read: readPoints,
  },
  above: {
    kind: "choice",
    label: "Above",
    help: "What the answers are measured from; a GPS measures from the ellipsoid",
    choices: VERTICAL_DATUMS,
    default: "sea",
    server: true,
  },
  unit: {
    kind: "choice",
    label: "Unit",
    help: "The unit of the answers",
    choices: ["m", "ft"],
    default: "m",
    server: true,
  },
  method: {
    kind: "choice",
    label: "Method",
    help: "How a height between posts is found",
    choices: ["bilinear", "nearest"],
    default: "bilinear",
    server: true,
  },
  mgrs: { kind: "switch", label: "MGRS", help: "Add the place's MGRS reference", only: [], server: true },
});

/** Those options once they are read. */
export type ElevationSettings = Settings<typeof ELEVATION_OPTIONS>;

async function readPoints(path: string, { lenient, onWarning, crs }: FileContext): Promise<PointTable> {
  const { parsePoints } = await import("../../formats/csv/points.ts");
  const { readTextInput } = await import("../piped.ts");
  return parsePoints(await readTextInput(path, MAX_CSV_BYTES), path, { lenient, onWarning, crs });
}
