import { checkRadius } from "../../analysis/ground/checkRadius.ts";
import { layOutSun, MAX_POSTS, type SunLayout, USUAL_REACH } from "../../analysis/sunHours/layout.ts";
import { figuresOf, trimToCircle } from "../../analysis/sunHours/summary.ts";
import { sunHours } from "../../analysis/sunHours/sunHours.ts";
import { DataError } from "../../base/DataError.ts";
import { formatDistance } from "../../base/measures.ts";
import { blamingOption, OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { parseDate, parseZone } from "../../base/time.ts";
import { boundsOf, extentOf } from "../../elevation/lattice.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, centerOf, checkBounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { dayAt } from "../../geo/sun.ts";
import type { Calculation } from "../Question.ts";
import { SUN_OPTIONS, type SunSettings } from "./options.ts";
import { SunMap } from "./SunMap.ts";

/** How the hours of sun are worked out. */
export const SUN: Calculation<SunSettings, SunMap> = {
  name: "sun",
  options: SUN_OPTIONS,
  run(terrain, settings, { onWarning, onProgress }) {
    const { at, radius, step, height, waterLevel, result } = settings;
    const date = blamingOption("date", () => parseDate(settings.date));
    const zone = settings.zone === undefined ? undefined : blamingOption("zone", () => parseZone(settings.zone!));
    const layout = layoutOf(terrain, settings);
    const { reach } = layout;
    if (reach < (settings.reach ?? USUAL_REACH)) {
      onWarning(
        `Only the ground within ${formatDistance(reach)} of the area casts shadows, since the limit is ` +
          `${groupDigits(MAX_POSTS.window)} posts; coarser heights reach further`,
      );
    }

    const day = dayAt(at ?? centerOf(extentOf(layout.lattice)), date, zone);
    const posts = sunHours(terrain, layout, { day, step, height, waterLevel, onWarning, onProgress });
    if (at) trimToCircle(posts, at, radius!);
    const figures = figuresOf(posts);
    if (figures.area.known === 0) {
      throw new DataError(
        "Cannot map the sun: no post of the area has a height; move it, or fill voids (--fill-voids)",
      );
    }
    const { doubt, highest: _, ...grid } = posts;
    const summary = { date, ...zone && { zone }, step, height, reach, ...figures };
    return new SunMap(result === "doubt" ? { ...grid, data: doubt } : grid, summary, result);
  },
};

/** The posts that some settings ask for. */
export function layoutOf(terrain: Terrain, settings: SunSettings): SunLayout {
  const layout = layOutSun(terrain, boxOf(terrain, settings), settings.reach);
  if (settings.at) checkRadius(settings.radius!, layout.lattice, settings.at.lat);
  return layout;
}

function boxOf(terrain: Terrain, { bbox, at, radius }: SunSettings): Bounds {
  if (at && bbox) {
    throw new OptionError((spell) => `Give either ${spell("bbox")} or ${spell("at")}, not both`, { option: "bbox" });
  }
  if (bbox && radius !== undefined) {
    throw new OptionError(
      (spell) =>
        `A box has no ${spell("radius")}; to set how far around it the ground casts shadows, give ${spell("reach")}`,
      { option: "radius" },
    );
  }
  if (at && radius !== undefined) return boundsAround(at, radius);
  if (at || radius !== undefined) {
    throw new OptionError(
      (spell) =>
        `A circle needs both ${spell("at")} and ${spell("radius")}; for the sun at one place, ask for its horizon`,
      { option: at ? "radius" : "at" },
    );
  }
  if (bbox) {
    const [west, south, east, north] = bbox;
    return blamingOption("bbox", () => checkBounds("bbox", { west, south, east, north }));
  }
  const whole = boundsOf(terrain);
  if (!whole) throw new DataError("Cannot map the sun on a source that has no heights");
  return whole;
}
