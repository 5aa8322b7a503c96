import type { CellCache } from "../../dted/CellCache.ts";
import type { DTEDFrame } from "../../dted/DTEDFrame.ts";
import { type Bounds, normalizeBounds } from "../../geo/bounds.ts";
import { gridStatistics } from "../../terrain/crop.ts";
import type { ElevationSource } from "../../terrain/ElevationSource.ts";
import { boundsOf, extentOf } from "../../terrain/lattice.ts";

/** What is known of a file of heights. */
export type HeightDescription = {
  format: string;
  bounds: Bounds | undefined;
  level?: number;
  columns?: number;
  rows?: number;
  /** Arc seconds between columns and between rows. */
  spacing?: { lon: number; lat: number };
  min?: number;
  max?: number;
  voids?: number;
} & Partial<Pick<DTEDFrame, "uhl" | "dsi" | "acc">>;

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
  const inSeconds = (degrees: number) => Number((degrees * 3600).toPrecision(10));
  return {
    format,
    bounds: normalizeBounds(extentOf(grid)),
    columns: grid.columns,
    rows: grid.rows,
    spacing: { lon: inSeconds(grid.lonStep), lat: inSeconds(grid.latStep) },
    ...gridStatistics(grid),
  };
}
