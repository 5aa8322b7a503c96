import type { Refraction } from "../../analysis/curvature.ts";
import { parseDate, parseZone } from "../../base/time.ts";
import type { Place } from "../../geo/parsePlace.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import { LIMITS } from "../limits.ts";
import { ABOVE, REFRACTION, SECTOR, WATER_LEVEL } from "../sharedOptions.ts";

/** A summit's name, and a place on it or near it. */
export interface NamedPeak {
  /** Roughly where it is. */
  at: Place;
  /** What it is called. */
  name?: string;
}

/** What {@link horizon} takes. Lengths are metres, or text such as "15km". */
export interface HorizonOptions extends RunOptions {
  /** The observer. */
  at: Place;
  /** The observer's height. The default is 2 m. */
  height?: number | string;
  /** What that height is measured from. The default is "ground". */
  above?: HeightReference;
  /** How far to look, up to 500 km. The default is 100 km. */
  radius?: number | string;
  /** The degrees between azimuths, from 0.01 to 90. The default is 1. */
  step?: number;
  /** The azimuths from which and to which to look, clockwise, as a pair or as "300,60". By default, all round. */
  sector?: readonly [from: number, to: number] | string;
  /** The default is "optical". */
  refraction?: Refraction;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
  /** The peaks to look for, or a table or a file of points that names them. By default, the prominent ones. */
  names?: string | URL | readonly NamedPeak[];
  /** The day on which to follow the sun, as "2025-06-21", or several days. */
  date?: string | readonly string[];
  /** The time zone of that day, as "Europe/Oslo" or "+01:00". By default, the place's own day, in UTC. */
  zone?: string;
}

const SIGHT = inGroup("Sight", {
  at: {
    kind: "place",
    label: "Observer",
    help: "The observer; also degrees-minutes-seconds, UTM or MGRS",
    required: true,
    heightOption: "height",
    isCommon: true,
    server: true,
  },
  height: {
    kind: "length",
    label: "Eye height",
    help: "The observer's height",
    default: 2,
    isCommon: true,
    server: true,
  },
  above: { ...ABOVE, label: "Eye above", help: "What that height is measured from" },
  radius: {
    kind: "length",
    label: "Radius",
    help: "How far to look",
    default: 100_000,
    range: [1, 500_000],
    isCommon: true,
    server: { limit: LIMITS.radius },
  },
  step: {
    kind: "angle",
    label: "Step",
    help: "The degrees between azimuths",
    default: 1,
    range: [0.01, 90],
    server: true,
  },
  sector: SECTOR,
  refraction: REFRACTION,
  waterLevel: WATER_LEVEL,
});

const PEAK_FIELDS = {
  at: { kind: "place", label: "Place", help: "Roughly where it is", required: true },
  name: { kind: "text", label: "Name", help: "What it is called" },
} satisfies Record<keyof NamedPeak, Option>;

const PEAKS = inGroup("Peaks", {
  names: {
    kind: "file",
    label: "Names",
    help: "A table or a file of points that names peaks; by default the prominent ones are listed",
    rows: PEAK_FIELDS,
    server: { upload: true },
    async read(path, { values: _values, ...options }) {
      return await (await import("./namesFile.ts")).readPeakNames(path, options);
    },
  },
});

const SUN = inGroup("Sun", {
  date: {
    kind: "text",
    label: "Date",
    help: "Follow the sun on this day; repeat it to compare days",
    placeholder: "YYYY-MM-DD",
    server: true,
    isRepeated: true,
    parse: parseDate,
    appliesTo: { outputs: ["words", "json", "chart"] },
  },
  zone: {
    kind: "text",
    label: "Time zone",
    help: "The zone of the day and its times, as Europe/Oslo or +01:00; the default is UTC",
    placeholder: "ZONE",
    parse: parseZone,
    server: true,
    appliesTo: { needs: { date: true } },
  },
});

const OUTPUT = inGroup("Output", {
  format: {
    kind: "choice",
    label: "Layout",
    help: "Write the skyline as this program reads it",
    choices: ["pvgis", "pvsol", "stellarium"],
    appliesTo: { outputs: ["table"] },
    only: ["command"],
    server: true,
  },
  threads: {
    kind: "number",
    label: "Threads",
    help: "The threads that draw a panorama; the default is as many as help. It changes no pixel",
    only: ["command"],
    appliesTo: { outputs: ["chart"] },
  },
});

/** The options of a horizon. The compiler keeps them in step with the public types. */
export const HORIZON_OPTIONS = { ...SIGHT, ...PEAKS, ...SUN, ...OUTPUT } satisfies Record<
  Exclude<keyof HorizonOptions, keyof RunOptions> | keyof typeof OUTPUT,
  Option
>;

/** Those options once they are read. */
export type HorizonSettings = Settings<typeof HORIZON_OPTIONS>;
