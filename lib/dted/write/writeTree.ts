import { DataError } from "../../base/DataError.ts";
import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { type Lattice, NULL_POST } from "../../elevation/ElevationSource.ts";
import { groundOf, type Resampling } from "../../elevation/generalize/generalize.ts";
import { boundsOf, extentOf } from "../../elevation/lattice.ts";
import { creditLines } from "../../elevation/metadata.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, formatBox, intersects, lonSpan, overlapOf, padBounds } from "../../geo/bounds.ts";
import { MEGABYTE, readText, statIfExists } from "../../io/files.ts";
import { guardDraft } from "../../io/interrupts.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { OutputLock } from "../../io/OutputLock.ts";
import { OutputTree } from "../../io/OutputTree.ts";
import { currentLedger, noteInput } from "../../io/runs.ts";
import { markingFor } from "../dsi.ts";
import { DTEDCell } from "../DTEDCell.ts";
import { type VoidCount, voidCount } from "../voids.ts";
import { cellPosts, wrapped } from "./cellPosts.ts";
import { cellSize, countVoids, encodeCell } from "./encodeCell.ts";
import { spellingsIn } from "./spellings.ts";
import { cellLattice, cellName } from "./zones.ts";

/** A cell that was written. */
export interface WrittenCell extends VoidCount {
  /** Its file. That of a cell in a zip archive is the archive's, a slash and its name there. */
  readonly path: string;
  /** The latitude of its south-west corner. */
  readonly lat: number;
  /** The longitude of that corner. */
  readonly lon: number;
  /** 0, 1 or 2. */
  readonly level: number;
}

/** What to write, all checked. */
export interface TreeJob {
  readonly source: Terrain;
  /** The folder, or the zip archive that stands for one. */
  readonly folder: string;
  /** In rising order. */
  readonly levels: readonly number[];
  readonly resample: Resampling;
  readonly bounds: Bounds;
  readonly overwrite: boolean;
  readonly onProgress?: ProgressListener;
  readonly onWarning?: WarningListener;
}

interface PlannedCell {
  /** Its path in a standard tree. */
  readonly name: string;
  readonly path: string;
  readonly level: number;
  readonly lattice: Lattice;
  readonly exists?: boolean;
}

const CREDITS_FILE = "CREDITS.txt";
const GIGABYTE = 1e9;
const MAX_TREE_BYTES = 100 * GIGABYTE;
/** A box that reaches fewer degrees than this into a cell only touches it. */
const TOUCH = 1e-7;
/** Readers take what is lower for a height in two's complement. */
const LOWEST = -16_000;
const HIGHEST = 32_767;
const HIGHEST_ON_EARTH = 9000;
/** Rounding up must not turn the noise of a float into a metre. */
const FLOAT_NOISE = 1e-3;

/** Writes every cell that has heights, or none. Only one run at a time may write into a folder. */
export async function writeTree(job: TreeJob): Promise<WrittenCell[]> {
  const { folder, onWarning } = job;
  using tree = new OutputTree(folder);
  // Which cells exist is asked only under the lock, so the answer holds until they are replaced.
  using lock = await OutputLock.acquire({ path: folder, folder, key: "dted", onWarning });
  using _removedIfInterrupted = guardDraft(lock.file);
  const pathFor = spellingsIn(folder);
  const planned = planCells(job).map((cell) => {
    const path = pathFor(cell.name);
    return { ...cell, path, exists: Boolean(statIfExists(path)) };
  });
  // Those that exist come first, so that a refusal is quick.
  planned.sort((a, b) => Number(b.exists) - Number(a.exists));
  const written = writeCells(planned, job, ({ path }, bytes) => tree.add(path, bytes));
  const creditsPath = `${folder}/${CREDITS_FILE}`;
  const credits = creditsAfter(job.source, () => statIfExists(creditsPath) ? readText(creditsPath, MEGABYTE) : "");
  if (credits) tree.add(creditsPath, credits);
  tree.commit();
  return written;
}

