import { hashBytes } from "../base/bytes.ts";
import type { WarningListener } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import { OptionError } from "../base/OptionError.ts";
import type { TerrainStyle } from "../drawing/relief/styles.ts";
import type { Tile } from "../geo/tileGrid.ts";
import type { Stage } from "../scene/Stage.ts";
import { TilePainter, type TileSetup } from "../tiles/TilePainter.ts";
import type { TileJob } from "../tiles/tileWork.ts";
import { type Found, LOOK_UP_WORK, type LookUp, lookUp } from "./lookUps.ts";
import type { KeyRequest } from "./map/styleKey.ts";
import type { PatientPool } from "./PatientPool.ts";
import { type QuestionOptions, QuestionQueue } from "./questions/QuestionQueue.ts";
import { TileQueue } from "./TileQueue.ts";

/** How a server draws and keeps its tiles. */
export interface ServerStateOptions {
  readonly setup: TileSetup;
  /** Undefined if the scene has no heights to ask about. */
  readonly questions: QuestionOptions | undefined;
  readonly threads: number;
  readonly cacheBytes: number;
  readonly maxQueue: number;
  readonly onWarning: WarningListener;
}

/** A finished tile. */
export interface ServedTile {
  readonly png: Uint8Array<ArrayBuffer>;
  readonly etag: string;
  /** Why parts of it are missing. */
  readonly damage: readonly string[];
}

type TileLook = Omit<TileJob, "tiles">;

/** The bytes that a cached tile takes besides its PNG. */
const ENTRY_BYTES = 512;

/** All that a server has made from one state of its files: open cells, threads and tiles. It is dropped as a whole. */
export class ServerState implements Disposable {
  /** Where profiles, viewsheds and signals are worked out, if the scene has heights. */
  readonly questions: QuestionQueue | undefined;
  readonly #painter: TilePainter;
  readonly #queue: TileQueue;
  /** Undefined for local heights, which are looked up on this thread. */
  readonly #lookUps: PatientPool<TileSetup, LookUp, Found> | undefined;
  readonly #tileSize: number;
  readonly #cache: LRUCache<string, ServedTile>;
  readonly #pending = new Map<string, Promise<ServedTile>>();
  readonly #maxQueue: number;
  /** Which of the scene's terrains answers questions. A dataset holds those from the bottom up to that one. */
  readonly #terrainIndex: number;

  private constructor(painter: TilePainter, options: ServerStateOptions, Pool?: typeof PatientPool) {
    this.#painter = painter;
    this.#queue = new TileQueue(painter, options.setup, options.threads, options.onWarning, Pool);
    this.#lookUps = Pool && new Pool(LOOK_UP_WORK, options.setup, 0, options.onWarning);
    this.#tileSize = options.setup.tileSize;
    this.questions = options.questions && new QuestionQueue(options.questions, options.onWarning);
    this.#cache = new LRUCache(options.cacheBytes);
    this.#maxQueue = options.maxQueue;
    this.#terrainIndex = (options.questions?.dataset.terrains.length ?? 0) - 1;
  }

  /** Opens the scene's files, and starts the threads. */
  static async open(options: ServerStateOptions): Promise<ServerState> {
    const painter = new TilePainter(options.setup, options.onWarning);
    const { built } = await painter.stage();
    const Pool = built.fetchers.length > 0 ? (await import("./PatientPool.ts")).PatientPool : undefined;
    return new ServerState(painter, options, Pool);
  }

  /** The scene, in its own style or in another. */
  stage(style?: TerrainStyle): Promise<Stage> {
    return this.#painter.stage(style);
  }

  /** The description of the tiles, in the scene's own style or in another. */
  describeTiles(style: TerrainStyle | undefined, warn: WarningListener): Promise<object> {
    return this.#lookUp({ kind: "tiles", style, tileSize: this.#tileSize }, warn);
  }

  /** What the colours of the tiles mean, in the scene's own style or in another. */
  key(style: TerrainStyle | undefined, request: KeyRequest, warn: WarningListener): Promise<object> {
    return this.#lookUp({ kind: "key", style, request, tileSize: this.#tileSize }, warn);
  }

  /** The answer to a query for the height at one place. */
  height(query: URLSearchParams, warn: WarningListener): Promise<object> {
    return this.#lookUp({ kind: "height", query: String(query), terrainIndex: this.#terrainIndex }, warn);
  }

  /** A tile, or undefined if too many are waiting. One that many ask for is drawn once. */
  async tile(tile: Tile, look: TileLook): Promise<ServedTile | undefined> {
    const key = `${tile.z}/${tile.x}/${tile.y} ${JSON.stringify(look)}`;
    const known = this.#cache.get(key) ?? this.#pending.get(key);
    if (known) return known;
    if (this.#pending.size >= this.#maxQueue) return undefined;
    const drawn = this.#draw(key, tile, look).finally(() => this.#pending.delete(key));
    this.#pending.set(key, drawn);
    return await drawn;
  }

  /** Waits until no tile is being drawn. */
  async idle(): Promise<void> {
    while (this.#pending.size > 0) await Promise.allSettled(this.#pending.values());
  }

  /** Stops the threads. */
  [Symbol.dispose](): void {
    this.#queue[Symbol.dispose]();
    this.#lookUps?.[Symbol.dispose]();
    this.questions?.[Symbol.dispose]();
  }

  async #lookUp(job: LookUp, warn: WarningListener): Promise<object> {
    const runHere = () => lookUp(this.#painter, job);
    const found = await (this.#lookUps?.run(job, runHere) ?? runHere());
    for (const warning of found.warnings) warn(warning);
    if ("refusal" in found) throw new OptionError(found.refusal, { option: found.option });
    return found.json;
  }

  async #draw(key: string, tile: Tile, look: TileLook): Promise<ServedTile> {
    const [{ png, damage = [] }] = await this.#queue.paint({ tiles: [tile], ...look });
    const etag = `"${hashBytes(png).toString(36)}-${png.length}"`;
    return this.#cache.set(key, { png, etag, damage }, png.length + ENTRY_BYTES);
  }
}
