import { CLIMATE_NAMES } from "../../analysis/itm/climates.ts";
import type { RadioMapOptions } from "../../analysis/radio/radio.ts";
import { RadioMap } from "../../analysis/radio/RadioMap.ts";
import { pathOf } from "../../base/paths.ts";
import { type HeightsInput, type LayerContext, withoutHeightsInput } from "./LayerContext.ts";
import type { LayerKind } from "./LayerKind.ts";
import type { Schema } from "./schemaKit.ts";

/** @internal */
export interface RadioKeys
  extends HeightsInput, Omit<RadioMapOptions, "sites" | "pattern" | "threads" | "onWarning" | "onProgress"> {
  /** A list, or a file of them. */
  sites?: RadioMapOptions["sites"] | string | URL;
  /** A list of azimuths and gains, or a file of them. */
  pattern?: RadioMapOptions["pattern"] | string | URL;
  /** The result for these options, if a program has it already. */
  grid?: RadioMap;
}

/** The signal around some transmitters. */
export const radioLayer: LayerKind<RadioKeys> = {
  schema(kit) {
    const { v, place, length, above, number, string } = kit;
    const quantity = v.union([number, string]);
    const pattern = v.array(kit.pair);
    const ofSite = {
      height: length,
      above,
      power: quantity,
      cableLoss: quantity,
      gain: quantity,
      bearing: number,
      beamWidth: number,
    };
    const site = v.strictObject({ at: place, ...v.partial(v.object({ ...ofSite, name: string, pattern })).entries });
    const orFile = (list: Schema) => kit.orLive(v.union([string, list]), (value) => value instanceof URL);
    return {
      ...kit.heights,
      ...ofSite,
      at: v.union([place, v.array(place)]),
      sites: orFile(v.array(site)),
      pattern: orFile(pattern),
      radius: length,
      frequency: quantity,
      targetHeight: length,
      targetAbove: above,
      targetGain: quantity,
      targetCableLoss: quantity,
      sensitivity: quantity,
      polarization: kit.choice(["vertical", "horizontal"]),
      climate: kit.choice(CLIMATE_NAMES),
      refractivity: number,
      permittivity: number,
      conductivity: number,
      time: number,
      location: number,
      situation: number,
      waterLevel: length,
      result: kit.choice(["power", "loss", "best-site"]),
      grid: kit.live(RadioMap),
    };
  },
  required: ["radius", "frequency"],
  async build({ grid, ...layer }, context) {
    const map = grid ?? await predict(layer, context);
    const { radioClasses, radioOverlay, radioTitle } = await import("../../drawing/overlays/radio.ts");
    const classes = radioClasses(map);
    return {
      graphic: radioOverlay(map, classes, context.below.terrains.at(-1)),
      keys: [{ name: radioTitle(map) }, ...classes],
      texts: map.summary.sites.map(({ name }) => name),
      lattice: map,
      footprints: map.footprints,
    };
  },
};

function isFile(value: unknown): value is string | URL {
  return typeof value === "string" || value instanceof URL;
}

async function predict(layer: Omit<RadioKeys, "grid">, context: LayerContext): Promise<RadioMap> {
  const { radioCoverage } = await import("../../analysis/radio/coverage.ts");
  const { readTransmitters } = await import("../../analysis/radio/sitesFile.ts");
  const { readPattern } = await import("../../formats/antennaPattern.ts");
  const { options } = context;
  const { sites, pattern, ...own } = withoutHeightsInput(layer);
  return await radioCoverage(await context.heights("radio", layer), {
    ...own,
    sites: isFile(sites) ? await readTransmitters(pathOf(sites), { ...options, above: layer.above }) : sites,
    pattern: isFile(pattern) ? await readPattern(pathOf(pattern), options) : pattern,
    // A thread that draws tiles has its share of the cores already.
    threads: "DedicatedWorkerGlobalScope" in globalThis ? 1 : undefined,
    onWarning: options.onWarning,
  });
}
