// The cells of some folders and packs, and where those that are partly void have their heights.
import type { ProgressListener, WarningListener } from "../base/listeners.ts";
import { NULL_POST, type PostGrid } from "../elevation/ElevationSource.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { findInputs, stat } from "../io/files.ts";
import { FileTree } from "../io/FileTree.ts";
import { unlessUnreadable } from "./archive.ts";
import { indexInSummary, SUMMARY_LEVELS } from "./coverageSummary.ts";
import { DTEDCell } from "./DTEDCell.ts";
import { cornerInName, levelInName } from "./names.ts";
import { type VoidCount, voidCount } from "./voids.ts";

/** A cell of which a part has no heights. Its corner and its level are those under which coverage lists it. */
export interface PartialCell extends VoidCount, LatLon {
  readonly path: string;
  readonly level: number;
  /** Boxes that do not overlap, in which most posts have heights. */
  readonly ground: readonly Bounds[];
  /** Whether another file holds the same cell whole. */
  readonly hasWholeTwin: boolean;
}

/** A header states this percentage for a cell with even one void, and large archives have thousands of those. */
const NEARLY_COMPLETE = 99;
/** The ground is found in this many blocks each way, which divides the posts of every standard cell. */
const BLOCKS = 60;

/** The cells that a folder or a zip archive holds, of the levels that coverage lists. */
export async function cellFilesIn(path: string, files: FileTree): Promise<string[]> {
  const isCell = (name: string) => levelInName(name)! < SUMMARY_LEVELS.length;
  return stat(path).isDirectory ? findInputs(path, isCell) : (await files.mount(path)).filter(isCell);
}

/** Reads every header in some folders and packs, and all of each cell that is marked as more than 1% void. */
export async function partialCellsIn(
  paths: readonly string[],
  { onWarning, onProgress }: { onWarning?: WarningListener; onProgress?: ProgressListener },
): Promise<PartialCell[]> {
  const files = new FileTree();
  const found = (await Promise.all(paths.map((path) => cellFilesIn(path, files)))).flat();
  const hearDamage = (message: string) => onWarning?.(message.replace("(left out)", "(its voids are not counted)"));
  const whole = new Set<number>();
  const partial = found.flatMap((path, done) => {
    onProgress?.(done, found.length);
    return unlessUnreadable({ lenient: true, onWarning: hearDamage }, () => {
      const cell = new DTEDCell(files.open(path), {});
      const corner = cornerInName(path) ?? { lat: Math.floor(cell.south), lon: Math.floor(cell.west) };
      const level = levelInName(path)!;
      const survey = (cell.dsi.percentCovered ?? 100) < NEARLY_COMPLETE ? surveyGround(cell) : undefined;
      if (survey?.voids) return [{ path, level, ...corner, ...survey }];
      whole.add(indexInSummary(level, corner.lat, corner.lon));
      return [];
    });
  });
  return partial.map((cell) => ({ ...cell, hasWholeTwin: whole.has(indexInSummary(cell.level, cell.lat, cell.lon)) }));
}

function surveyGround(grid: PostGrid): VoidCount & { ground: Bounds[] } {
  const { columns, rows } = grid;
  const blockOf = (index: number, count: number) => Math.min(BLOCKS - 1, Math.floor(index * BLOCKS / (count - 1)));
  const blockOfRow = Array.from({ length: rows }, (_, row) => blockOf(row, rows));
  // For each block, its heights less its voids.
  const balances = Array.from({ length: BLOCKS }, () => new Int32Array(BLOCKS));
  let voids = 0;
  for (let x = 0; x < columns; x++) {
    const column = grid.column(x);
    const balance = balances[blockOf(x, columns)];
    for (let y = 0; y < rows; y++) {
      const isVoid = column[y] === NULL_POST;
      if (isVoid) voids++;
      balance[blockOfRow[y]] += isVoid ? -1 : 1;
    }
  }
  const lonAt = (block: number) => grid.west + block / BLOCKS * (columns - 1) * grid.lonStep;
  const latAt = (block: number) => grid.south + block / BLOCKS * (rows - 1) * grid.latStep;
  const ground = balances.flatMap((balance, x) =>
    positiveRuns(balance).map(([from, to]) => ({
      west: lonAt(x),
      east: lonAt(x + 1),
      south: latAt(from),
      north: latAt(to),
    }))
  );
  return { ...voidCount(voids, columns * rows), ground };
}

/** Where each run of positive values starts, and the index after its end. */
function positiveRuns(values: Int32Array): [from: number, to: number][] {
  const runs: [number, number][] = [];
  values.forEach((value, index) => {
    if (value <= 0) return;
    const last = runs.at(-1);
    if (last?.[1] === index) last[1]++;
    else runs.push([index, index + 1]);
  });
  return runs;
}
