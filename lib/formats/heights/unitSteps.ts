// A tile in feet that does not say so stands 3.28 times as high as its neighbour, all along their seam.
import { DataError } from "../../base/DataError.ts";
import { heightOfPost } from "../../elevation/ElevationSource.ts";
import { heightsOf } from "../raster/heightsOf.ts";
import type { Meaning } from "./decide.ts";
import { ASSUMED, type HeightFile, type RasterFile, unitNamed } from "../declarations/HeightFile.ts";

interface Tile {
  readonly file: RasterFile;
  readonly meaning: Meaning;
}

/** Two tiles with a corner in common. The second is to the right of the first, or below it. */
interface Seam {
  readonly tiles: readonly [Tile, Tile];
  readonly isUpright: boolean;
}

/** A quick look takes only so many seams of projected tiles, and only those whose blocks are soon decoded. */
const QUICK = { seams: 4, blockPosts: 512 * 512 };
const THOROUGH_SEAMS = 500;
/** The posts along a seam that are compared. */
const SEAM_POSTS = 128;
/** A step is one of units if this share of the posts are in the ratio, within a tolerance, and so many metres apart. */
const STEP = { share: 0.8, tolerance: 0.1, least: 10 };

/** A warning for each tile that seems to be in feet, by a step against a neighbour. */
export function unitSteps(files: readonly { file: HeightFile; meaning: Meaning }[], look: "quick" | "thorough") {
  const tiles = files.flatMap(({ file, meaning }) =>
    file.kind === "raster" && !meaning.fault && !file.declared.result ? [{ file, meaning }] : []
  );
  const seams = look === "quick"
    ? seamsOf(tiles.filter(isQuick)).slice(0, QUICK.seams)
    : seamsOf(tiles).slice(0, THOROUGH_SEAMS);
  const warnings = new Map<Tile, string>();
  for (const seam of seams) {
    const edges = edgesOf(seam);
    for (const side of edges ? [0, 1] : []) {
      const [high, low] = [seam.tiles[side], seam.tiles[1 - side]];
      if (!isUnitAssumed(high) || !isInFeet(edges![side], edges![1 - side])) continue;
      const { path } = high.file;
      warnings.set(
        high,
        `"${path}" is about 3.3 times as high as "${low.file.path}" where they meet, so it may be in feet; ` +
          `if so, give --source-unit ${path}=ft`,
      );
    }
  }
  return [...warnings.values()];
}

function isQuick({ file: { raster }, meaning }: Tile): boolean {
  return meaning.system?.metersPerUnit !== undefined && raster.blockWidth * raster.blockHeight <= QUICK.blockPosts;
}

function isUnitAssumed({ meaning }: Tile): boolean {
  return meaning.decisions.unit.from === ASSUMED;
}

function seamsOf(tiles: readonly Tile[]): Seam[] {
  const byCorner = new Map(tiles.map((tile) => [cornerKey(tile, 0, 0), tile]));
  return tiles.flatMap((tile) => {
    const { width, height } = tile.file.raster;
    return [true, false].flatMap((isUpright): Seam[] => {
      const next = byCorner.get(isUpright ? cornerKey(tile, width, 0) : cornerKey(tile, 0, height));
      return next && [tile, next].some(isUnitAssumed) ? [{ tiles: [tile, next], isUpright }] : [];
    });
  });
}

function cornerKey({ file, meaning }: Tile, column: number, row: number): string {
  const [left, dx, , top, , dy] = file.transform;
  const place = [left / dx + column, top / dy + row].map((pixels) => Math.round(10 * pixels));
  return [meaning.system?.name, dx.toPrecision(6), ...place].join();
}

/** The heights on each side of a seam. A damaged file is reported when its heights are asked for. */
function edgesOf({ tiles: [first, second], isUpright }: Seam): number[][] | undefined {
  const { width, height } = first.file.raster;
  try {
    return [lineOf(first, (isUpright ? width : height) - 1, isUpright), lineOf(second, 0, isUpright)];
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}

/** The first heights of a column, or else of a row. */
function lineOf({ file, meaning }: Tile, index: number, isColumn: boolean): number[] {
  const { width, height, blockWidth, blockHeight, readBlock } = heightsOf(file.raster, meaning.rule, () => {});
  const line: number[] = [];
  let block: ReturnType<typeof readBlock> = null;
  for (let along = 0; along < Math.min(SEAM_POSTS, isColumn ? height : width); along++) {
    const [x, y] = isColumn ? [index, along] : [along, index];
    const entersBlock = along % (isColumn ? blockHeight : blockWidth) === 0;
    if (entersBlock) block = readBlock(Math.floor(x / blockWidth), Math.floor(y / blockHeight));
    line.push(block ? heightOfPost(block[y % blockHeight * blockWidth + x % blockWidth]) : NaN);
  }
  return line;
}

function isInFeet(edge: readonly number[], beside: readonly number[]): boolean {
  const foot = unitNamed("ft").metres;
  const pairs = edge.map((own, i) => [own, beside[i]]).filter(([own, other]) => Number.isFinite(own + other));
  const fitting = pairs.filter(([own, other]) =>
    Math.abs(own - other) > STEP.least && Math.abs(own * foot / other - 1) < STEP.tolerance
  );
  return fitting.length > STEP.share * pairs.length;
}
