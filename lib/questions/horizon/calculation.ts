import { azimuthsOf } from "../../analysis/horizon/azimuths.ts";
import { namedPeaks } from "../../analysis/horizon/peaks/named.ts";
import { prominentPeaks } from "../../analysis/horizon/peaks/prominent.ts";
import { Skyline } from "../../analysis/horizon/Skyline.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Calculation, Context } from "../Question.ts";
import type { Horizon } from "./Horizon.ts";
import { HORIZON_OPTIONS, type HorizonSettings } from "./options.ts";
import { sunOn } from "./sun.ts";

/** A horizon, with what its pictures need besides. */
export interface HorizonResult extends Horizon {
  /** The metres by which the ground falls away from a ray, for each square metre of distance. */
  readonly drop: number;
  readonly terrain: Terrain;
  /** It traces any other azimuth or place. */
  readonly skyline: Skyline;
}

/** How a horizon is worked out. */
export const HORIZON: Calculation<HorizonSettings, HorizonResult | Promise<HorizonResult>> = {
  name: "horizon",
  options: HORIZON_OPTIONS,
  run(terrain, settings, context) {
    const { onWarning, onProgress } = context;
    const { radius, sector, step, names, date: dates = [], zone } = settings;
    const skyline = new Skyline(terrain, { ...settings, onWarning });
    const horizon = azimuthsOf(step, sector).map((azimuth, done, { length }) => {
      const point = skyline.skylineAt(azimuth);
      onProgress?.(done + 1, length);
      return point;
    });
    const [sun, ...otherDays] = [...new Set(dates)].map((date) => sunOn(skyline, date, zone));
    const { observer, drop, water } = skyline;
    return {
      observer,
      radius,
      ...sector && { sector },
      ...water && { waterLevel: water.level },
      horizon,
      ...names
        ? namedPeaks(terrain, skyline, { names, sector, onProgress })
        : { peaks: showsPeaks(context) ? prominentPeaks(terrain, skyline, { sector, onProgress }) : [] },
      ...sun && { sun },
      ...otherDays.length > 0 && { otherDays },
      drop,
      terrain,
      skyline,
    };
  },
};

/** A command that writes only a table of the skyline leaves out the prominent peaks, which are slow to find. */
export function showsPeaks({ frontEnd, stated: { names, json, output } }: Context): boolean {
  const writesTable = frontEnd === "command" && /\.(csv|txt|hor)$/i.test(String(output));
  return !writesTable || names !== undefined || json !== undefined;
}

/** The part of a result that is plain data. */
export function horizonOf({ drop: _drop, terrain: _terrain, skyline: _skyline, ...horizon }: HorizonResult): Horizon {
  return horizon;
}
