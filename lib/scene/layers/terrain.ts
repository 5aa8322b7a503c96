import { show, suggest } from "../../base/checks.ts";
import { onceEach, type ReadOptions, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { baseName } from "../../base/paths.ts";
import { ColorRamp } from "../../drawing/relief/ColorRamp.ts";
import { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { isRampName, RAMP_NAMES, type RampName } from "../../drawing/relief/ramps.ts";
import { styleNamed, STYLES, type TerrainOptions } from "../../drawing/relief/styles.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { RampStop } from "../../formats/ramps/RampDefinition.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import type { HeightsInput } from "./LayerContext.ts";
import type { BuiltLayer, Fetcher, LayerKind } from "./LayerKind.ts";
import type { Schema, SchemaKit } from "./schemaKit.ts";

/** How a layer's heights are drawn. */
export interface TerrainLook extends Omit<TerrainOptions, "ramp"> {
  /** A ramp's name, its file, its stops, or the ramp itself. */
  ramp?: string | readonly RampStop[] | ColorRamp;
  /** Whether the ground casts shadows, in the styles "relief", "hillshade" and "avalanche". */
  shadows?: boolean;
  /** A time in ISO 8601, such as "2025-12-21T15:30-05:00". The light is then the sun's, at the middle of the map. */
  sun?: string;
}

/** @internal */
export type TerrainKeys = HeightsInput & TerrainLook;

/** A picture of heights. */
export const terrainLayer: LayerKind<TerrainKeys> = {
  schema: (kit) => ({ ...kit.heights, ...lookKeys(kit) }),
  build: async (layer, context) =>
    drawnAs(await context.heights("terrain", layer), layer, { ...context.options, ...layer }, context.below.isOverlay),
};

/** The schemas of the keys that say how heights are drawn. */
export function lookKeys(kit: SchemaKit): Record<keyof TerrainLook, Schema> {
  const { v, number, string } = kit;
  const stops = v.array(v.strictTuple([kit.length, kit.color], "must be [value, colour]"));
  return {
    style: kit.choice(STYLES),
    ramp: kit.orLive(v.union([string, stops]), (value) => value instanceof ColorRamp),
    range: kit.pair,
    sea: v.union([string, number, v.literal(false)]),
    azimuth: number,
    altitude: number,
    zFactor: number,
    multidirectional: kit.boolean,
    shadows: kit.boolean,
    sun: string,
    opacity: number,
    contrast: number,
    bandHeight: number,
    colorTable: v.object({ greys: v.array(number), colors: v.array(number) }),
  };
}

/** The layer that some heights make in a look. */
export async function drawnAs(
  source: ElevationSource,
  look: TerrainLook,
  options?: ReadOptions,
  isOverlay = false,
): Promise<BuiltLayer> {
  const { shadows, sun, ...plain } = look;
  const terrain = new OMTerrain(source, { ...plain, ramp: await rampFor(look.ramp, options) });
  if (isOverlay) terrain.leaveOutRelief();
  const built = builtTerrain(terrain, options?.onWarning);
  if (!shadows && sun === undefined) return built;
  const { lightTerrain } = await import("./terrainLight.ts");
  const light = lightTerrain(terrain, look, options?.onWarning);
  return {
    ...built,
    async fit(page) {
      await light.fit?.(page);
      await built.fit?.(page);
    },
  };
}

/** A picture of terrain as a layer. */
export function builtTerrain(terrain: OMTerrain, onWarning?: WarningListener): BuiltLayer {
  const fetchers: Fetcher[] = [{ source: terrain.source, expect: (window) => terrain.expect(window) }];
  const built = { graphic: terrain, terrains: [terrain], fetchers, footprints: terrain.source.footprints };
  const { classes, coarsePosts } = styleNamed(terrain.style);
  return { ...built, ...classes && { keys: classKeys(terrain) }, ...coarsePosts && cautioning(terrain, onWarning) };
}

function classKeys(terrain: OMTerrain): BuiltLayer["keys"] {
  const key = terrain.key();
  return key?.kind === "classes" ? [{ name: key.title }, ...key.classes] : [];
}

/** Gives the cautions about slopes as warnings, and as a sheet's notes. */
function cautioning(terrain: OMTerrain, onWarning?: WarningListener): Pick<BuiltLayer, "fit" | "notes"> {
  const warn = onceEach(onWarning);
  const { note } = styleNamed(terrain.style);
  let cautions: string[] = [];
  return {
    async fit(page) {
      cautions = (await import("./slopeCautions.ts")).slopeCautions(terrain, page);
      for (const caution of cautions) warn(caution);
    },
    notes: () => note ? [...cautions, note] : cautions,
  };
}

async function rampFor(ramp: TerrainLook["ramp"], options?: ReadOptions): Promise<RampName | ColorRamp | undefined> {
  if (ramp === undefined || ramp instanceof ColorRamp) return ramp;
  if (typeof ramp !== "string") return new ColorRamp(ramp);
  return isRampName(ramp) ? ramp as RampName : await rampInFile(await fetchInput(ramp, options));
}

async function rampInFile(path: string): Promise<ColorRamp> {
  const { readRamp } = await import("../../drawing/relief/rampFiles.ts");
  try {
    return readRamp(path);
  } catch (error) {
    const name = baseName(path);
    const isMistypedName = !name.includes(".") && error instanceof Error && error.cause instanceof Error;
    if (!isMistypedName) throw error;
    throw new OptionError(`Unknown ramp ${show(name)}, and no such file: ${suggest(name, RAMP_NAMES)}`);
  }
}