/** Writes the same tree as a zip archive, one cell at a time and in the order of their names. */
export async function writeZippedTree(job: TreeJob): Promise<WrittenCell[]> {
  const { ZipWriter } = await import("../../io/ZipWriter.ts");
  const { deflateRaw } = await import("../../codecs/png/deflateRaw.ts");
  const refuseExisting = () => statIfExists(job.folder) && checkReplaceable(job.folder, job, "file");
  refuseExisting();
  using file = new OutputFile(job.folder);
  const zip = new ZipWriter(file, { allowsZip64: true });
  const planned = planCells(job).sort((a, b) => a.name < b.name ? -1 : 1);
  const written = writeCells(planned, job, ({ name }, bytes) => zip.add(name, bytes, deflateRaw(bytes)));
  const credits = creditsAfter(job.source, () => "");
  if (credits) zip.add(CREDITS_FILE, credits);
  zip.finish();
  // Another run may have finished in the meantime.
  refuseExisting();
  file.commit();
  return written;
}

/** Makes each planned cell that has heights, and hands its bytes to `save`. */
function writeCells(
  planned: readonly PlannedCell[],
  job: TreeJob,
  save: (cell: PlannedCell, bytes: Uint8Array) => void,
): WrittenCell[] {
  expectCells(planned, job);
  const total = planned.reduce((sum, { lattice }) => sum + lattice.columns * lattice.rows, 0);
  const written: WrittenCell[] = [];
  let done = 0;
  for (const cell of planned) {
    const { path, lattice, level } = cell;
    const end = done + lattice.columns * lattice.rows;
    const onPosts = (count: number) => job.onProgress?.(done = Math.min(end, done + count), total);
    const posts = wholeMeters(cellPosts(lattice, job.bounds, { ...job, onPosts }), cell, job);
    onPosts(end - done);
    const voids = countVoids(posts);
    if (voids === posts.length || isOnlyNeighbours(posts, lattice, job.source)) continue;
    const grids = job.source.gridsIn(groundOf({ ...lattice, boxWidth: lattice.lonStep }));
    // A source that was opened before this run may have needed no more reading.
    for (const grid of grids) if (grid instanceof DTEDCell) noteInput(grid.path);
    if (cell.exists) checkReplaceable(path, job, "folder");
    const marking = markingFor(path, grids, job.onWarning);
    save(cell, encodeCell({ lattice, level, marking, posts, voids }));
    written.push({ path, lat: lattice.south, lon: lattice.west, level, ...voidCount(voids, posts.length) });
  }
  const emptyLevels = job.levels.filter((level) => !written.some((cell) => cell.level === level));
  if (written.length === 0) throw noHeights(job);
  for (const level of emptyLevels) {
    job.onWarning?.(`No cell of level ${level} is written: none of its posts has a height`);
  }
  return written.sort((a, b) => a.lon - b.lon || a.lat - b.lat || a.level - b.level);
}

/**
 * No field of a cell's header is long enough for a credit, so it goes in a file, after any that an earlier run left.
 * This is that file, if there is anything to add.
 */
function creditsAfter(source: Terrain, readEarlier: () => string): Uint8Array | undefined {
  const lines = creditLines(source.metadata.credits)?.split("\n");
  if (!lines) return undefined;
  const earlier = readEarlier();
  const kept = earlier.trimEnd() ? [earlier.trimEnd()] : [];
  const added = lines.filter((line) => !earlier.includes(line));
  return added.length > 0 ? new TextEncoder().encode(`${[...kept, ...added].join("\n")}\n`) : undefined;
}

/** Hints at the ground under the cells' posts, each of which stands for a box around it. */
function expectCells(planned: readonly PlannedCell[], { source, bounds }: TreeJob): void {
  const ahead = readAhead(source);
  if (!ahead) return;
  const areas = planned.flatMap(({ lattice }) => {
    const part = overlapOf(extentOf(lattice), bounds);
    return part ? padBounds(part, 2 * lattice.latStep, 2 * lattice.lonStep) : [];
  });
  for (const area of areas) ahead.open(area);
  for (const area of areas) ahead.area(area);
}

