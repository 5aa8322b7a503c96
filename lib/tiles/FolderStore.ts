import { DataError } from "../base/DataError.ts";
import type { WarningListener } from "../base/listeners.ts";
import { parseJSON } from "../base/text.ts";
import type { Tile } from "../geo/tileGrid.ts";
import { MEGABYTE, readBytes, readText, removeIfExists, statIfExists, withFile } from "../io/files.ts";
import { OutputFile } from "../io/OutputFile.ts";
import { OutputLock } from "../io/OutputLock.ts";
import { replaceFile } from "../io/replaceFile.ts";
import { runtime } from "../io/runtime.ts";
import { checkpointPath, finishedPath, type Marker, readCheckpoint, readMarkers, shardCount } from "./markers.ts";
import {
  contentOf,
  findMismatch,
  fullestIdentity,
  isSameRun,
  MERGE,
  transparentHeightsWarning,
  uncheckedWarning,
} from "./runIdentity.ts";
import type { Checkpoint, StoreOptions, TileMetadata, TileReader, TileStore } from "./TileStore.ts";

const TILE_JSON = "tilejson.json";
const MAX_TILE_BYTES = 64 * MEGABYTE;
const REMEMBERED_COLUMNS = 4096;

/** Tiles as Z/X/Y.png files, with TileJSON. The shards of one run may write to one folder at once. */
export class FolderStore implements TileStore {
  readonly checkpoint: Checkpoint | undefined;
  readonly #folder: string;
  readonly #metadata: TileMetadata;
  readonly #shard: string | undefined;
  readonly #lock: OutputLock;
  readonly #onWarning: WarningListener | undefined;
  readonly #marker: string;
  readonly #draft: string;
  readonly #mayHoldTiles: boolean;
  /** Whether it holds a set with other zooms or bounds, some of whose tiles may stay. */
  readonly #holdsOtherTiles: boolean;
  readonly #made = new Set<string>();
  #hasBegun = false;
  /** The bytes in the marker that this run last saved. */
  #markerLength = 0;

