import type { Refraction } from "../../analysis/curvature.ts";
import type { Place } from "../../geo/parsePlace.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import { ROUTE, WAYPOINTS } from "../routeOptions.ts";
import { ABOVE, REFRACTION, WATER_LEVEL } from "../sharedOptions.ts";

/** What {@link profile} takes. Lengths are metres, or text such as "500ft". */
export interface ProfileOptions extends RunOptions {
  /** The longest step between the points. The default is the spacing of the posts. */
  step?: number | string;
  /** The metres above sea level up to which the ground is under water. By default, a sea floor is followed. */
  waterLevel?: number | string;
}

/** What {@link lineOfSight} takes. Lengths are metres, or text such as "500ft". */
export interface SightOptions extends RunOptions {
  /** The observer. */
  from: Place;
  /** The target. */
  to: Place;
  /** The observer's height. The default is 2 m. */
  fromHeight?: number | string;
  /** The target's height. The default is 0. */
  toHeight?: number | string;
  /** What the observer's height is measured from. The default is "ground". */
  fromAbove?: HeightReference;
  /** What the target's height is measured from. The default is "ground". */
  toAbove?: HeightReference;
  /** The default is "optical". */
  refraction?: Refraction;
  /** Megahertz, or text such as "2.4GHz". It adds the first Fresnel zone. */
  frequency?: number | string;
  /** The longest step between the points returned. The verdict is exact, whatever this is. */
  step?: number | string;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
}

const END = {
  kind: "place",
  required: { or: "waypoints" },
  appliesTo: { unless: { waypoints: true } },
  isStrict: true,
  isCommon: true,
  server: true,
} as const;

const ENDS = inGroup("Path", {
  from: {
    ...END,
    label: "From",
    help: "The start; also degrees-minutes-seconds, UTM or MGRS",
    heightOption: "fromHeight",
  },
  to: { ...END, label: "To", help: "The end", heightOption: "toHeight" },
});

const ROUTE_FILE = inGroup("Path", {
  waypoints: { ...WAYPOINTS, only: ["command"] },
  route: { ...ROUTE, only: ["command"], isStrict: true },
});

/** The options that say how the ground along any path is sampled. */
export const SAMPLING = inGroup("Path", {
  step: {
    kind: "length",
    label: "Step",
    help: "The longest step, in place of the spacing of the posts",
    range: [0.001, Infinity],
    server: true,
  },
  waterLevel: { ...WATER_LEVEL, help: `${WATER_LEVEL.help}, but only for a line of sight` },
}) satisfies Record<Exclude<keyof ProfileOptions, keyof RunOptions>, Option>;

/** The options of the ray. Any of them asks a command or a server for a line of sight. */
export const RAY = inGroup("Line of sight", {
  fromHeight: {
    kind: "length",
    label: "Height at the start",
    help: "The observer's height",
    default: 2,
    isCommon: true,
    server: true,
  },
  toHeight: {
    kind: "length",
    label: "Height at the end",
    help: "The target's height",
    default: 0,
    isCommon: true,
    server: true,
  },
  fromAbove: { ...ABOVE, label: "Start above", help: "What the observer's height is measured from" },
  toAbove: { ...ABOVE, label: "End above", help: "What the target's height is measured from" },
  frequency: {
    kind: "frequency",
    label: "Frequency",
    help: "Add the first Fresnel zone for a frequency such as 900 or 2.4GHz",
    range: [0.001, 1e7],
    isCommon: true,
    server: true,
  },
  refraction: REFRACTION,
});

const OUTPUT = inGroup("Output", {
  title: {
    kind: "text",
    label: "Title",
    help: "The chart's heading, or the name in a file of lines",
    only: ["command"],
    server: true,
    appliesTo: { outputs: ["chart", "features"] },
  },
});

/** The options of a line of sight. The compiler keeps them in step with the public type. */
export const SIGHT_OPTIONS = { ...ENDS, ...SAMPLING, ...RAY } satisfies Record<
  Exclude<keyof SightOptions, keyof RunOptions>,
  Option
>;

/** The options of a profile, with or without a line of sight. */
export const PROFILE_OPTIONS = { ...SIGHT_OPTIONS, ...ROUTE_FILE, ...OUTPUT };

/** Those options once they are read. */
export type ProfileSettings = Settings<typeof PROFILE_OPTIONS>;
