import type { ReadOptions } from "../../base/listeners.ts";
import { networkOptionsIn } from "../../base/networkOptions.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import type { Credit } from "../../elevation/metadata.ts";
import { type SourceOptions, sourceOptionsIn, withoutOptions } from "../../elevation/sourceOptions.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { type ElevationInput, isOpen, openElevation } from "../../formats/openElevation.ts";
import type { NationalGrid } from "../../formats/placement/NationalGrid.ts";

/** Where a layer's heights come from. */
export interface HeightsInput extends SourceOptions {
  /** Files and folders, which form one mosaic. The default is the heights of the terrain layer below. */
  source?: ElevationInput | readonly ElevationInput[];
}

/** What the layers below one have made. */
export interface Below {
  readonly terrains: readonly OMTerrain[];
  /** Whether any of them has colours for a legend, besides those of terrain. */
  readonly hasKeys: boolean;
  /** Whether the scene is an overlay, so that another map takes the place of their relief. */
  readonly isOverlay?: boolean;
  /** The unit of the last contours among them. */
  readonly contourUnit?: "m" | "ft";
}

/** What a layer may consult while it is built. */
export class LayerContext {
  readonly options: ReadOptions;
  readonly below: Below;
  /** The credits of all the heights that the scene's layers have used so far. */
  readonly credits: Credit[];
  readonly #opened: Map<string, Terrain>;

  /** Scenes that are given the same `opened` share their files and caches. */
  constructor(
    options: ReadOptions,
    opened: Map<string, Terrain> = new Map(),
    below: Below = { terrains: [], hasKeys: false },
    credits: Credit[] = [],
  ) {
    this.credits = credits;
    this.options = options;
    this.below = below;
    this.#opened = opened;
  }

  /** The context of the next layer up. */
  above({ terrains, hasKeys, contourUnit = this.below.contourUnit }: Below): LayerContext {
    const below = { terrains: [...this.below.terrains, ...terrains], hasKeys: this.below.hasKeys || hasKeys };
    return new LayerContext(this.options, this.#opened, { ...this.below, ...below, contourUnit }, this.credits);
  }

  /** The terrain layer that was built last. `purpose` says what needs it, for the message. */
  terrainBelow(purpose: string): OMTerrain {
    const terrain = this.below.terrains.at(-1);
    if (terrain) return terrain;
    throw new OptionError(`Cannot ${purpose}: it needs a source of heights, or a terrain layer before it`);
  }

  /** The grid that a layer's `crs` names, if it has one. */
  async gridNamed(crs: string | undefined): Promise<NationalGrid | undefined> {
    if (crs === undefined) return undefined;
    return await (await import("../../formats/placement/loadCrs.ts")).gridFor(crs, this.options.onWarning);
  }

  /** The heights of a layer of some type. Layers that name the same files share one cache. */
  async heights(type: string, layer: HeightsInput): Promise<Terrain> {
    const terrain = await this.#open(type, layer);
    this.credits.push(...terrain.metadata.credits ?? []);
    return terrain;
  }

  async #open(type: string, layer: HeightsInput): Promise<Terrain> {
    const inputs = [layer.source ?? this.terrainBelow(`draw the ${type} layer`).source].flat();
    const reading = sourceOptionsIn(layer);
    const [first] = inputs;
    if (inputs.length === 1 && isOpen(first) && Object.keys(reading).length === 0) return Terrain.from(first);
    // A scene cannot undo what its user said of the network.
    const options = { ...this.options, ...reading, ...networkOptionsIn(this.options) };
    if (!inputs.every((input) => typeof withoutOptions(input) === "string")) {
      return await openElevation(inputs, options);
    }
    const key = JSON.stringify([inputs, reading]);
    const source = this.#opened.get(key) ?? await openElevation(inputs, options);
    this.#opened.set(key, source);
    return source;
  }
}
