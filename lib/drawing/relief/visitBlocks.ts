// Goes through the blocks of a picture in the order in which their posts are quickest to read.
import type { Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { SHORT_BYTES, shorts } from "../../elevation/kernels/gather.ts";
import { memory } from "../../elevation/kernels/mod.ts";
import { placeOn } from "../../elevation/lattice.ts";
import { cellHolding, readStrip } from "../../elevation/strips.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Box, growBox } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import { exactPatch, PATCH_MARGIN } from "./blockPatch.ts";
import { BLOCK, blocksOver, HeightBlock } from "./HeightBlock.ts";
import { Underlay, type UnderlayReader } from "./Underlay.ts";
import { exactLatticeOf } from "./underlays.ts";

/** A cell, and those of its posts that a view shows with one pixel to each. */
interface SweptCell {
  readonly cell: PostGrid;
  readonly lattice: Lattice;
}

/** Fewer posts than this stay in their cell's cache for the next picture. */
const LEAST_SWEPT_POSTS = 2_000_000;
/** A block's patch reaches this many posts beyond it: its border, its margin, and the rounding of its sides. */
const PATCH_REACH = 1 + PATCH_MARGIN + 3;

/** The one cell that a view shows post for post, if the view is large. */
export function sweptCell(source: Terrain, projection: Projection): SweptCell | undefined {
  const { lattice, projected } = exactLatticeOf(projection) ?? {};
  if (!lattice || projected || source.expect || lattice.columns * lattice.rows < LEAST_SWEPT_POSTS) return undefined;
  const cell = cellHolding(source, lattice, PATCH_REACH);
  return cell && { cell, lattice };
}

/** Lends `visit` each block over a window, until it returns false. Returns whether it never did. */
export function visitBlocks(
  source: Terrain,
  projection: Projection,
  window: Box,
  isSmooth: boolean,
  visit: (block: HeightBlock) => boolean | void,
): boolean {
  const visitPart = (part: Box, reader: UnderlayReader<Underlay>) =>
    blocksOver(part, projection).every((box) =>
      memory.scoped(() => visit(new HeightBlock(source, projection, box, isSmooth, reader)) !== false)
    );
  const { width, height } = projection;
  const isWholeView = window.left === 0 && window.top === 0 && window.width === width && window.height === height;
  const swept = isWholeView && sweptCell(source, projection);
  if (!swept) return visitPart(window, Underlay);
  // A cell is stored by columns, so one row of blocks would need all of it.
  for (let left = 0; left < width; left += BLOCK) {
    const column = { left, top: 0, width: Math.min(BLOCK, width - left), height };
    if (!memory.scoped(() => visitPart(column, readerOfColumn(swept, column)))) return false;
  }
  return true;
}

/** Reads the posts under a column of blocks into the kernels' memory, where each block's underlay then finds its own. */
function readerOfColumn({ cell, lattice }: SweptCell, column: Box): UnderlayReader<Underlay> {
  const strip = exactPatch(lattice, growBox(column, 1));
  const address = memory.allocate(strip.columns * strip.rows * SHORT_BYTES);
  readStrip(cell, strip, shorts().subarray(address / SHORT_BYTES));
  return {
    filtered: Underlay.filtered,
    exact(_source, _lattice, box) {
      const shape = exactPatch(lattice, box);
      const { firstColumn, firstRow, columns, rows } = placeOn(strip, shape);
      const offset = (firstColumn * strip.rows + firstRow) * SHORT_BYTES;
      return Underlay.ofShorts(lattice, shape, { address: address + offset, columns, rows, stride: strip.rows });
    },
  };
}
