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

/** The words that a source's licence asks of those who pass its heights on. They are plain text, never markup. */
export interface Credit {
  /** For whatever is made from the heights, such as a map, an extract or a result. */
  readonly text: string;
  /** A legal notice that files carry besides, but that pictures need not show. */
  readonly notice?: string;
}

/** What is known of some heights besides their posts. */
export interface TerrainMetadata {
  /** The files that hold them. No output may replace one. */
  readonly files: readonly string[];
  /** How each file was read. The DTED cells of a folder or an archive count as one, and so do its HGT tiles. */
  readonly decisions: readonly (FileDecisions & { readonly path: string })[];
  /** Whom outputs must credit, if anyone. */
  readonly credits?: readonly Credit[];
  /** Whether some of the heights are known to be those of treetops and roofs, and not of the bare ground. */
  readonly isSurfaceModel?: boolean;
  /** Whether a file's name or header suggests the same. */
  readonly seemsSurfaceModel?: boolean;
}

/** The metadata of several sources together. */
export function joinMetadata(sources: readonly { readonly metadata?: TerrainMetadata }[]): TerrainMetadata {
  const credits = creditsOf(sources);
  return {
    files: sources.flatMap(({ metadata }) => metadata?.files ?? []),
    decisions: sources.flatMap(({ metadata }) => metadata?.decisions ?? []),
    ...credits.length > 0 && { credits },
    ...sources.some(({ metadata }) => metadata?.isSurfaceModel) && { isSurfaceModel: true },
    ...sources.some(({ metadata }) => metadata?.seemsSurfaceModel) && { seemsSurfaceModel: true },
  };
}

/** The credits of some sources, each once. */
export function creditsOf(sources: readonly { readonly metadata?: TerrainMetadata }[]): Credit[] {
  return distinctCredits(sources.flatMap(({ metadata }) => metadata?.credits ?? []));
}

/** Some credits without their repeats. */
export function distinctCredits(credits: readonly Credit[]): Credit[] {
  return [...new Map(credits.map((credit) => [credit.text, credit])).values()];
}

/** Credits and their notices as a file states them, one to a line; undefined if there are none. */
export function creditLines(credits: readonly Credit[] = []): string | undefined {
  return credits.flatMap(({ text, notice }) => notice ? [text, notice] : [text]).join("\n") || undefined;
}
