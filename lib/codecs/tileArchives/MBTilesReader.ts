import { DatabaseSync } from "node:sqlite";
import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { flipRow, type Tile, type TileRange } from "../../geo/tileGrid.ts";
import { stat } from "../../io/files.ts";

type Row = Record<string, unknown>;

const COLUMNS = "zoom_level AS z, tile_column AS x, tile_row AS row, tile_data AS bytes";

/** An MBTiles file. It is open only during each call, so nothing need close it. Its rows count from the south. */
export class MBTilesReader {
  readonly #path: string;
  readonly #name: string;

  /** `name` is what messages call it. */
  constructor(path: string, name: string = path) {
    stat(path);
    this.#path = path;
    this.#name = name;
  }

  /** The table of metadata. */
  metadata(): Record<string, string> {
    const rows = [...this.#query("SELECT name, value FROM metadata WHERE value IS NOT NULL")];
    return Object.fromEntries(rows.map(({ name, value }) => [String(name), String(value)]));
  }

  /** The least and the greatest zoom, if there are any tiles. */
  zooms(): [number, number] | undefined {
    const [{ least, greatest }] = this.#query(
      "SELECT (SELECT min(zoom_level) FROM tiles) AS least, (SELECT max(zoom_level) FROM tiles) AS greatest",
    );
    return least === null ? undefined : [Number(least), Number(greatest)];
  }

  /** The rectangle around the tiles of a zoom, if it has any. */
  rangeAt(z: number): TileRange | undefined {
    const [{ west, east, south, north }] = this.#query(
      "SELECT min(tile_column) AS west, max(tile_column) AS east, min(tile_row) AS south, max(tile_row) AS north " +
        "FROM tiles WHERE zoom_level = ?",
      z,
    );
    if (west === null) return undefined;
    const [top, bottom] = [north, south].map((row) => flipRow(z, Number(row)));
    return { z, left: Number(west), right: Number(east), top, bottom };
  }

  /** A tile's bytes, if the file has it. */
  tile({ z, x, y }: Tile): Uint8Array | undefined {
    const where = "zoom_level = ? AND tile_column = ? AND tile_row = ?";
    const [row] = this.#query(`SELECT ${COLUMNS} FROM tiles WHERE ${where}`, z, x, flipRow(z, y));
    return row && bytesOf(row);
  }

  /** Every tile, or those of one zoom. */
  *tiles(zoom?: number): Generator<{ tile: Tile; bytes: Uint8Array }> {
    const all = `SELECT ${COLUMNS} FROM tiles`;
    for (const row of zoom === undefined ? this.#query(all) : this.#query(`${all} WHERE zoom_level = ?`, zoom)) {
      const z = Number(row.z);
      yield { tile: { z, x: Number(row.x), y: flipRow(z, Number(row.row)) }, bytes: bytesOf(row) };
    }
  }

  /** The first fault that SQLite finds in the file's pages and indexes, if there is one. */
  integrityFault(): string | undefined {
    const [{ integrity_check: verdict }] = this.#query("PRAGMA integrity_check(1)");
    return verdict === "ok" ? undefined : String(verdict).replace(/\s+/g, " ");
  }

  *#query(sql: string, ...values: number[]): Generator<Row> {
    let database: DatabaseSync | undefined;
    try {
      database = new DatabaseSync(this.#path, { readOnly: true });
      const statement = database.prepare(sql);
      for (const row of statement.iterate(...values)) yield row;
    } catch (error) {
      const cause = `it is not MBTiles, or is damaged (${messageOf(error)}); get it again`;
      throw new DataError(`Cannot read "${this.#name}": ${cause}`, { path: this.#name });
    } finally {
      database?.close();
    }
  }
}

function bytesOf({ bytes }: Row): Uint8Array {
  return bytes instanceof Uint8Array ? bytes : new Uint8Array(0);
}
