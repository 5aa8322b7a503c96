// The keys `shadows`, `sun` and `area` of the routes for tiles.
import type { WarningListener } from "../base/listeners.ts";
import { blamingOption, OptionError } from "../base/OptionError.ts";
import { parseTime } from "../base/time.ts";
import { LIT_STYLES } from "../drawing/relief/styles.ts";
import { boundsOf } from "../elevation/lattice.ts";
import { checkBounds, overlapOf } from "../geo/bounds.ts";
import type { OptionTable, Values } from "../options/Option.ts";
import { readValues } from "../options/readValue.ts";
import { MAX_SUN_ERROR, nightError, type Sunlight, sunlightOver } from "../scene/layers/terrainLight.ts";
import type { Stage } from "../scene/Stage.ts";
import { takesLight, type TileLight } from "../tiles/tileLight.ts";

const LIGHT = {
  shadows: { kind: "switch", label: "Shadows", help: "Cast shadows" },
  sun: { kind: "text", label: "Sun at", help: "Take the light from the sun at a time" },
  area: { kind: "box", label: "Area", help: "The ground at whose middle the sun is placed" },
} satisfies OptionTable;

/** The keys of a query that set the light. */
export const LIGHT_KEYS = Object.keys(LIGHT);

/** The light that a query asks for, if it would change the tiles of a stage. */
export function readLight(
  texts: Partial<Record<string, string>>,
  stage: Stage,
  warn: WarningListener,
): TileLight | undefined {
  const stated = Object.fromEntries(LIGHT_KEYS.filter((key) => key in texts).map((key) => [key, texts[key]]));
  const { shadows, sun, area: box } = readValues(LIGHT, stated, () => {}) as Values<typeof LIGHT>;
  if (sun !== undefined) blamingOption("sun", () => parseTime(sun, "the sun's time"));
  if (!shadows && sun === undefined) {
    if (box) warn("area has no effect without shadows or sun");
    return undefined;
  }
  const isLit = stage.built.terrains.some(({ style }) => LIT_STYLES.includes(style));
  if (!isLit || !stage.scene.layers.some(takesLight)) {
    warn(`shadows and sun have an effect only on a layer of terrain in the style ${LIT_STYLES.join(" or ")}`);
    return undefined;
  }
  if (!box && stage.isWorldwide) {
    throw new OptionError("No one light suits heights of the whole world: add area=W,S,E,N", { option: "area" });
  }
  return { ...shadows && { shadows }, ...sun !== undefined && { sun }, ...box && { area: areaOf(box) } };
}

/** Where the sun of a light stands over a stage's heights, if it has a sun and they have ground in its area. */
export function sunOf(light: TileLight | undefined, stage: Stage, warn: WarningListener): Sunlight | undefined {
  if (light?.sun === undefined) return undefined;
  const bounds = boundsOf(stage.built.terrains[0].source);
  const area = bounds && overlapOf(bounds, light.area ?? stage.tileArea);
  if (!area) throw new OptionError("The area holds none of the heights, so no sun lights them", { option: "area" });
  const sun = sunlightOver(area, parseTime(light.sun));
  if (sun.error > MAX_SUN_ERROR) {
    warn(`One sun lights all the tiles, and is up to ${sun.error.toFixed(1)}° from the true one: give a smaller area`);
  }
  return sun;
}

/** Refuses a light whose sun has set. */
export function checkDaylight(light: TileLight | undefined, stage: Stage, warn: WarningListener): void {
  const sun = sunOf(light, stage, warn);
  if (sun && sun.altitude <= 0) {
    blamingOption("sun", () => {
      throw nightError(sun);
    });
  }
}

/** A light as the pairs of a query. */
export function pairsOf({ shadows, sun, area }: TileLight = {}): string[][] {
  return [
    ...shadows ? [["shadows", "true"]] : [],
    ...sun === undefined ? [] : [["sun", sun]],
    ...area ? [["area", [area.west, area.south, area.east, area.north].join()]] : [],
  ];
}

function areaOf([west, south, east, north]: readonly number[]) {
  return blamingOption("area", () => checkBounds("area", { west, south, east, north }));
}
