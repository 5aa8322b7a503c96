// The keys `sun` and `shadows` of a terrain layer. Only a layer that has one of them loads this.
import { onceEach, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { parseTime } from "../../base/time.ts";
import type { Shadows } from "../../drawing/relief/lighting.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { bearingOfTop } from "../../drawing/relief/shadows/LightFrame.ts";
import { shadowsOn } from "../../drawing/relief/shadows/shadowsOn.ts";
import { LIT_STYLES, type TerrainOptions } from "../../drawing/relief/styles.ts";
import type { Painting } from "../../drawing/relief/styles/Style.ts";
import { boundsOf } from "../../elevation/lattice.ts";
import { isWorldwide } from "../../elevation/worldwide.ts";
import { type Bounds, centerOf, overlapOf } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { arcBetween } from "../../geo/sphere.ts";
import { sunPosition } from "../../geo/sun.ts";
import type { BuiltLayer } from "./LayerKind.ts";

type LightKeys = Pick<TerrainOptions, "azimuth" | "altitude" | "zFactor"> & { shadows?: boolean; sun?: string };

/** Where the sun's altitude differs by more degrees than this from that at the middle of a map, there is a warning. */
export const MAX_SUN_ERROR = 1;

/** Gives a picture of terrain its sun and its shadows, and returns what its layer needs for them. */
export function lightTerrain(terrain: OMTerrain, keys: LightKeys, listener?: WarningListener): Pick<BuiltLayer, "fit"> {
  const warn = onceEach(listener);
  const time = keys.sun === undefined ? undefined : parseTime(keys.sun, "the sun's time");
  reportUnused(terrain, keys, warn);
  let tileArea: Bounds | undefined;
  let tileBox: Bounds | undefined;

  terrain.relight = (painting) => {
    const bounds = boundsOf(painting.source)!;
    // The view of a tile is the whole world, whatever the tiles cover.
    const whole = overlapOf(bounds, tileArea ?? painting.projection.visibleBounds);
    if (!whole) return painting;
    // Where one light suits all the heights, the tiles of neighbouring boxes share it, and so join with no seam.
    const isVast = painting.source.footprints.some(isWorldwide) ||
      (time !== undefined && sunlightOver(whole, time).error > MAX_SUN_ERROR);
    const area = (isVast && tileBox && overlapOf(whole, tileBox)) || whole;
    // Steepened by default, a slope that the light reaches would look as dark as one in shadow.
    const unsteepened = { ...painting, zFactor: keys.zFactor ?? 1 };
    const lit = time === undefined ? unsteepened : inSunlight(unsteepened, time, area, warn);
    return keys.shadows ? withShadows(lit, area) : lit;
  };
  return {
    fit(page) {
      tileArea = page.tileArea;
      tileBox = page.tileBox;
    },
  };
}

function reportUnused({ style }: OMTerrain, keys: LightKeys, warn: WarningListener): void {
  if (!LIT_STYLES.includes(style)) {
    const unused = (["shadows", "sun"] as const).filter((key) => keys[key]);
    for (const key of unused) warn(`"${key}" has no effect on the style ${style}; use ${LIT_STYLES.join(" or ")}`);
  }
  if (keys.sun === undefined) return;
  const replaced = (["azimuth", "altitude"] as const).filter((key) => keys[key] !== undefined);
  for (const key of replaced) warn(`The ${key} has no effect, since the sun sets the light`);
}

/** The sun at the middle of an area, in degrees. */
export interface Sunlight {
  readonly middle: LatLon;
  readonly azimuth: number;
  readonly altitude: number;
  /** How far the true sun is from that at the area's corners. */
  readonly error: number;
}

/** The one sun that lights an area at a moment. */
export function sunlightOver(area: Bounds, time: number): Sunlight {
  const middle = centerOf(area);
  const { azimuth, apparentAltitude } = sunPosition(time, middle);
  const error = Math.max(...[area.south, area.north].map((lat) => arcBetween(middle, { lat, lon: area.west })));
  return { middle, azimuth, altitude: apparentAltitude, error };
}

/** The refusal of a sun that has set. */
export function nightError({ altitude, middle }: Sunlight): OptionError {
  return new OptionError(
    `Cannot light the map by the sun: at that time it is ${Math.abs(altitude).toFixed(1)}° below the ` +
      `horizon at ${placeText(middle)}. Give a time in daylight, and check its offset from UTC`,
  );
}

/** A painting whose light is that of the sun at the middle of an area. */
function inSunlight(painting: Painting, time: number, area: Bounds, warn: WarningListener): Painting {
  const sun = sunlightOver(area, time);
  const { middle, azimuth, altitude, error } = sun;
  if (altitude <= 0) throw nightError(sun);
  if (error > MAX_SUN_ERROR) {
    warn(
      `The whole map is lit by the sun as it stands at ${placeText(middle)}, and at its corners the true sun is up ` +
        `to ${error.toFixed(1)}° from that. Draw a smaller box for a truer light`,
    );
  }
  return { ...painting, azimuth: azimuth - bearingOfTop(painting.projection, middle), altitude };
}

/** The shadows are set up at their first use, since that surveys the heights, and not every view is drawn. */
function withShadows(painting: Painting, area: Bounds): Painting {
  let shadows: Shadows | undefined;
  return {
    ...painting,
    get shadows() {
      return shadows ??= shadowsOn(painting.source, painting.projection, area, painting);
    },
  };
}

function placeText({ lat, lon }: LatLon): string {
  return `${lat.toFixed(3)},${lon.toFixed(3)}`;
}
