import type { VerticalDatum } from "../geo/verticalReference.ts";

/** How something about a file was decided. */
export interface Decision<Value extends string = string> {
  /** What it is taken to be. */
  readonly value: Value;
  /** Such as "its GeoTIFF keys", "dem.prj", "--source-unit" or "assumed". */
  readonly from: string;
}

/** How a file was read. */
export interface FileDecisions {
  /** Its coordinate system. */
  readonly crs: Decision;
  /** The unit of its heights. */
  readonly unit: Decision;
  /** What they are measured from. */
  readonly above: Decision<VerticalDatum>;
}

/** What is known of some heights besides their posts. */
export interface TerrainMetadata {
  /** The files that hold them. No output may replace one. */
  readonly files: readonly string[];
  /** How each file was read. The DTED cells of a folder or an archive count as one, and so do its HGT tiles. */
  readonly decisions: readonly (FileDecisions & { readonly path: string })[];
}

/** The metadata of several sources together. */
export function joinMetadata(sources: readonly { readonly metadata?: TerrainMetadata }[]): TerrainMetadata {
  return {
    files: sources.flatMap(({ metadata }) => metadata?.files ?? []),
    decisions: sources.flatMap(({ metadata }) => metadata?.decisions ?? []),
  };
}
