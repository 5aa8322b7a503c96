// What a reader of heights returns: samples as they are stored, and what the file declares of them.
import type { DataError } from "../../base/DataError.ts";
import type { ElevationSource, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import type { VerticalDatum } from "../../geo/verticalReference.ts";
import type { PixelTransform, StoredRaster } from "../raster/Raster.ts";

/** Something that a file or an option states. */
export interface Stated<Value> {
  readonly value: Value;
  /** Where it is stated, such as "its GeoTIFF keys" or "dem.prj", or else {@link ASSUMED}. */
  readonly from: string;
  /** A warning, which is given only if no option replaces the statement. */
  readonly doubt?: string;
}

/** A coordinate system, by its name. */
export interface SystemStatement extends Stated<string> {
  /** Undefined for degrees on WGS 84, or on a datum within a few metres of it. */
  readonly system?: CoordinateSystem;
  /** Why it cannot be used. That is an error only if no option replaces it. */
  readonly fault?: DataError;
}

/** What a file and its sidecars say that its samples mean. Where they disagree, the format's own rules have chosen. */
export interface Declarations {
  readonly crs: SystemStatement;
  readonly unit: Stated<Unit>;
  readonly above: Stated<VerticalDatum>;
  /** Whether its values count downward. */
  readonly isDepth?: boolean;
  readonly noData?: number;
  /** A sample times the scale, plus the offset, is in the unit. */
  readonly scale?: number;
  readonly offset?: number;
  /** What it holds in place of heights, such as "slope in degrees", if it is a result of Hypso's. */
  readonly result?: string;
  /** Whether its samples are the numbers of classes, as in a map of land cover. */
  readonly holdsClasses?: boolean;
}

/** A file of rows and columns that a transform places. */
export interface RasterFile {
  readonly kind: "raster";
  readonly path: string;
  readonly declared: Declarations;
  readonly raster: StoredRaster;
  /** Coarser copies that cover the same ground, the finest first. */
  readonly overviews: readonly StoredRaster[];
  readonly transform: PixelTransform;
  /** Whether its samples are single bytes, and so more likely a picture than heights. */
  readonly holdsBytes: boolean;
  /** The transform once the system is decided, if the numbers' meaning depends on that. It throws if they cannot fit. */
  transformIn?(system: CoordinateSystem | undefined): PixelTransform;
}

/** Any number of cells in a format that fixes their system and their voids. None need be open yet. */
export interface CellSet {
  readonly kind: "cells";
  /** The only cell, or the first. */
  readonly path: string;
  readonly declared: Declarations;
  /** Of equally fine cells the later wins. */
  readonly cells: readonly ElevationSource[];
  /** For a projected source: the same with its heights scaled, and then with its own posts changed by `correct`. */
  corrected?(scale: number, correct?: (own: PostGrid, posts?: ProjectedPosts) => PostGrid): ElevationSource;
  /** What it is, in words, if it is too large to be described by reading all of it. */
  summary?(): string;
}

/** What a reader returns. */
export type HeightFile = RasterFile | CellSet;

/** Stands for the source of what nothing states. */
export const ASSUMED = "assumed";

/** A unit of height. */
export interface Unit {
  readonly name: string;
  /** Its size, or NaN if that is not known. */
  readonly metres: number;
}

/** The unit of all results. */
export const METRE: Unit = { name: "m", metres: 1 };

const UNITS: readonly (readonly [spellings: RegExp, unit: Unit])[] = [
  [/^(m|met(er|re)s?)$/i, METRE],
  [/^(international[ _])?(ft|foot|feet)$/i, { name: "ft", metres: 0.3048 }],
  [/^(us.?(survey.?)?f(oo|ee)?t|f(oo|ee)?t.?us)$/i, { name: "us-ft", metres: 1200 / 3937 }],
  [/^British foot \(1936\)$/i, { name: "British foot (1936)", metres: 0.3048007491 }],
  [/^fathoms?$/i, { name: "fathom", metres: 1.8288 }],
  [/^(cm|centimet(er|re)s?)$/i, { name: "cm", metres: 0.01 }],
  [/^(mm|millimet(er|re)s?)$/i, { name: "mm", metres: 0.001 }],
];

const BY_FORMAT: Declarations = {
  crs: { value: "WGS 84 (EPSG:4326)", from: "the format" },
  unit: { value: METRE, from: "the format" },
  above: { value: "sea", from: "the format" },
};

/** Cells whose standard says that they are metres above the sea, in degrees on WGS 84. */
export function cellSet(path: string, cells: readonly ElevationSource[]): CellSet {
  return { kind: "cells", path, declared: BY_FORMAT, cells };
}

/** The unit that some word spells. */
export function unitNamed(word: string): Unit {
  return UNITS.find(([spellings]) => spellings.test(word))?.[1] ?? { name: word, metres: NaN };
}

/** The unit of some size, by its name if it has one. */
export function unitOfSize(metres: number): Unit {
  const known = UNITS.find(([, unit]) => Math.abs(unit.metres - metres) < 1e-8);
  return known?.[1] ?? { name: Number.isNaN(metres) ? "" : `units of ${metres} m`, metres };
}
