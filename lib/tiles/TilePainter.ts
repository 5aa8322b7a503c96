import { checkChoice } from "../base/checks.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { WORLD } from "../geo/bounds.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { Canvas, wordsOf } from "../image/Canvas.ts";
import { powerOfTwo } from "../math/mod.ts";
import { Mercator } from "../proj/Mercator.ts";
import type { Scene } from "../scene/Scene.ts";
import { Stage } from "../scene/Stage.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { STYLES, type TerrainStyle } from "../terrain/styles.ts";
import type { Tile } from "./tileGrid.ts";

/** What every thread needs to draw the tiles of one set. */
export interface TileSetup {
  readonly scene: Scene;
  readonly tileSize: number;
  readonly lenient?: boolean;
}

/** One picture of the whole world at a zoom. A tile is a window on it, so nothing breaks at a tile's edge. */
export function worldAt(zoom: number, tileSize: number): Mercator {
  const side = tileSize * powerOfTwo(zoom);
  const world = new Mercator({
    center: { lat: 0, lon: 0 },
    scale: 1,
    width: side,
    height: side,
    minScale: 1e-9,
    maxScale: Infinity,
  });
  world.setScale(world.planetPixelCircumference / side);
  return world;
}

/** Draws the tiles of a scene, in its own style or in another. */
export class TilePainter {
  readonly #setup: TileSetup;
  readonly #options: ReadOptions;
  readonly #opened = new Map<string, ElevationSource>();
  readonly #stages = new Map<TerrainStyle | undefined, { stage: Stage; zoom?: number }>();
  readonly #pixels: Uint8Array;

  constructor(setup: TileSetup, onWarning?: ReadOptions["onWarning"]) {
    this.#setup = setup;
    this.#options = { lenient: setup.lenient, onWarning };
    this.#pixels = new Uint8Array(setup.tileSize * setup.tileSize * 4);
  }

  /** The scene, with its files open. */
  async stage(style?: TerrainStyle): Promise<Stage> {
    if (!this.#stages.has(style)) {
      const stage = await Stage.load(
        style ? restyle(this.#setup.scene, style) : this.#setup.scene,
        this.#options,
        this.#opened,
      );
      stage.context.tileArea = stage.bounds ?? WORLD;
      this.#stages.set(style, { stage });
    }
    return this.#stages.get(style)!.stage;
  }

  /** A tile's PNG, and whether it is wholly transparent. Calls must not overlap. */
  async paint({ z, x, y }: Tile, style?: TerrainStyle): Promise<{ png: Uint8Array<ArrayBuffer>; isEmpty: boolean }> {
    const { tileSize } = this.#setup;
    const stage = await this.stage(style);
    const shown = this.#stages.get(style)!;
    if (shown.zoom !== z) {
      shown.zoom = undefined;
      await stage.show(worldAt(z, tileSize));
      shown.zoom = z;
    }
    const canvas = stage.paint(
      new Canvas(tileSize, tileSize, { left: x * tileSize, top: y * tileSize, data: this.#pixels }),
    );
    return { png: canvas.toPNG(), isEmpty: isClear(wordsOf(canvas)) };
  }
}

function isClear(words: Int32Array): boolean {
  for (let i = 0; i < words.length; i++) if (words[i] >>> 24) return false;
  return true;
}

/** The scene with its terrain in another style. A ramp of heights would be wrong for degrees, and the reverse. */
function restyle(scene: Scene, style: TerrainStyle): Scene {
  const isAngle = (name: string | undefined) => name === "slope" || name === "aspect";
  const layers = scene.layers.map((layer) => {
    if (layer instanceof OMGraphic || layer.type !== "terrain" || layer.style === style) return layer;
    const dropsRamp = isAngle(layer.style) || isAngle(style);
    return {
      ...layer,
      style: checkChoice("style", style, STYLES),
      ...dropsRamp && { ramp: undefined, range: undefined },
    };
  });
  return { ...scene, layers };
}
