import { DatabaseSync } from "node:sqlite";
import { hashBytes } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import { baseName, extensionOf, folderOf } from "../base/paths.ts";
import { flipRow, type Tile, tileFromID, tileID } from "../geo/tileGrid.ts";
import { parseJSON } from "../base/text.ts";
import { MBTilesReader } from "../codecs/tileArchives/MBTilesReader.ts";
import { removeIfExists, statIfExists, withFile } from "../io/files.ts";
import { OutputLock } from "../io/OutputLock.ts";
import { replaceFile } from "../io/replaceFile.ts";
import { runtime } from "../io/runtime.ts";
import { writePMTiles } from "./pmtiles.ts";
import type { Checkpoint, StoreOptions, TileMetadata, TileReader, TileStore } from "./TileStore.ts";

// Rows are keyed by their place on the Hilbert curve, which is the order in which PMTiles wants them.
const TABLES = `
  CREATE TABLE IF NOT EXISTS metadata (name TEXT PRIMARY KEY, value TEXT);
  CREATE TABLE IF NOT EXISTS tiles (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_data BLOB);
  CREATE UNIQUE INDEX IF NOT EXISTS tile_index ON tiles (zoom_level, tile_column, tile_row);`;

function valueOf(database: DatabaseSync, name: string): unknown {
  const row = database.prepare("SELECT value FROM metadata WHERE name = ?").get(name);
  return row && JSON.parse(String(row.value));
}

/** The shard that a draft belongs to, if that can be read. */
function shardIn(draft: string): string | undefined {
  const database = new DatabaseSync(draft);
  try {
    database.exec("PRAGMA busy_timeout = 2000");
    return (valueOf(database, "checkpoint") as Checkpoint | undefined)?.shard;
  } catch {
    return undefined;
  } finally {
    database.close();
  }
}

/** Lets a later run resume a finished draft that could not be put in place. */
function restoreCheckpoint(draft: string, checkpoint: unknown): void {
  const database = new DatabaseSync(draft);
  try {
    database.prepare("INSERT OR REPLACE INTO metadata VALUES ('checkpoint', ?)").run(JSON.stringify(checkpoint));
  } finally {
    database.close();
  }
}

function* tilesOf(database: DatabaseSync): Generator<{ tile: Tile; png: Uint8Array }> {
  const next = database.prepare("SELECT rowid AS id, tile_data FROM tiles WHERE rowid > ? ORDER BY rowid LIMIT 64");
  next.setReadBigInts(true);
  for (let rows = next.all(-1); rows.length; rows = next.all(rows[rows.length - 1].id)) {
    for (const { id, tile_data } of rows) yield { tile: tileFromID(Number(id)), png: tile_data as Uint8Array };
  }
}

/** Tiles in one MBTiles or PMTiles file. They gather in a SQLite file, NAME.part, and the archive appears when whole. */
export class ArchiveStore implements TileStore {
  readonly checkpoint: Checkpoint | undefined;
  readonly #path: string;
  readonly #draft: string;
  readonly #database: DatabaseSync;
  readonly #lock: OutputLock;
  #isOpen = true;

