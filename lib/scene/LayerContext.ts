import type { ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { openElevation } from "../formats/openElevation.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { Color } from "../image/color.ts";
import type { Projection } from "../proj/Projection.ts";
import type { ElevationSource, Lattice } from "../terrain/ElevationSource.ts";
import { fillVoids } from "../terrain/fillVoids.ts";
import type { OMTerrain } from "../terrain/OMTerrain.ts";
import type { Corner, HeightsInput } from "./Layer.ts";

/** What the layers of one scene share while they are built, and what they say of themselves. */
export class LayerContext {
  readonly options: ReadOptions;
  /** The terrain layers so far. */
  readonly terrains: OMTerrain[] = [];
  /** The boxes of heights and pictures, which a view fits exactly. */
  readonly footprints: Bounds[] = [];
  /** The boxes of shapes, which a view fits with a margin. */
  readonly shapeBounds: Bounds[] = [];
  /** The colours that a legend explains, besides those of terrain. */
  readonly keys: [Color, string][] = [];
  /** Work that must be awaited before the graphics are generated for a projection. */
  readonly preparations: ((projection: Projection) => Promise<void>)[] = [];
  /** The pixels of each corner that panels have taken so far. */
  readonly stacks: Map<Corner, number> = new Map();
  /** The posts of a layer that is not terrain, for the native size. */
  lattice: Lattice | undefined;
  /** On tiles, the area that they cover. */
  tileArea: Bounds | undefined;
  readonly #opened: Map<string, ElevationSource>;

  /** Scenes that are given the same `opened` share their files and caches. */
  constructor(options: ReadOptions, opened: Map<string, ElevationSource> = new Map()) {
    this.options = options;
    this.#opened = opened;
  }

  /** The terrain layer that was built last. `purpose` says what needs it, for the message. */
  terrainBelow(purpose: string): OMTerrain {
    const terrain = this.terrains.at(-1);
    if (terrain) return terrain;
    throw new OptionError(`Cannot ${purpose}: it needs a source of heights, or a terrain layer before it`);
  }

  /** A layer's heights. Layers that name the same files share one cache. */
  async heights(layer: HeightsInput & { type: string }): Promise<ElevationSource> {
    const inputs = [layer.source ?? this.terrainBelow(`draw the ${layer.type} layer`).source].flat();
    const key = inputs.every((input) => typeof input === "string") ? JSON.stringify(inputs) : undefined;
    const source = (key && this.#opened.get(key)) || await openElevation(inputs, this.options);
    if (key) this.#opened.set(key, source);
    return layer.fillVoids ? fillVoids(source) : source;
  }

  /** Makes the view take in some boxes. */
  cover(footprints: readonly Bounds[]): void {
    for (const footprint of footprints) this.footprints.push(footprint);
  }
}
