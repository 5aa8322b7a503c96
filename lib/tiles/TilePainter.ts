import { checkChoice } from "../base/checks.ts";
import type { DataError } from "../base/DataError.ts";
import { isDamage } from "../base/DownloadError.ts";
import { plainReadOptions, type ReadOptions } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import { encodePNG, hasAlpha } from "../codecs/png/encode.ts";
import { isEncoding, styleNamed, STYLES, type TerrainStyle } from "../drawing/relief/styles.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { Tile } from "../geo/tileGrid.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { Canvas, wordsOf } from "../image/Canvas.ts";
import { powerOfTwo } from "../math/mod.ts";
import { Mercator } from "../proj/Mercator.ts";
import type { Scene } from "../scene/Scene.ts";
import { holdsEncodedHeights, Stage } from "../scene/Stage.ts";
import type { TileLight } from "./tileLight.ts";

/** What every thread needs to draw the tiles of one set. */
export interface TileSetup extends Omit<ReadOptions, "onWarning"> {
  readonly scene: Scene;
  readonly tileSize: number;
  /** The box whose tiles are written, if not all are. */
  readonly box?: Bounds;
}

/** The opaque pixel for 0 m in each encoding, as a canvas holds it: alpha, blue, green and red. */
const SEA_LEVEL = { terrarium: 0xff_00_00_80, mapbox: 0xff_a0_86_01 } as const;
const OPAQUE = 0xff_00_00_00;
/** The stages in other lights that stay open. There is no end to the times of day, and each holds its shadows. */
const MAX_LIT_STAGES = 3;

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
  readonly #opened = new Map<string, Terrain>();
  readonly #stages = new Map<TerrainStyle | undefined, Promise<Stage>>();
  readonly #litStages = new LRUCache<string, Stage>(MAX_LIT_STAGES);
  readonly #pixels: Uint8Array;
  /** What was generated last. Stages share the graphics that a program made, so only one is ready at a time. */
  #shown: { stage: Stage; zoom: number } | undefined;
  /** Whether the next tile may well have voids, as its neighbour did. Trying it as greys would then draw it twice. */
  #expectsVoids = false;
  /** A painter of the same heights with voids for their damage. It is made when a tile first needs it. */
  #salvager: TilePainter | undefined;
  /** In such a painter: the one whose colours it keeps. */
  #original: TilePainter | undefined;
  /** Why heights were left out of the tile that is being salvaged: the first reason for each file. */
  readonly #damage = new Map<string, string>();

  constructor(setup: TileSetup, onWarning?: ReadOptions["onWarning"]) {
    this.#setup = setup;
    this.#options = { ...plainReadOptions(setup), onWarning };
    this.#pixels = new Uint8Array(setup.tileSize * setup.tileSize * 4);
  }

  /** The scene, with its files open. */
  stage(style?: TerrainStyle): Promise<Stage> {
    const known = this.#stages.get(style);
    if (known) return known;
    const loading = this.#load(style);
    this.#stages.set(style, loading);
    loading.catch(() => this.#stages.delete(style));
    return loading;
  }

  /** A tile's PNG, and whether nothing was drawn on it. Calls must not overlap. */
  async paint(
    { z, x, y }: Tile,
    style?: TerrainStyle,
    light?: TileLight,
  ): Promise<{ png: Uint8Array<ArrayBuffer>; isEmpty: boolean }> {
    const { tileSize } = this.#setup;
    const stage = await this.#stageAt(z, style, light);
    const canvas = new Canvas(tileSize, tileSize, { left: x * tileSize, top: y * tileSize, data: this.#pixels });
    stage.expect(canvas);
    const encodeGreys = (greys: Uint8Array) => encodePNG({ width: tileSize, height: tileSize, greys });
    const grey = this.#expectsVoids ? undefined : stage.loneTerrain?.withGreys(canvas, encodeGreys);
    if (grey) return { png: grey, isEmpty: false };
    stage.paint(canvas);
    const words = wordsOf(canvas);
    const isEmpty = isClear(words);
    const shown = stage.built.terrains.filter(({ visible }) => visible);
    const encoding = shown.map(({ style }) => styleNamed(style).encoding).find(Boolean);
    if (encoding) makeOpaque(words, SEA_LEVEL[encoding]);
    const png = canvas.toPNG();
    this.#expectsVoids = this.#setup.scene.background !== undefined || hasAlpha(png);
    return { png, isEmpty };
  }

  /** The same, but what cannot be read is left clear, and `damage` says why. */
  async paintAroundDamage(
    tile: Tile,
    style?: TerrainStyle,
    light?: TileLight,
  ): Promise<{ png: Uint8Array<ArrayBuffer>; isEmpty: boolean; damage?: string[] }> {
    try {
      return await this.paint(tile, style, light);
    } catch (error) {
      // A clear pixel of encoded heights would be read as the sea.
      if (!isDamage(error) || holdsEncodedHeights((await this.stage(style)).scene)) throw error;
      this.#damage.clear();
      this.#damage.set(error.path ?? error.message, error.message);
    }
    const salvager = this.#salvager ??= await this.#makeSalvager();
    // Both draw the graphics that a program made, so neither can rely on what it generated last.
    this.#shown = undefined;
    salvager.#shown = undefined;
    return { ...await salvager.paint(tile, style, light), damage: [...this.#damage.values()] };
  }

  async #makeSalvager(): Promise<TilePainter> {
    const { withoutDamage } = await import("../elevation/withoutDamage.ts");
    const salvager = new TilePainter(this.#setup, this.#options.onWarning);
    const hear = ({ message, path = message }: DataError) => {
      if (!this.#damage.has(path)) this.#damage.set(path, message);
    };
    salvager.#original = this;
    for (const [key, terrain] of this.#opened) salvager.#opened.set(key, withoutDamage(terrain, hear));
    return salvager;
  }

  /** Hints at the heights that a tile will show. Calls must not overlap. */
  async expect({ z, x, y }: Tile): Promise<void> {
    const { tileSize } = this.#setup;
    const stage = await this.#stageAt(z, undefined);
    stage.expect({ left: x * tileSize, top: y * tileSize, width: tileSize, height: tileSize });
  }

  /** The scene, with its graphics generated for a zoom. */
  async #stageAt(zoom: number, style: TerrainStyle | undefined, light?: TileLight): Promise<Stage> {
    const stage = await (light ? this.#litStage(style, light) : this.stage(style));
    if (this.#shown?.stage !== stage || this.#shown.zoom !== zoom) {
      this.#shown = undefined;
      await stage.showTiles(worldAt(zoom, this.#setup.tileSize), light?.area, this.#setup.box);
      this.#shown = { stage, zoom };
    }
    return stage;
  }

  async #litStage(style: TerrainStyle | undefined, light: TileLight): Promise<Stage> {
    const key = JSON.stringify([style, light]);
    const { relit } = await import("./tileLight.ts");
    return this.#litStages.get(key) ??
      this.#litStages.set(key, await this.#load(style, relit(this.#setup.scene, light)));
  }

  async #load(style: TerrainStyle | undefined, unstyled: Scene = this.#setup.scene): Promise<Stage> {
    const styled = style ? restyle(unstyled, style) : unstyled;
    const scene = holdsEncodedHeights(styled) ? unblended(styled) : styled;
    const stage = await Stage.load(scene, this.#options, this.#opened);
    const original = await this.#original?.stage(style);
    original?.built.terrains.forEach(({ source }, i) => stage.built.terrains[i].fittedSource = source);
    return stage;
  }
}

/** MapLibre reads a transparent pixel as the lowest code, which would make every edge of the data a pit. */
function makeOpaque(words: Int32Array, seaLevel: number): void {
  for (let i = 0; i < words.length; i++) words[i] = words[i] & OPAQUE ? words[i] | OPAQUE : seaLevel;
}

/** The scene without its background and its terrain's opacity, either of which would be read as other heights. */
function unblended(scene: Scene): Scene {
  const layers = scene.layers.map((layer) =>
    layer instanceof OMGraphic || layer.type !== "terrain" ? layer : { ...layer, opacity: undefined }
  );
  return { ...scene, background: undefined, layers };
}

function isClear(words: Int32Array): boolean {
  for (let i = 0; i < words.length; i++) if (words[i] >>> 24) return false;
  return true;
}

/** The scene with its terrain in another style. A ramp of heights would be wrong for degrees, and the reverse. */
function restyle(scene: Scene, style: TerrainStyle): Scene {
  const isAngle = (name: TerrainStyle | undefined) => name !== undefined && styleNamed(name).legend !== undefined;
  const layers = scene.layers.map((layer) => {
    if (layer instanceof OMGraphic || layer.type !== "terrain" || layer.style === style) return layer;
    const dropsRamp = isAngle(layer.style) || isAngle(style);
    return {
      ...layer,
      style: checkChoice("style", style, STYLES),
      ...dropsRamp && { ramp: undefined, range: undefined },
    };
  });
  return { ...scene, layers, overlay: scene.overlay && !isEncoding(style) };
}
