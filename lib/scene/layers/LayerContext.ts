import type { ReadOptions } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import type { SourceOptions } from "../../dted/CellCache.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { fillVoids } from "../../elevation/fillVoids.ts";
import { type ElevationInput, openElevation } from "../../formats/openElevation.ts";

/** Where a layer's heights come from. */
export interface HeightsInput extends SourceOptions {
  /** Files and folders, which form one mosaic. The default is the heights of the terrain layer below. */
  source?: ElevationInput | readonly ElevationInput[];
  /** Whether voids are interpolated. */
  fillVoids?: boolean;
}

const HEIGHTS_KEYS = ["source", "fillVoids", "fillSea", "sourceCrs", "sourceUnit", "sourceAbove"];

/** What the layers below one have made. */
export interface Below {
  readonly terrains: readonly OMTerrain[];
  /** Whether any of them has colours for a legend, besides those of terrain. */
  readonly hasKeys: boolean;
  /** The unit of the last contours among them. */
  readonly contourUnit?: "m" | "ft";
}

/** What a layer may consult while it is built. */
export class LayerContext {
  readonly options: ReadOptions;
  readonly below: Below;
  readonly #opened: Map<string, ElevationSource>;

  /** Scenes that are given the same `opened` share their files and caches. */
  constructor(
    options: ReadOptions,
    opened: Map<string, ElevationSource> = new Map(),
    below: Below = { terrains: [], hasKeys: false },
  ) {
    this.options = options;
    this.below = below;
    this.#opened = opened;
  }

  /** The context of the next layer up. */
  above({ terrains, hasKeys, contourUnit = this.below.contourUnit }: Below): LayerContext {
    const below = { terrains: [...this.below.terrains, ...terrains], hasKeys: this.below.hasKeys || hasKeys };
    return new LayerContext(this.options, this.#opened, { ...below, contourUnit });
  }

  /** The terrain layer that was built last. `purpose` says what needs it, for the message. */
  terrainBelow(purpose: string): OMTerrain {
    const terrain = this.below.terrains.at(-1);
    if (terrain) return terrain;
    throw new OptionError(`Cannot ${purpose}: it needs a source of heights, or a terrain layer before it`);
  }

  /** The heights of a layer of some type. Layers that name the same files share one cache. */
  async heights(type: string, layer: HeightsInput): Promise<ElevationSource> {
    const { source, fillVoids: fillsVoids, ...keys } = layer;
    const inputs = [source ?? this.terrainBelow(`draw the ${type} layer`).source].flat();
    const { sourceCrs, sourceUnit, sourceAbove, fillSea } = keys;
    const opened = await this.#open(inputs, { sourceCrs, sourceUnit, sourceAbove, fillSea });
    return fillsVoids ? fillVoids(opened) : opened;
  }

  async #open(inputs: readonly ElevationInput[], reading: SourceOptions): Promise<ElevationSource> {
    const [first] = inputs;
    const isAsItIs = inputs.length === 1 && Object.values(reading).every((value) => value === undefined);
    if (isAsItIs && typeof first === "object" && "gridsIn" in first) return first;
    const options = { ...this.options, ...reading };
    if (!inputs.every((input) => typeof input === "string")) return await openElevation(inputs, options);
    const key = JSON.stringify([inputs, reading]);
    const source = this.#opened.get(key) ?? await openElevation(inputs, options);
    this.#opened.set(key, source);
    return source;
  }
}

/** A layer's keys without those that say where its heights come from. */
export function withoutHeightsInput<Keys extends HeightsInput>(layer: Keys): Omit<Keys, keyof HeightsInput> {
  const own = Object.entries(layer).filter(([key]) => !HEIGHTS_KEYS.includes(key));
  return Object.fromEntries(own) as Omit<Keys, keyof HeightsInput>;
}
