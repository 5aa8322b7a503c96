// What the colours of the served tiles mean, and how they may mislead in one view.
import type { HeightUnit } from "../../base/measures.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { hexOf, styleNamed } from "../../drawing/relief/styles.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { withoutDamage } from "../../elevation/withoutDamage.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { lerp, multiplesIn, roundStep } from "../../math/mod.ts";
import { Mercator } from "../../proj/Mercator.ts";
import type { Projection } from "../../proj/Projection.ts";
import { type RampScale, rampScaleOf } from "../../scene/furniture/legend.ts";
import { slopeCautions } from "../../scene/layers/slopeCautions.ts";
import type { Stage } from "../../scene/Stage.ts";
import { worldAt } from "../../tiles/TilePainter.ts";

/** The unit of a key's heights, and the tiles that are on show. */
export interface KeyRequest {
  readonly unit: HeightUnit;
  readonly view?: { readonly center: LatLon; readonly zoom: number; readonly width: number; readonly height: number };
}

/** A key, ready to draw. Colours are #rrggbb or #rrggbbaa. */
export interface ServedKey {
  readonly title?: string;
  /** The colours of equal steps from `min` to `max`, and the values to write under them. */
  readonly bar?: { min: number; max: number; colors: string[]; marks: number[] };
  readonly swatches: readonly { name: string; color: string }[];
  readonly notes: readonly string[];
  readonly cautions: readonly string[];
  /** Whether the tiles show land and sea in place of heights. */
  readonly isFar?: boolean;
}

const BAR_STEPS = 240;
/** No more values than this fit under a bar. */
const MOST_MARKS = 5;
const NO_KEY: ServedKey = { swatches: [], notes: [], cautions: [] };
const FAR_NOTE = "From this far the map shows only land and sea: zoom in to see the heights";

/** To fit a ramp is to survey the heights, so each terrain's fitted copy is kept. */
const fittedCopies = new WeakMap<OMTerrain, OMTerrain>();

/** The key to a stage's top terrain, as its tiles show it. */
export function keyOfTiles(stage: Stage, tileSize: number, { unit, view }: KeyRequest): ServedKey {
  const top = stage.built.terrains.at(-1);
  if (!top) return NO_KEY;
  const { classes, note, howToRead } = styleNamed(top.style);
  if (stage.scene.overlay && !classes) return NO_KEY;
  const world = worldAt(view?.zoom ?? 0, tileSize);
  if (view && stage.isFar(world)) return { ...NO_KEY, notes: [FAR_NOTE], isFar: true };
  const terrain = fittedCopyOf(top, tileSize);
  return {
    ...colorsOf(terrain, unit),
    notes: [howToRead, note].filter((each) => each !== undefined),
    cautions: view ? cautionsIn(windowOn(world, view), terrain) : [],
  };
}

/** Every zoom has the same colours. A copy is fitted, since a tile may be half drawn from the original. */
function fittedCopyOf(terrain: OMTerrain, tileSize: number): OMTerrain {
  let copy = fittedCopies.get(terrain);
  if (copy) return copy;
  copy = terrain.clone();
  copy.relight = undefined;
  copy.generate(worldAt(0, tileSize));
  fittedCopies.set(terrain, copy);
  return copy;
}

function colorsOf(terrain: OMTerrain, unit: HeightUnit): Pick<ServedKey, "title" | "bar" | "swatches"> {
  const scale = rampScaleOf(terrain, { unit });
  if (scale) {
    const sea = styleNamed(terrain.style).quantity === undefined && terrain.seaColor;
    return {
      title: scale.title,
      bar: barOf(scale),
      swatches: sea === false ? [] : [{ name: "Sea", color: hexOf(sea) }],
    };
  }
  const key = terrain.key(unit);
  if (key?.kind !== "classes") return { swatches: [] };
  return { title: key.title, swatches: key.classes.map(({ name, color }) => ({ name, color })) };
}

function barOf({ min, max, step, colorAt }: RampScale): ServedKey["bar"] {
  const colors = Array.from({ length: BAR_STEPS }, (_, i) => hexOf(colorAt(lerp(min, max, (i + 0.5) / BAR_STEPS))));
  const marks = multiplesIn(min, max, step ?? roundStep(2.5 * (max - min) / MOST_MARKS));
  return { min, max, colors, marks };
}

function windowOn({ scale }: Projection, { center, width, height }: NonNullable<KeyRequest["view"]>): Projection {
  return new Mercator({ center, width, height, scale, minScale: scale, maxScale: Infinity });
}

function cautionsIn(projection: Projection, { source, style }: OMTerrain): string[] {
  if (styleNamed(style).coarsePosts === undefined) return [];
  // The tiles report a damaged file, and its neighbours still need their caution.
  const readable = withoutDamage(Terrain.from(source), () => {});
  return slopeCautions({ source: readable, style }, { projection, tileArea: undefined });
}
