import type { WarningListener } from "../base/listeners.ts";
import type { Tile } from "../geo/tileGrid.ts";
import type { TileJSON } from "./tileJSON.ts";

/** How far a run has come. Tiles are made in a fixed order, so a count says which are done. */
export interface Checkpoint {
  /** The identity of the run, so that a run is not finished as a different one. */
  readonly settings: string;
  /** The share being written, as "I/N". */
  readonly shard?: string;
  /** The tiles that have been dealt with, empty ones too. */
  readonly done: number;
  /** Those of them that were written. */
  readonly written: number;
}

/** A set's description. If it is only some shards of a run, it says which, as "I/N", and identifies the run. */
export type TileMetadata = TileJSON & { readonly shards?: readonly string[]; readonly run?: string };

/** How a store is opened for writing. */
export interface StoreOptions {
  readonly metadata: TileMetadata;
  /** Whether to look for the checkpoint of an unfinished run. */
  readonly resume?: boolean;
  readonly onWarning?: WarningListener;
}

/** Where one run writes its tiles. Whenever the process dies, what can be seen there is whole. */
export interface TileStore extends Disposable {
  /** The checkpoint of an unfinished run, if it was asked to resume and found one. */
  readonly checkpoint: Checkpoint | undefined;
  /** Writes tiles, and then the checkpoint that counts them. A tile with no PNG is empty. */
  add(tiles: readonly { tile: Tile; png?: Uint8Array }[], checkpoint: Checkpoint): void;
  /** Completes the set. */
  finish(metadata: TileMetadata): void;
}

/** A finished set, open for reading. */
export interface TileReader extends Disposable {
  readonly metadata: TileMetadata;
  tiles(): Iterable<{ tile: Tile; png: Uint8Array }>;
}
