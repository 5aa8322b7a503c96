import type { CellCache } from "../../dted/CellCache.ts";
import type { DTEDCell } from "../../dted/DTEDCell.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { boundsOf, extentOf } from "../../elevation/lattice.ts";
import type { FileDecisions } from "../../elevation/metadata.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import { type Bounds, normalizeBounds } from "../../geo/bounds.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";

/** What is known of a file of heights. */
export type HeightDescription =
  & {
    format: string;
    bounds: Bounds | undefined;
    level?: number;
    columns?: number;
    rows?: number;
    /** Arc seconds between columns and between rows. */
    spacing?: { lon: number; lat: number };
    /** The metres between columns and between rows, if the grid is projected. */
    pixelSize?: { x: number; y: number };
    /** What it holds in place of heights, if it is a result of Hypso's. */
    result?: string;
    min?: number;
    max?: number;
    voids?: number;
  }
  & Partial<Pick<DTEDCell, "uhl" | "dsi" | "acc">>
  & Partial<FileDecisions>;

/** A kind of file that holds heights. */
export interface HeightFormat {
  /** What messages call it. */
  readonly name: string;
  /** Its usual extensions, for messages. */
  readonly extensions: readonly string[];
  /** Whether files beside one, such as a world file, can change what it means. */
  readonly hasSidecars?: boolean;
  /** Whether a file is named as one. A folder is searched by this alone. */
  isNamed(path: string): boolean;
  /** Whether a file's first bytes are those of one, if the format has a signature. */
  looksLike?(start: Uint8Array): boolean;
  /** Reads a file's header and sidecars, and none of its heights. */
  read(path: string, cache: CellCache): HeightFile | Promise<HeightFile>;
  /** For cells that their names place: all those of a folder, of which few or none are opened yet. */
  readCells?(paths: readonly string[], cache: CellCache): ElevationSource[];
  /** For cells: describes one as it is stored, after reading and checking all of it. */
  describeCell?(path: string, cache: CellCache): Promise<HeightDescription>;
}

/** Describes a source that is one grid. */
export function describeGrid(format: string, source: ElevationSource): HeightDescription {
  const bounds = boundsOf(source)!;
  const [grid] = source.gridsIn(bounds);
  if (!grid) return { format, bounds };
  return {
    format,
    bounds: normalizeBounds(extentOf(grid)),
    columns: grid.columns,
    rows: grid.rows,
    spacing: spacingOf(grid),
    ...gridStatistics(grid),
  };
}

/** The arc seconds between a lattice's columns and between its rows. */
export function spacingOf({ lonStep, latStep }: Lattice): { lon: number; lat: number } {
  const inSeconds = (degrees: number) => Number((degrees * 3600).toPrecision(10));
  return { lon: inSeconds(lonStep), lat: inSeconds(latStep) };
}
