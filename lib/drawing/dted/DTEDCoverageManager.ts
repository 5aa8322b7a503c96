import { checkRange, messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import { pathOf } from "../../base/paths.ts";
import { degreeSquare } from "../../dted/archive.ts";
import {
  cellsIn,
  holdsOtherThanSummary,
  indexInSummary,
  markCells,
  SUMMARY_BYTES,
  SUMMARY_LEVELS,
} from "../../dted/coverageSummary.ts";
import { type Bounds, intersects, padBounds, WORLD } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { type Color, fade, parseColor } from "../../image/color.ts";
import { MEGABYTE, missingPermission, readBytes } from "../../io/files.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { isFailure } from "../../io/runtime.ts";
import type { LineType } from "../../proj/geometry/curves.ts";
import { Projection } from "../../proj/Projection.ts";

/** How coverage is drawn. */
export interface CoveragePaint {
  /** The colours of levels 0, 1 and 2. The defaults are red, green and blue. */
  colors?: readonly [Color, Color, Color];
  /** From 0 (clear) to 1, the default. */
  opacity?: number;
  /** Whether the rectangles are filled. The default is false. */
  fill?: boolean;
}

/** Where {@link DTEDCoverageManager.open} looks, in this order. */
export interface CoverageSources {
  /** The address of a summary file. */
  coverageURL?: string | URL;
  /** The path of a summary file. After a scan it is written, unless another kind of file is there. */
  coverageFile?: string;
  /** Folders to scan. */
  paths?: readonly string[];
  /** Hears why a summary could not be used or saved. */
  onWarning?: WarningListener;
  /** Hears how far a scan has come. */
  onProgress?: ProgressListener;
}

/** The degrees by which each level is drawn inside the last. */
const LEVEL_INSET = 0.1;
const DOWNLOAD_MS = 30_000;

/**
 * Knows which DTED cells exist at levels 0, 1 and 2, from their names.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { DTEDCoverageManager } from "@hypso/hypso";
 *
 * const coverage = await DTEDCoverageManager.open({ paths: ["testdata/dted"] });
 * ok(coverage.has(0, 36.5, -84.5));
 * ```
 */
export class DTEDCoverageManager {
  /** OpenMap's colours for levels 0, 1 and 2. */
  static readonly DEFAULT_COLORS: readonly [Color, Color, Color] = [0xffce4f3f, 0xff339159, 0xff0c75d3];

  /** OpenMap's summary: for each level, a byte for each cell. */
  #summary: Uint8Array = new Uint8Array(SUMMARY_BYTES);
  #paint = { colors: DTEDCoverageManager.DEFAULT_COLORS.map(parseColor), fill: false };
  readonly #listeners = new Set<ProgressListener>();

  /** Reads a summary from a URL, or else from a file, or else scans folders and writes that file. */
  static async open(sources: CoverageSources): Promise<DTEDCoverageManager> {
    const { coverageURL, coverageFile, paths, onWarning, onProgress } = sources;
    const manager = new DTEDCoverageManager();
    const summaries = [coverageURL, coverageFile].filter((summary) => summary !== undefined);
    for (const summary of summaries) {
      try {
        await manager.readCoverageFile(summary);
        return manager;
      } catch (error) {
        if (!(error instanceof DataError) || (!paths && summary === summaries.at(-1))) throw error;
        onWarning?.(error.message);
      }
    }
    if (onProgress) manager.addProgressListener(onProgress);
    manager.scan(paths ?? [], onWarning);
    if (coverageFile !== undefined) manager.#keepScan(pathOf(coverageFile), onWarning);
    return manager;
  }

  /** The file only spares the next scan, so this one is still good without it. */
  #keepScan(path: string, onWarning?: WarningListener): void {
    try {
      if (!holdsOtherThanSummary(path)) return this.writeCoverageFile(path);
      onWarning?.(`The scan is not saved: "${path}" is another kind of file; name a new one`);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      onWarning?.(`The scan is not saved. ${error.message}`);
    }
  }

  /** Adds the cells in some folders. Only a file whose name gives no place is opened. */
  scan(folders: readonly (string | URL)[], onWarning?: WarningListener): void {
    const onProgress = (done: number, total: number) => this.#listeners.forEach((listener) => listener(done, total));
    markCells(this.#summary, folders.map(pathOf), { onWarning, onProgress });
  }

  /** Replaces the coverage with that in one of OpenMap's summary files, at a path or a URL. */
  async readCoverageFile(location: string | URL): Promise<void> {
    const path = String(location);
    const fail = (cause: string) => new DataError(`Cannot read coverage file "${path}": ${cause}`, { path });
    const bytes = /^https?:/i.test(path) ? await download(path, fail) : readBytes(pathOf(location), MEGABYTE);
    if (bytes.length !== this.#summary.length || bytes.some((byte) => byte > 1)) {
      throw fail(`it must be ${this.#summary.length} bytes, each 0 or 1; scan the folders to make it again`);
    }
    this.#summary = bytes;
  }

  /** Writes the coverage as OpenMap's summary file, in place of whatever is there. */
  writeCoverageFile(path: string): void {
    OutputFile.save(pathOf(path), this.#summary);
  }

  /** Whether there is a cell of a level at a place. */
  has(level: number, lat: number, lon: number): boolean {
    return lat >= -90 && lat <= 90 && this.#summary[indexInSummary(level, lat, lon)] === 1;
  }

  /**
   * Sets whether there is a cell of a level at a place.
   * @ignore
   */
  mark(level: number, { lat, lon }: LatLon, isPresent: boolean): void {
    this.#summary[indexInSummary(level, lat, lon)] = Number(isPresent);
  }

  /** The south-west corners of the cells of a level. */
  cells(level: number): LatLon[] {
    return cellsIn(this.#summary, level);
  }

  /** Sets how the rectangles that are made from now on look. */
  setPaint({ colors = DTEDCoverageManager.DEFAULT_COLORS, opacity = 1, fill = false }: CoveragePaint): void {
    checkRange("opacity", opacity, 0, 1);
    this.#paint = { colors: colors.map((color) => fade(parseColor(color), opacity)), fill };
  }

  /**
   * One list of rectangles for each level, for the cells in a box or a view. Each level is drawn 0.1° inside the last.
   * Those for a projection are already generated.
   */
  getCoverageRects(area: Bounds | Projection = WORLD, lineType: LineType = "latLon"): OMGraphicList[] {
    const bounds = area instanceof Projection ? area.visibleBounds : area;
    return SUMMARY_LEVELS.map((level) => {
      const lineColor = this.#paint.colors[level];
      const look = { lineColor, fillColor: this.#paint.fill ? lineColor : 0, lineType };
      const inset = LEVEL_INSET * level;
      const squares = this.cells(level).map(degreeSquare).filter((square) => overlaps(square, bounds));
      const rects = squares.map((square) => new OMRect({ ...look, bounds: padBounds(square, -inset, -inset) }));
      const list = new OMGraphicList(rects, { attributes: { level } });
      if (area instanceof Projection) list.generate(area);
      return list;
    });
  }

  /** Adds a listener to scans. */
  addProgressListener(listener: ProgressListener): void {
    this.#listeners.add(listener);
  }

  /** Removes a listener. */
  removeProgressListener(listener: ProgressListener): void {
    this.#listeners.delete(listener);
  }

  /** Removes every listener. */
  clearProgressListeners(): void {
    this.#listeners.clear();
  }
}

/** Whether a cell shares more than an edge with a box. */
function overlaps(square: Bounds, bounds: Bounds): boolean {
  return intersects(padBounds(square, -1e-9, -1e-9), bounds);
}

/** Fetches a summary, and stops reading one that is far too long. */
async function download(url: string, fail: (cause: string) => Error): Promise<Uint8Array> {
  const bytes = new Uint8Array(MEGABYTE);
  let length = 0;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MS) });
    for await (const part of response.body ?? []) {
      if (length + part.length > bytes.length) break;
      bytes.set(part, length);
      length += part.length;
    }
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
  } catch (error) {
    throw fail(isFailure(error, "NotCapable") ? missingPermission(error) : messageOf(error));
  }
  return bytes.slice(0, length);
}