  private constructor(folder: string, options: StoreOptions, lock: OutputLock) {
    const { metadata, resume, onWarning } = options;
    const earlier = statIfExists(`${folder}/${TILE_JSON}`) && readTileJSON(folder);
    if (earlier && (earlier.tileSize !== metadata.tileSize || earlier.encoding !== metadata.encoding)) {
      throw new DataError(
        `Cannot write tiles to "${folder}": it holds tiles of another size or encoding; name a new folder`,
        { path: folder },
      );
    }
    const reach = ({ minzoom, maxzoom, bounds }: TileMetadata) => String([minzoom, maxzoom, bounds]);
    this.#holdsOtherTiles = earlier !== undefined && reach(earlier) !== reach(metadata);
    this.#folder = folder;
    this.#metadata = metadata;
    this.#shard = metadata.shards?.[0];
    this.#lock = lock;
    this.#onWarning = onWarning;
    this.#mayHoldTiles = numberedIn(folder).length > 0;
    this.#marker = checkpointPath(folder, this.#shard);
    this.#draft = draftOf(this.#marker);
    if (resume && statIfExists(this.#marker)) this.checkpoint = readCheckpoint(this.#marker);
  }

  /** Opens a folder for writing, unless another run has it. */
  static async create(folder: string, options: StoreOptions): Promise<FolderStore> {
    if (statIfExists(folder)?.isDirectory === false) {
      throw new DataError(`Cannot write tiles to "${folder}": it is a file; name a folder, .mbtiles or .pmtiles`, {
        path: folder,
      });
    }
    withFile("write", folder, () => runtime.mkdirSync(folder, { recursive: true }));
    const { metadata: { shards, run = "" }, onWarning } = options;
    const share = shards && { team: `${contentOf(run)}-${shardCount(shards[0])}`, member: shards[0].split("/")[0] };
    const lock = await OutputLock.acquire({ path: folder, folder, key: "tiles", share, onWarning });
    try {
      return new FolderStore(folder, options, lock);
    } catch (error) {
      lock[Symbol.dispose]();
      throw error;
    }
  }

  /** Opens a finished folder. */
  static read(folder: string): TileReader {
    const markers = readMarkers(folder);
    checkFinished(folder, markers);
    const share = markers.length > 0 && {
      shards: markers.map(({ shard }) => shard!),
      run: fullestIdentity(markers.map(({ run }) => run)),
    };
    return { metadata: { ...readTileJSON(folder), ...share }, tiles: () => tilesOf(folder), [Symbol.dispose]() {} };
  }

  add(tiles: readonly { tile: Tile; png?: Uint8Array }[], checkpoint: Checkpoint): void {
    if (!this.#hasBegun) this.#begin(checkpoint);
    for (const { tile: { z, x, y }, png } of tiles) {
      const column = `${this.#folder}/${z}/${x}`;
      if (png) {
        this.#makeColumn(column);
        this.#replace(`${column}/${y}.png`, png);
      } else if (this.#mayHoldTiles) removeIfExists(`${column}/${y}.png`);
    }
    this.#save(checkpoint);
  }

  finish({ shards: _, run, ...tileJSON }: TileMetadata): void {
    if (this.#shard) OutputFile.save(finishedPath(this.#folder, this.#shard), run!);
    // Shards on two machines may have one process ID, and so would share the usual draft.
    this.#replace(`${this.#folder}/${TILE_JSON}`, new TextEncoder().encode(`${JSON.stringify(tileJSON, null, 2)}\n`));
    removeIfExists(this.#marker);
    this.#forgetOthersIfWhole();
  }

  [Symbol.dispose](): void {
    using _lock = this.#lock;
    removeIfExists(this.#draft);
  }

  /** Marks the folder as unfinished, and withdraws each marker whose tiles this run may replace. */
  #begin(checkpoint: Checkpoint): void {
    this.#hasBegun = true;
    const markers = readMarkers(this.#folder).filter(({ path }) => path !== this.#marker);
    this.#save(checkpoint);
    if (this.#holdsOtherTiles && checkpoint.settings !== MERGE) {
      this.#warn("holds tiles of other zooms or bounds; those that this run does not replace will stay");
    }
    for (const marker of markers) {
      if (marker.shard === this.#shard) forget(marker);
      else if (isSameRun(marker.run, checkpoint.settings)) this.#warnIfUnchecked(marker);
      else this.#giveWay(marker);
    }
  }

  /** Deals with the marker of a run with other inputs or options. */
  #giveWay(marker: Marker): void {
    if (this.#shard) {
      this.#warn("holds tiles made from other inputs or options; it is a mixture until every shard is written again");
    } else if (!marker.isFinished) {
      this.#warn("holds tiles of an unfinished run; those that this run does not replace will stay");
    }
    // One mistaken shard must not cost the work of all those that it does not touch.
    const isUntouched = shardCount(marker.shard) === shardCount(this.#shard) && !this.#holdsOtherTiles;
    if (!isUntouched) forget(marker);
  }

  #warnIfUnchecked({ run }: Marker): void {
    if (!this.#shard || contentOf(run)) return;
    this.#onWarning?.(uncheckedWarning(this.#folder));
    if (this.#metadata.encoding) this.#onWarning?.(transparentHeightsWarning(this.#folder));
  }

  /** Once every tile has been written, by one run or by all its shards, older markers say nothing true. */
  #forgetOthersIfWhole(): void {
    const markers = readMarkers(this.#folder);
    const count = shardCount(this.#shard);
    const isSibling = ({ shard }: Marker) => count !== undefined && shardCount(shard) === count;
    const finished = markers.filter((marker) =>
      isSibling(marker) && marker.isFinished && isSameRun(marker.run, this.#metadata.run!)
    );
    if (finished.length === (count ?? 0)) markers.filter((marker) => !isSibling(marker)).forEach(forget);
  }

  #warn(predicate: string): void {
    this.#onWarning?.(`"${this.#folder}" ${predicate}`);
  }

  #makeColumn(column: string): void {
    if (this.#made.has(column)) return;
    if (this.#made.size > REMEMBERED_COLUMNS) this.#made.clear();
    withFile("write", column, () => runtime.mkdirSync(column, { recursive: true }));
    this.#made.add(column);
  }

  /**
   * Renaming over a file makes some file systems wait for the disk, which costs as much as several tiles. So if only
   * digits have changed, they are overwritten in one write, and the marker is whole at every moment.
   */
  #save(checkpoint: Checkpoint): void {
    const bytes = new TextEncoder().encode(JSON.stringify(checkpoint));
    if (bytes.length !== this.#markerLength || !overwrite(this.#marker, bytes)) this.#replace(this.#marker, bytes);
    this.#markerLength = bytes.length;
  }

  /** Every file passes through one draft, so a killed run leaves at most that behind, and the next run reuses it. */
  #replace(path: string, bytes: Uint8Array): void {
    withFile("write", path, () => {
      runtime.writeFileSync(this.#draft, bytes);
      replaceFile(this.#draft, path);
    });
  }
}

function draftOf(marker: string): string {
  return `${marker}.part`;
}

/** Writes over the start of a file, without emptying it first. Returns false if it is gone, or took only a part. */
function overwrite(path: string, bytes: Uint8Array): boolean {
  if (!statIfExists(path)) return false;
  return withFile("write", path, () => {
    using file = runtime.openSync(path, { write: true });
    return file.writeSync(bytes) === bytes.length;
  });
}

function forget({ path }: Marker): void {
  removeIfExists(path);
  removeIfExists(draftOf(path));
}

/** Refuses a folder that is half written, or mixes two runs. */
function checkFinished(folder: string, markers: readonly Marker[]): void {
  const fail = (cause: string) => new DataError(`Cannot read tiles "${folder}": ${cause}`, { path: folder });
  const unfinished = markers.find(({ isFinished }) => !isFinished);
  if (unfinished?.run === MERGE) throw fail("the merge that writes them is unfinished; run that merge again");
  if (unfinished?.shard) throw fail(`their shard ${unfinished.shard} is unfinished; finish it with tiles --resume`);
  if (unfinished) throw fail("their run is unfinished; finish it with tiles --resume");
  const [first, second] = findMismatch(markers) ?? [];
  if (first && second) {
    throw fail(
      `shard ${second.shard} is of another run than shard ${first.shard}, with other inputs or options; ` +
        "write the outdated shards again",
    );
  }
}

function numberedIn(folder: string, pattern = /^\d+$/): string[] {
  const names = withFile("read", folder, () => Array.from(runtime.readDirSync(folder), ({ name }) => name));
  return names.filter((name) => pattern.test(name)).sort();
}

function* tilesOf(folder: string): Generator<{ tile: Tile; png: Uint8Array }> {
  for (const z of numberedIn(folder)) {
    for (const x of numberedIn(`${folder}/${z}`)) {
      for (const name of numberedIn(`${folder}/${z}/${x}`, /^\d+\.png$/)) {
        const tile = { z: Number(z), x: Number(x), y: parseInt(name) };
        yield { tile, png: readBytes(`${folder}/${z}/${x}/${name}`, MAX_TILE_BYTES) };
      }
    }
  }
}

function readTileJSON(folder: string): TileMetadata {
  const path = `${folder}/${TILE_JSON}`;
  return parseJSON(readText(path, MEGABYTE), "TileJSON", path) as TileMetadata;
}
