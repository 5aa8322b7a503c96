import type { ArchiveOptions, CellCache } from "../../dted/CellCache.ts";
import type { DTEDFrame } from "../../dted/DTEDFrame.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { boundsOf, extentOf } from "../../elevation/lattice.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import { type Bounds, normalizeBounds } from "../../geo/bounds.ts";
import type { PlacedRaster } from "../raster/Raster.ts";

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
  & Partial<Pick<DTEDFrame, "uhl" | "dsi" | "acc">>
  & Partial<PlacedRaster["decisions"]>;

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
  /** Opens a file that was asked for by name. */
  open(path: string, cache: CellCache): ElevationSource | Promise<ElevationSource>;
  /** Opens the files that were found in a folder. `hasOthers` says that the folder has heights in another format. */
  openAll(
    paths: readonly string[],
    cache: CellCache,
    hasOthers: boolean,
  ): ElevationSource[] | Promise<ElevationSource[]>;
  /** Describes a file, after reading and checking all of it. */
  describe(path: string, cache: CellCache): HeightDescription | Promise<HeightDescription>;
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

/** How the heights of a format are taken whose standard leaves no choice. */
export function fixedDecisions({ sourceUnit, sourceAbove }: ArchiveOptions): PlacedRaster["decisions"] {
  const from = "the format";
  return {
    crs: { value: "WGS 84 (EPSG:4326)", from },
    unit: sourceUnit ? { value: sourceUnit, from: "--source-unit" } : { value: "m", from },
    above: sourceAbove ? { value: sourceAbove, from: "--source-above" } : { value: "sea", from },
  };
}
