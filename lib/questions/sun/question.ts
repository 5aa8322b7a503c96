import { formatDistance } from "../../base/measures.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { sunClasses, sunTitle } from "../../drawing/overlays/sunHours.ts";
import { atOpacity, classPicture } from "../../drawing/overlays/valueClasses.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { Answer, Question } from "../Question.ts";
import { layoutOf, SUN } from "./calculation.ts";
import type { SunSettings } from "./options.ts";
import { SunMap } from "./SunMap.ts";
import { describeSun } from "./words.ts";

/** The most posts that a server maps in steps of 15 minutes. It takes fewer in shorter steps. */
const SERVED = { posts: 15_000_000, step: 15 };

/** The hours of direct sun on a day. */
export const question: Question<SunSettings, SunMap> = {
  ...SUN,
  usage: "sun INPUT... --date YYYY-MM-DD [--bbox W,S,E,N | --at PLACE --radius LENGTH] [OPTIONS]",
  about: "Maps the hours of direct sun on a day, by default to map.png, and prints the least, the mean and the most. " +
    "Ground outside the area casts shadows into it. For the times of sun at one place, see hypso horizon.",
  examples: [
    "sun builtin:sample --date 2026-12-21",
    "sun builtin:sample --date 2026-12-21 --at 36.586,-84.267 --radius 3km -o hours.tif",
    "sun builtin:sample --date 2026-06-21 --bbox -84.3,36.55,-84.2,36.62 --result doubt -o doubt.png",
  ],
  activity: "Following the sun",
  outputHelp: {
    output: "A .png, .jpg, .webp, .kmz or .pdf map, .mbtiles or .pmtiles tiles, or a .tif of the hours",
    json: "Print the least, mean and most hours as JSON; with no -o, draw nothing",
  },
  outputs: [
    { kind: "values", extensions: [".tif", ".tiff"], served: [".tif"], write: writeValues },
    {
      kind: "map",
      served: [".png", ".kmz"],
      defaultPath: "map.png",
      frame: frameOf,
      endsWithData: true,
      fillsArea: true,
    },
  ],
  words: describeSun,

  layer: {
    given: { key: "grid", kind: SunMap },
    draw({ result, settings }, terrainBelow, isOverlay) {
      const classes = atOpacity(sunClasses(result, result.result), settings.opacity, isOverlay);
      return {
        graphic: classPicture(result, classes, terrainBelow),
        keys: [{ name: sunTitle(result, result.result) }, ...classes],
        lattice: result,
        footprints: result.footprints,
      };
    },
    assumed: ({ settings: { zone, bbox, at, reach }, result: { summary } }) => ({
      method: ["Hours of direct sun, from the shadows of the heights", "cloud is not counted"],
      values: {
        zone: zone ?? "the area's own midnights",
        bbox: bbox || at ? undefined : "all the data",
        reach: reach === undefined ? formatDistance(summary.reach) : undefined,
      },
    }),
  },

  server: {
    checkWork(terrain, settings) {
      const { area, window } = layoutOf(terrain, settings);
      const most = Math.floor(SERVED.posts * Math.min(1, settings.step / SERVED.step));
      checkArea(area.columns * area.rows, most, settings);
      const inReach = window.columns * window.rows;
      blamingOption(
        "reach",
        () => checkLimit("number of posts within reach", inReach, LIMITS.posts, "give a smaller reach"),
      );
    },
    preview: ({ result }) => ({
      overlay: { grid: result, classes: sunClasses(result, result.result), title: sunTitle(result, result.result) },
    }),
  },
};

/** Refuses an area of too many posts, at the option that gave it. */
function checkArea(posts: number, most: number, { radius, step }: SunSettings): void {
  // Where the data end inside the circle, its posts do not fall with the square of the radius, so this is only a guide.
  const smaller = radius === undefined
    ? "a smaller area"
    : `a smaller radius (try ${formatDistance(roundedRadius(radius * Math.sqrt(most / posts)))})`;
  const wayOut = `give ${smaller}${step < SERVED.step ? " or a longer step" : ""}`;
  const option = radius === undefined ? "bbox" : "radius";
  blamingOption(option, () => checkLimit("number of posts in the area", posts, most, wayOut));
}

/** Rounds down, with a little to spare for the posts along the edge. */
function roundedRadius(meters: number): number {
  const unit = meters >= 10_000 ? 1000 : meters >= 1000 ? 100 : 10;
  return unit * Math.floor(0.98 * meters / unit);
}

function frameOf({ result, settings: { at, radius = 0 } }: Answer<SunSettings, SunMap>) {
  if (at) return { places: [at], radius };
  const { west, south, east, north } = extentOf(result);
  const lons = [west, (2 * west + east) / 3, (west + 2 * east) / 3, east];
  return { places: lons.flatMap((lon) => [{ lat: south, lon }, { lat: north, lon }]), radius: 0 };
}

async function writeValues({ result, credits, onProgress }: Answer<SunSettings, SunMap>, path: string): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  await writeGridTIFF(path, result, { sampleType: "float32", credits, onProgress });
}
