import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { CoordinateSystem } from "../geo/CoordinateSystem.ts";
import type { TerrainMetadata } from "./metadata.ts";

/** Posts at even steps of latitude and longitude. */
export interface Lattice {
  /** The longitude of the western posts. */
  readonly west: number;
  /** The latitude of the southern posts. */
  readonly south: number;
  /** The degrees from one column to the next. */
  readonly lonStep: number;
  /** The degrees from one row to the next. */
  readonly latStep: number;
  /** The posts from west to east. */
  readonly columns: number;
  /** The posts from south to north. */
  readonly rows: number;
}

/** A rectangle of a grid's posts, wholly inside it. Rows count from the south. */
export interface ExpectedPosts {
  /** The western column. */
  readonly firstColumn: number;
  /** The southern row. */
  readonly firstRow: number;
  /** The columns from west to east. */
  readonly columns: number;
  /** The rows from south to north. */
  readonly rows: number;
}

/** Heights in metres at the posts of a lattice. */
export interface PostGrid extends Lattice {
  /** One column's heights from south to north, with NaN or -32767 for a void. Callers do not change it. */
  column(index: number): Int16Array | Float32Array | Float64Array;
  /** Some rows of a column, for a grid that can save work by that. They need stay valid only until its next call. */
  columnPart?(index: number, firstRow: number, rows: number): Int16Array | Float32Array | Float64Array;
  /**
   * A few columns of 16-bit heights, or null if all are void, for a job that reads many and each only once. The grid keeps no
   * copy, and they stay valid only until any grid is next read.
   */
  readOnce?(posts: ExpectedPosts): Int16Array | null;
  /** One post, for a grid that can save work by that. */
  post?(column: number, row: number): number;
  /**
   * A hint that these posts will be read, for a grid that must fetch them. It does not wait, and never changes a result.
   * A job gives all its hints before it yields or reads, and they may overlap. Grids on disk leave it out.
   */
  expect?(posts: ExpectedPosts): void;
  /** Coarser copies, the finest first. Pictures at small scales use them; heights and sight lines never do. */
  readonly overviews?: readonly PostGrid[];
  /** Whether each post is the middle of a pixel, so that the grid reaches half a step beyond its outer posts. */
  readonly hasRim?: boolean;
  /** Whether it only fills in behind all other grids, as the open sea does. */
  readonly isBackdrop?: boolean;
  /** Whether it is a copy of another grid, with its voids interpolated. */
  readonly isFilled?: boolean;
  /** The file's own posts, if they lie in another system. This grid is then only a resampling of them. */
  readonly projected?: ProjectedPosts;
  /** What it holds in place of heights, such as "a viewshed", if it is a result. */
  readonly quantity?: string;
  /** How its file says that it must be protected. */
  readonly marking?: SecurityMarking;
  /** The metres within which its file says that 90% of its heights are right. */
  readonly verticalAccuracy?: number;
}

/** The security marking of a DTED cell, which passes to the cells that are made from it. */
export interface SecurityMarking {
  /** U, R, C or S. */
  readonly securityClass: string;
  /** The control and release marking, in up to 2 characters. */
  readonly releaseMarking: string;
  /** How the data may be handled, in up to 27 characters. */
  readonly handling: string;
}

/** Posts that lie evenly in some coordinate system, such as UTM. */
export interface ProjectedPosts {
  /** The system. */
  readonly system: CoordinateSystem;
  /** The posts. Their lattice has x for longitude and y for latitude, each divided by `unitsPerDegree`. */
  readonly grid: PostGrid;
  /** The units of the system that count as one degree of that lattice. */
  readonly unitsPerDegree: number;
}

/** Anything that has heights: a cell, a grid or a whole archive. Every renderer and analysis takes one. */
export interface ElevationSource {
  /** The boxes in which it has posts. Listing them must be cheap. */
  readonly footprints: readonly Bounds[];
  /** Its files and how they were read, if it has any. */
  readonly metadata?: TerrainMetadata;
  /** The grids that touch an area. Where they overlap, the first with a height wins. */
  gridsIn(area: Bounds): readonly PostGrid[];
  /**
   * A hint that `gridsIn` will be asked for an area, so that the files there can be opened all at once. It does not wait.
   * Only a source that has this is told which posts will be read, so sources on disk leave it out and pay nothing.
   */
  expect?(area: Bounds): void;
  /** Resolves when all that was hinted has come or failed, for a thread that must not wait in a read. */
  settled?(): Promise<void>;
}

/** The means by which a source takes hints, for another that wraps it. */
export function hintsOf(source: ElevationSource): Pick<ElevationSource, "expect" | "settled"> {
  return source.expect ? { expect: source.expect.bind(source), settled: source.settled?.bind(source) } : {};
}

/** What DTED stores for a post that has no height. */
export const NULL_POST = -32767;

/** A stored post as a height, with NaN for a void. */
export function heightOfPost(post: number): number {
  return post === NULL_POST ? NaN : post;
}

/** Returns the value if it is a source, and not a path or a promise of one. */
export function checkSource(source: ElevationSource): ElevationSource {
  if (typeof source?.gridsIn === "function") return source;
  const given = source instanceof Promise ? "a promise" : show(source);
  throw new OptionError(`Cannot use ${given} as heights: give what "await openElevation(path)" returns`);
}
