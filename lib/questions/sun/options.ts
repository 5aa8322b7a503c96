import type { ClassStyle } from "../../drawing/overlays/valueClasses.ts";
import type { Place } from "../../geo/parsePlace.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import { LIMITS } from "../limits.ts";
import { OPACITY, WATER_LEVEL } from "../sharedOptions.ts";

/** What {@link sun} takes. Lengths are metres, or text such as "15km". */
export interface SunOptions extends RunOptions {
  /** The day, as "2026-06-21". */
  date: string;
  /** The zone between whose midnights the day runs, as "Europe/Oslo" or "+01:00". By default, the area's own midnights. */
  zone?: string;
  /** The box to map, of up to 30 million posts. By default, all the data. */
  bbox?: readonly [west: number, south: number, east: number, north: number];
  /** The middle of a circle to map, in place of a box. */
  at?: Place;
  /** The radius of that circle. */
  radius?: number | string;
  /** How far around the area the ground casts shadows into it. The default is 50 km, or less if that is over 80 million posts. */
  reach?: number | string;
  /** The height above the ground at which the sun is judged. The default is 0. */
  height?: number | string;
  /** The minutes between places of the sun, from 1 to 60. The default is 15. */
  step?: number;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
  /** What each post holds: its "hours", which is the default, or the "doubt": those that missing ground could take. */
  result?: "hours" | "doubt";
}

const DAY = inGroup("Day", {
  date: {
    kind: "text",
    label: "Date",
    help: "The day",
    placeholder: "YYYY-MM-DD",
    required: true,
    isCommon: true,
    server: true,
  },
  zone: {
    kind: "text",
    label: "Time zone",
    help: "The zone of the day, as Europe/Oslo or +01:00; by default the day runs between the area's own midnights",
    placeholder: "ZONE",
    server: true,
  },
  step: {
    kind: "number",
    label: "Step",
    help: "The minutes between places of the sun; sunrise and sunset are interpolated",
    placeholder: "MINUTES",
    unit: "min",
    default: 15,
    range: [1, 60],
    server: true,
  },
});

const AREA = inGroup("Area", {
  bbox: {
    kind: "box",
    label: "Box",
    help: "The box to map; W > E crosses the dateline. The default is all the inputs",
    server: true,
  },
  at: {
    kind: "place",
    label: "Centre",
    help: "The middle of a circle to map, in place of a box",
    heightOption: "height",
    isCommon: true,
    server: true,
  },
  radius: {
    kind: "length",
    label: "Radius",
    help: "The radius of that circle",
    range: [1, 500_000],
    isCommon: true,
    server: { limit: LIMITS.radius },
  },
  reach: {
    kind: "length",
    label: "Reach",
    help: "How far around the area the ground casts shadows into it; by default 50 km",
    range: [0, 500_000],
    server: { limit: LIMITS.radius },
  },
  height: {
    kind: "length",
    label: "Height",
    help: "The height above the ground at which the sun is judged",
    default: 0,
    range: [0, 1000],
    server: true,
  },
  waterLevel: WATER_LEVEL,
});

const OUTPUT = inGroup("Output", {
  result: {
    kind: "choice",
    label: "Result",
    help: "What each post holds: its hours, or those that a void or the data's edge could take from it",
    choices: ["hours", "doubt"],
    default: "hours",
    server: true,
    appliesTo: { outputs: ["map", "values"] },
  },
});

/** The options of the hours of sun. The compiler keeps them in step with the public type. */
export const SUN_OPTIONS = { ...DAY, ...AREA, ...OUTPUT, opacity: OPACITY } satisfies Record<
  Exclude<keyof SunOptions, keyof RunOptions> | keyof ClassStyle,
  Option
>;

/** Those options once they are read. */
export type SunSettings = Settings<typeof SUN_OPTIONS>;
