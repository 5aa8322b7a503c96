import { DataError } from "../base/DataError.ts";
import { MEGABYTE, readBytes, readText, removeIfExists, statIfExists, withFile } from "../base/files.ts";
import { OutputFile } from "../base/OutputFile.ts";
import { parseJSON } from "../base/text.ts";
import type { Tile } from "./tileGrid.ts";
import type { Checkpoint, TileMetadata, TileReader, TileStore } from "./TileStore.ts";

const TILE_JSON = "tilejson.json";
const UNFINISHED = ".unfinished";
/** A finished shard leaves a file of this name, which holds the identity of its run. */
const SHARD = /^\.shard-(\d+)-of-(\d+)$/;

/** Tiles as Z/X/Y.png files, with TileJSON. Several shards may write to one folder at once. */
export class FolderStore implements TileStore {
  readonly checkpoint: Checkpoint | undefined;
  readonly holdsOtherTiles: boolean;
  readonly #folder: string;
  readonly #marker: string;
  readonly #draft: string;
  readonly #mayHoldTiles: boolean;
  readonly #made = new Set<string>();

  constructor(folder: string, resume: boolean, metadata: TileMetadata) {
    const { tileSize, encoding, shards } = metadata;
    const shard = shards?.[0] ?? "";
    const existing = statIfExists(folder);
    if (existing && !existing.isDirectory) {
      throw new DataError(`Cannot write tiles to "${folder}": it is a file; name a folder, .mbtiles or .pmtiles`, {
        path: folder,
      });
    }
    const earlier = statIfExists(`${folder}/${TILE_JSON}`) && readTileJSON(folder);
    if (earlier && (earlier.tileSize !== tileSize || earlier.encoding !== encoding)) {
      throw new DataError(
        `Cannot write tiles to "${folder}": it holds tiles of another size or encoding; name a new folder`,
        { path: folder },
      );
    }
    withFile("write", folder, () => Deno.mkdirSync(folder, { recursive: true }));
    const reach = ({ minzoom, maxzoom, bounds }: TileMetadata) => String([minzoom, maxzoom, bounds]);
    this.holdsOtherTiles = earlier !== undefined && reach(earlier) !== reach(metadata);
    this.#folder = folder;
    this.#mayHoldTiles = existing !== undefined;
    this.#marker = `${folder}/${UNFINISHED}${shard && `-${shard.replace("/", "-of-")}`}`;
    this.#draft = `${this.#marker}.part`;
    if (resume && statIfExists(this.#marker)) {
      this.checkpoint = parseJSON(readText(this.#marker, MEGABYTE), "checkpoint", this.#marker) as Checkpoint;
    }
  }

  /** Opens a finished folder. */
  static read(folder: string): TileReader {
    const names = (path: string) => withFile("read", path, () => [...Deno.readDirSync(path)]).map(({ name }) => name);
    const numbered = (path: string, pattern = /^\d+$/) => names(path).filter((name) => pattern.test(name)).sort();
    if (names(folder).some((name) => name.startsWith(UNFINISHED))) {
      throw new DataError(`Cannot read tiles "${folder}": their run is unfinished; finish it with --resume`, {
        path: folder,
      });
    }
    const marks = names(folder).filter((name) => SHARD.test(name));
    const share = marks.length
      ? { shards: marks.map((name) => name.replace(SHARD, "$1/$2")), run: readText(`${folder}/${marks[0]}`, MEGABYTE) }
      : {};
    return {
      metadata: { ...readTileJSON(folder), ...share },
      *tiles() {
        for (const z of numbered(folder)) {
          for (const x of numbered(`${folder}/${z}`)) {
            for (const name of numbered(`${folder}/${z}/${x}`, /^\d+\.png$/)) {
              yield {
                tile: { z: +z, x: +x, y: parseInt(name) },
                png: readBytes(`${folder}/${z}/${x}/${name}`, 64 * MEGABYTE),
              };
            }
          }
        }
      },
      [Symbol.dispose]() {},
    };
  }

  add(tiles: readonly { tile: Tile; png?: Uint8Array }[], checkpoint: Checkpoint): void {
    if (this.#made.size > 4096) this.#made.clear();
    for (const { tile: { z, x, y }, png } of tiles) {
      const column = `${this.#folder}/${z}/${x}`;
      if (png && !this.#made.has(column)) withFile("write", column, () => Deno.mkdirSync(column, { recursive: true }));
      if (png) this.#made.add(column);
      if (png) this.#replace(`${column}/${y}.png`, png);
      else if (this.#mayHoldTiles) removeIfExists(`${column}/${y}.png`);
    }
    this.#replace(this.#marker, new TextEncoder().encode(JSON.stringify(checkpoint)));
  }

  finish({ shards, run, ...tileJSON }: TileMetadata): void {
    if (shards) OutputFile.save(`${this.#folder}/.shard-${shards[0].replace("/", "-of-")}`, run!);
    OutputFile.save(`${this.#folder}/${TILE_JSON}`, `${JSON.stringify(tileJSON, null, 2)}\n`);
    removeIfExists(this.#marker);
  }

  [Symbol.dispose](): void {
    removeIfExists(this.#draft);
  }

  /** Every file passes through one draft, so a killed run leaves at most that behind, and the next run reuses it. */
  #replace(path: string, bytes: Uint8Array): void {
    withFile("write", path, () => {
      Deno.writeFileSync(this.#draft, bytes);
      Deno.renameSync(this.#draft, path);
    });
  }
}

function readTileJSON(folder: string): TileMetadata {
  const path = `${folder}/${TILE_JSON}`;
  return parseJSON(readText(path, MEGABYTE), "TileJSON", path) as TileMetadata;
}