  private constructor(path: string, { resume, metadata: { shards } }: StoreOptions, lock: OutputLock) {
    this.#lock = lock;
    this.#path = path;
    this.#draft = `${path}.part`;
    const other = shards && statIfExists(this.#draft) && shardIn(this.#draft);
    if (other && other !== shards?.[0]) {
      throw new DataError(
        `Cannot write "${path}": shard ${other} is using "${this.#draft}"; give each shard its own file, then merge them`,
        { path },
      );
    }
    if (!resume) [this.#draft, `${this.#draft}-journal`].forEach(removeIfExists);
    this.#database = withFile("write", this.#draft, () => new DatabaseSync(this.#draft));
    // The journal alone keeps the file whole if the process dies.
    withFile("write", this.#draft, () => this.#database.exec(`PRAGMA synchronous = OFF; ${TABLES}`));
    this.checkpoint = valueOf(this.#database, "checkpoint") as Checkpoint | undefined;
  }

  /** Opens an archive for writing, unless another run has it. */
  static async create(path: string, options: StoreOptions): Promise<ArchiveStore> {
    if (statIfExists(path)?.isDirectory) {
      throw new DataError(`Cannot write "${path}": it is a folder; name a file`, { path });
    }
    const folder = folderOf(path);
    withFile("write", path, () => runtime.statSync(folder));
    // Some file systems ignore case, and the name may be too long to be part of another.
    const key = hashBytes(new TextEncoder().encode(baseName(path).toLowerCase())).toString(16);
    const lock = await OutputLock.acquire({ path, folder, key, onWarning: options.onWarning });
    try {
      return new ArchiveStore(path, options, lock);
    } catch (error) {
      lock[Symbol.dispose]();
      throw error;
    }
  }

  /** Opens an MBTiles file that Hypso wrote. */
  static read(path: string): TileReader {
    const archive = new MBTilesReader(path);
    const { hypso } = archive.metadata();
    if (!hypso) {
      throw new DataError(`Cannot read "${path}": it is not MBTiles from Hypso (it has no description)`, { path });
    }
    const tiles = () => archive.tiles().map(({ tile, bytes }) => ({ tile, png: bytes }));
    return { metadata: parseJSON(hypso, "MBTiles", path) as TileMetadata, tiles, [Symbol.dispose]() {} };
  }

  add(tiles: readonly { tile: Tile; png?: Uint8Array }[], checkpoint: Checkpoint): void {
    this.#transact(() => {
      const insert = this.#database.prepare(
        "INSERT OR REPLACE INTO tiles (rowid, zoom_level, tile_column, tile_row, tile_data) VALUES (?, ?, ?, ?, ?)",
      );
      for (const { tile, png } of tiles) {
        if (png) insert.run(BigInt(tileID(tile)), tile.z, tile.x, flipRow(tile.z, tile.y), png);
      }
      this.#describe({ checkpoint: JSON.stringify(checkpoint) });
    });
  }

  finish(metadata: TileMetadata): void {
    if (extensionOf(this.#path) === ".pmtiles") {
      writePMTiles(this.#path, metadata, () => tilesOf(this.#database));
      this.#close();
      return removeIfExists(this.#draft);
    }
    const { name, minzoom, maxzoom, bounds, center, encoding, attribution } = metadata;
    const checkpoint = valueOf(this.#database, "checkpoint");
    this.#transact(() => {
      this.#database.exec("DELETE FROM metadata");
      this.#describe({
        name,
        format: "png",
        type: "overlay",
        minzoom,
        maxzoom,
        bounds,
        center,
        ...encoding && { encoding },
        ...attribution && { attribution },
      });
      this.#describe({ hypso: JSON.stringify(metadata) });
    });
    this.#close();
    try {
      withFile("write", this.#path, () => replaceFile(this.#draft, this.#path));
    } catch (error) {
      if (checkpoint) withFile("write", this.#draft, () => restoreCheckpoint(this.#draft, checkpoint));
      throw error;
    }
  }

  [Symbol.dispose](): void {
    using _lock = this.#lock;
    this.#close();
  }

  #close(): void {
    if (this.#isOpen) this.#database.close();
    this.#isOpen = false;
  }

  #describe(values: Record<string, unknown>): void {
    const insert = this.#database.prepare("INSERT OR REPLACE INTO metadata VALUES (?, ?)");
    for (const [name, value] of Object.entries(values)) insert.run(name, String(value));
  }

  /** A transaction that fails is rolled back when the database closes. */
  #transact(operation: () => void): void {
    withFile("write", this.#draft, () => {
      this.#database.exec("BEGIN");
      operation();
      this.#database.exec("COMMIT");
    });
  }
}
