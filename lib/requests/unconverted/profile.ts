import { loadGeoidFor } from "../../analysis/curvature.ts";
import type { HeightUnit } from "../../analysis/describeSight.ts";
import { type LineOfSight, lineOfSight, type SightPoint } from "../../analysis/lineOfSight.ts";
import { profile, type ProfilePoint } from "../../analysis/profile.ts";
import { formatNumber } from "../../base/text.ts";
import { profileChart } from "../../drawing/charts/profileChart.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route } from "../../formats/features/Route.ts";
import { HEIGHT_REFERENCES } from "../../geo/verticalReference.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { frequencyFrom, REFRACTION, refractionFrom, sightEndFrom, sizeFrom, WATER } from "./options.ts";
import { choiceFrom, type OptionTable, type TextArguments } from "./TextArguments.ts";

/** The options that ask for a line of sight. */
const SIGHT: OptionTable = {
  "from-height": ["LENGTH", "The observer's height; the default is 2 m"],
  "to-height": ["LENGTH", "The target's height; the default is 0"],
  "from-above": ["ground|sea|ellipsoid", "What the observer's height is measured from; the default is ground"],
  "to-above": ["ground|sea|ellipsoid", "The same for the target"],
  "frequency": ["MHZ", "Add the first Fresnel zone; also 2.4GHz"],
  ...REFRACTION,
};

/** The options of a profile between two places, in groups. */
export const PROFILE_OPTIONS = {
  ends: {
    from: ["LAT,LON", "The start; also degrees-minutes-seconds, UTM or MGRS"],
    to: ["LAT,LON", "The end"],
  },
  along: { step: ["LENGTH", "The longest step; the default is the spacing of the posts"], ...WATER },
  sight: SIGHT,
  chart: { size: ["WxH", "The chart's size; the default is 1024x480"], title: ["TEXT", "The chart's heading"] },
} satisfies Record<string, OptionTable>;

/** The heights along a path, and the line of sight over them if one was asked for. */
export interface ProfileAnswer {
  readonly points: readonly ProfilePoint[];
  readonly sight?: LineOfSight;
}

/** What the options ask of a path. */
export async function answerProfile(
  args: TextArguments,
  source: Terrain,
  route: Route,
): Promise<ProfileAnswer> {
  const along = { step: args.text("step"), waterLevel: args.text("water-level") };
  if (!Object.keys(SIGHT).some((name) => args.flag(name))) return { points: profile(source, route, along) };
  const path = route.parts.flat();
  if (path.length > 2) throw args.misuse(`A line of sight joins two places, but the line has ${path.length}`);
  const options = {
    fromHeight: args.text("from-height"),
    toHeight: args.text("to-height"),
    fromAbove: choiceFrom(args, "from-above", HEIGHT_REFERENCES),
    toAbove: choiceFrom(args, "to-above", HEIGHT_REFERENCES),
    refraction: refractionFrom(args),
    frequency: frequencyFrom(args),
  };
  await loadGeoidFor(options.fromAbove, options.toAbove);
  const sight = lineOfSight(source, { from: path[0], to: path[1], ...along, ...options, onWarning: args.warn });
  return { points: sight.points, sight };
}

/** An answer as a chart. */
export function chartOfProfile(args: TextArguments, { points, sight }: ProfileAnswer, unit?: HeightUnit): Canvas {
  const [width, height] = sizeFrom(args) ?? [];
  return profileChart(sight ?? points, { width, height, title: args.text("title"), unit });
}

/** An answer as JSON. */
export function profileJSON({ points, sight }: ProfileAnswer): string {
  return `${JSON.stringify(sight ?? { points })}\n`;
}

/** Warns of a path that has few heights. */
export function warnIfMostlyVoid(args: TextArguments, points: readonly ProfilePoint[]): void {
  const missing = points.filter(({ elevation }) => Number.isNaN(elevation)).length / points.length;
  if (missing > 0.5) args.warn(`There is no height along ${Math.floor(100 * missing)}% of the way; check the places`);
}

/** An answer as CSV. */
export function profileCSV({ points, sight }: ProfileAnswer): string {
  const fields: (keyof SightPoint)[] = ["distance", "lat", "lon", "elevation"];
  if (points[0].part !== undefined) fields.push("part");
  if (sight) fields.push("ray", "clearance");
  if (sight?.fresnel) fields.push("fresnelRadius");
  const cell = (value: number | undefined, field: string) => {
    const decimals = field === "lat" || field === "lon" ? 7 : 2;
    return value === undefined || Number.isNaN(value) ? "" : formatNumber(value, decimals);
  };
  const rows = points.map((point) => fields.map((field) => cell((point as SightPoint)[field], field)).join());
  return `${fields.join().replace("fresnelRadius", "fresnel_radius")}\n${rows.join("\n")}\n`;
}

/** The path between --from and --to. */
export function pathBetweenEnds(args: TextArguments): Route {
  return { parts: [[sightEndFrom(args, "from", "from-height"), sightEndFrom(args, "to", "to-height")]] };
}
