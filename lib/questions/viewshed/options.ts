import type { Refraction } from "../../analysis/curvature.ts";
import { VIEWSHED_RESULTS, type ViewshedResult } from "../../analysis/viewshed/options.ts";
import type { ClassStyle } from "../../drawing/overlays/valueClasses.ts";
import type { ViewshedStyle } from "../../drawing/overlays/viewshed.ts";
import type { Place } from "../../geo/parsePlace.ts";
import { HEIGHT_REFERENCES, type HeightReference } from "../../geo/verticalReference.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import { LIMITS } from "../limits.ts";
import { ABOVE, OPACITY, REFRACTION, SECTOR, WATER_LEVEL } from "../sharedOptions.ts";

/** One of several observers. */
export interface Observer {
  /** Where it stands. */
  at: Place;
  /** By default, the height in the viewshed's options. */
  height?: number | string;
  /** What its height is measured from. By default, what the viewshed's options say. */
  above?: HeightReference;
  /** For messages and maps. */
  name?: string;
}

/** What {@link viewshed} takes. Lengths are metres, or text such as "15km". */
export interface ViewshedOptions extends RunOptions {
  /** The observer, or a list of them. */
  at?: Place | readonly Place[];
  /** Observers with their own heights and names, besides any in `at`. */
  observers?: readonly Observer[];
  /** How far to look: up to 500 km, and 160 million posts. */
  radius: number | string;
  /** The observer's height. The default is 2 m. */
  height?: number | string;
  /** What that height is measured from. The default is "ground". */
  above?: HeightReference;
  /** The height of what is looked for. The default is 0. */
  targetHeight?: number | string;
  /** What that height, or a least height, is measured from. The default is "ground". */
  targetAbove?: HeightReference;
  /** Nearer places are out of range, though they still hide what lies behind them. The default is 0. */
  innerRadius?: number | string;
  /** The azimuths from which and to which to look, clockwise, as a pair or as "300,60". By default, all round. */
  sector?: readonly [from: number, to: number] | string;
  /** The default is "optical". */
  refraction?: Refraction;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
  /** The default is "visible". */
  result?: ViewshedResult;
}

const OBSERVER_FIELDS = {
  at: { kind: "place", label: "Place", help: "Where it stands", required: true, heightOption: "height" },
  height: { kind: "length", label: "Height", help: "Its own height" },
  above: { kind: "choice", label: "Above", help: "What that is measured from", choices: HEIGHT_REFERENCES },
  name: { kind: "text", label: "Name", help: "For messages and maps" },
} satisfies Record<keyof Observer, Option>;

const SIGHT = inGroup("Sight", {
  at: {
    kind: "places",
    label: "Observer",
    help: "An observer; also degrees-minutes-seconds, UTM or MGRS. It may be repeated",
    required: { or: "observers" },
    heightOption: "height",
    isCommon: true,
    server: { limit: LIMITS.sites },
  },
  observers: {
    kind: "file",
    label: "Observers",
    help: "A table or a file of points, with a height and a name for any of them",
    rows: OBSERVER_FIELDS,
    async read(path, { values, ...options }) {
      const { readObservers } = await import("./observersFile.ts");
      return await readObservers(path, { ...options, above: values.above as HeightReference | undefined });
    },
  },
  radius: {
    kind: "length",
    label: "Radius",
    help: "How far to look",
    required: true,
    range: [1, 500_000],
    isCommon: true,
    server: { limit: LIMITS.radius, isCheckedWithData: true },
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
  targetHeight: {
    kind: "length",
    label: "Target height",
    help: "The height of what is looked for",
    default: 0,
    isCommon: true,
    server: true,
    // Least heights are the same for any target, but the area in which it is seen is not.
    appliesTo: [{ unless: { result: ["least-height"] } }, { outputs: ["words", "json"] }],
  },
  targetAbove: { ...ABOVE, label: "Target above", help: "What that, or a least height, is measured from" },
  innerRadius: { kind: "length", label: "Inner radius", help: "Leave out what is nearer", default: 0, server: true },
  sector: SECTOR,
  refraction: REFRACTION,
  waterLevel: WATER_LEVEL,
});

const OUTPUT = inGroup("Output", {
  result: {
    kind: "choice",
    label: "Result",
    help: "What each post holds: whether it is seen, by how many, or from what height",
    choices: VIEWSHED_RESULTS,
    default: "visible",
    server: true,
    appliesTo: [
      { outputs: ["map"], unless: { mask: true } },
      { outputs: ["values", "features", "json"] },
      { needs: { result: ["least-height"] } },
    ],
  },
  mask: {
    kind: "switch",
    label: "Mask",
    help: "Draw a pixel for each post: white if visible, black if hidden, transparent if unknown or out of range",
    only: ["command", "layer"],
    appliesTo: { outputs: ["map"] },
  },
});

const OF_VISIBLE_GROUND = { needs: { result: ["visible"] }, unless: { mask: true } } as const;

const LOOK = inGroup("Look", {
  look: {
    kind: "choice",
    label: "Look",
    help: "A translucent magenta, or a shaded amber for pale terrain",
    choices: ["tint", "bold"],
    default: "tint",
    only: ["layer"],
    // Counts and least heights are always bold, so only a tint is lost on them.
    appliesTo: [OF_VISIBLE_GROUND, { needs: { look: ["bold"] }, unless: { mask: true } }],
  },
  visibleColor: {
    kind: "color",
    label: "Visible ground",
    help: "Its colour, in place of the look's",
    only: ["layer"],
    appliesTo: OF_VISIBLE_GROUND,
  },
  opacity: { ...OPACITY, appliesTo: { ...OPACITY.appliesTo, unless: { mask: true } } },
  hiddenColor: {
    kind: "color",
    label: "Hidden ground",
    help: "Its colour; by default it has none",
    only: ["layer"],
    appliesTo: { unless: { mask: true, result: ["least-height"] } },
  },
});

/** The options of a viewshed. The compiler keeps them in step with the public types. */
export const VIEWSHED_OPTIONS = { ...SIGHT, ...OUTPUT, ...LOOK } satisfies Record<
  Exclude<keyof ViewshedOptions, keyof RunOptions> | keyof ViewshedStyle | keyof ClassStyle,
  Option
>;

/** Those options once they are read. */
export type ViewshedSettings = Settings<typeof VIEWSHED_OPTIONS>;
