import type { ReadOptions } from "../base/listeners.ts";
import { DTEDCoverageManager } from "../dted/DTEDCoverageManager.ts";
import { DTEDFrame } from "../dted/DTEDFrame.ts";
import { type Bounds, normalizeBounds, unionOf } from "../geo/bounds.ts";
import { gridStatistics } from "../terrain/crop.ts";
import { extentOf } from "../terrain/lattice.ts";
import { readFeatures } from "./geojson.ts";
import { kindOf } from "./inputs.ts";
import { openElevation } from "./openElevation.ts";
import { boundsOfFeatures } from "./simplestyle.ts";

/** What is known of an input. Which keys it has depends on its format. */
export type Description = {
  path: string;
  format: string;
  bounds: Bounds | undefined;
  warnings: string[];
  level?: number;
  columns?: number;
  rows?: number;
  /** Arc seconds between columns and between rows. */
  spacing?: { lon: number; lat: number };
  min?: number;
  max?: number;
  voids?: number;
  /** The elevation files in a folder. */
  files?: number;
  /** The DTED cells in a folder, by level. */
  levels?: Record<number, number>;
  features?: number;
} & Partial<Pick<DTEDFrame, "uhl" | "dsi" | "acc">>;

const FORMATS = { sample: "built-in sample", hgt: "SRTM HGT", geotiff: "GeoTIFF" };

/** Describes a file, after reading and checking all of it, or a folder, from its names. */
export async function describeInput(path: string, { lenient }: ReadOptions): Promise<Description> {
  const warnings: string[] = [];
  // One bad file should not keep a folder from being described.
  const options = {
    lenient: lenient || kindOf(path) === "folder",
    onWarning: (message: string) => void warnings.push(message),
  };
  const kind = kindOf(path);
  if (kind === "json") {
    const features = readFeatures(path);
    return { path, format: "GeoJSON", bounds: boundsOfFeatures(features), features: features.length, warnings };
  }
  if (kind === "dted") {
    using frame = DTEDFrame.open(path, { lenient });
    const { level, bounds, columns, rows, uhl, dsi, acc } = frame;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    return {
      path,
      format: "DTED",
      level,
      bounds,
      columns,
      rows,
      spacing,
      ...frame.statistics(),
      uhl,
      dsi,
      acc,
      warnings: [...frame.warnings],
    };
  }
  const source = await openElevation(path, options);
  const bounds = unionOf(source.footprints)!;
  if (kind === "folder") {
    const coverage = await DTEDCoverageManager.open({ paths: [path] });
    const levels = Object.fromEntries([0, 1, 2].map((level) => [level, coverage.cells(level).length]));
    return { path, format: "folder", bounds, files: source.footprints.length, levels, warnings };
  }
  const [grid] = source.gridsIn(bounds);
  if (!grid) return { path, format: FORMATS[kind], bounds, warnings };
  const spacing = { lon: +(grid.lonStep * 3600).toPrecision(10), lat: +(grid.latStep * 3600).toPrecision(10) };
  const { columns, rows } = grid;
  return {
    path,
    format: FORMATS[kind],
    bounds: normalizeBounds(extentOf(grid)),
    columns,
    rows,
    spacing,
    ...gridStatistics(grid),
    warnings,
  };
}