/** The cells that may have heights. */
function planCells({ source, bounds, folder, levels }: TreeJob): PlannedCell[] {
  const cells = new Map<string, PlannedCell>();
  for (const box of source.footprints) {
    for (let lon = Math.floor(box.west + TOUCH); lon < box.west + lonSpan(box) - TOUCH; lon++) {
      for (let lat = Math.max(-90, Math.floor(box.south + TOUCH)); lat < Math.min(90, box.north - TOUCH); lat++) {
        const corner = { lat, lon: wrapped(lon) };
        for (const level of levels) {
          const lattice = cellLattice(corner, level);
          if (!intersects(padBounds(extentOf(lattice), -TOUCH, -TOUCH), bounds)) continue;
          const name = cellName(corner, level);
          cells.set(name, { name, path: `${folder}/${name}`, level, lattice });
        }
      }
    }
  }
  checkSize(Array.from(cells.values(), ({ lattice }) => lattice));
  return [...cells.values()];
}

function checkSize(cells: readonly Lattice[]): void {
  const bytes = cells.reduce((sum, cell) => sum + cellSize(cell), 0);
  if (bytes <= MAX_TREE_BYTES) return;
  throw new OptionError(
    `Cannot write ${groupDigits(cells.length)} cells, which take ${groupDigits(Math.ceil(bytes / GIGABYTE))} GB: ` +
      `the limit is ${MAX_TREE_BYTES / GIGABYTE} GB; take a smaller bbox or a lower level`,
  );
}

function checkReplaceable(path: string, { overwrite }: TreeJob, output: "folder" | "file"): void {
  currentLedger()?.refuseIfInput(path);
  if (overwrite) return;
  throw new OptionError(`Cannot write "${path}": it exists; name another ${output}, or replace it with --overwrite`);
}

function wholeMeters(heights: Float32Array, { path, lattice }: PlannedCell, job: TreeJob): Int16Array {
  const posts = new Int16Array(heights.length).fill(NULL_POST);
  const roundsUp = job.resample === "max";
  const advice = "check the unit and the nodata value of the source";
  let highest = LOWEST;
  for (let i = 0; i < heights.length; i++) {
    if (Number.isNaN(heights[i])) continue;
    const meters = roundsUp ? Math.ceil(heights[i] - FLOAT_NOISE) : Math.round(heights[i]);
    if (meters < LOWEST || meters > HIGHEST) {
      const cause = `DTED cannot hold the height of ${meters} m at ${placeOf(i, lattice)}`;
      throw new DataError(`Cannot write "${path}": ${cause}; ${advice}`, { path });
    }
    posts[i] = meters;
    if (meters > highest) highest = meters;
  }
  if (highest > HIGHEST_ON_EARTH) job.onWarning?.(`"${path}" rises to ${groupDigits(highest)} m; ${advice}`);
  return posts;
}

function placeOf(index: number, { west, south, lonStep, latStep, rows }: Lattice): string {
  const lat = south + index % rows * latStep;
  const lon = west + Math.floor(index / rows) * lonStep;
  return `${formatNumber(lat, 6)},${formatNumber(lon, 6)}`;
}

/** Whether a cell has only the edges of its neighbours. A source too narrow to reach an inner post is its own. */
function isOnlyNeighbours(posts: Int16Array, cell: Lattice, source: Terrain): boolean {
  for (let column = 1; column < cell.columns - 1; column++) {
    const inner = posts.subarray(column * cell.rows + 1, (column + 1) * cell.rows - 1);
    if (inner.some((post) => post !== NULL_POST)) return false;
  }
  const isNarrow = (box: Bounds) => lonSpan(box) < 2 * cell.lonStep || box.north - box.south < 2 * cell.latStep;
  return !source.footprints.some((box) => isNarrow(box) && intersects(box, extentOf(cell)));
}

function noHeights({ source, bounds, levels }: TreeJob): DataError {
  const held = boundsOf(source);
  const cause = held && !intersects(held, bounds)
    ? `the box ${formatBox(bounds, 6)} misses the data, which cover ${formatBox(held, 6)}`
    : `no post of level ${levels.at(-1)} has a height; the data are void there, or need a higher level`;
  return new DataError(`Cannot write any DTED cell: ${cause}`);
}
