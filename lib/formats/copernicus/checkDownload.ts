import { DataError } from "../../base/DataError.ts";
import { formatBytes, groupDigits } from "../../base/text.ts";
import { cos, RADIANS } from "../../math/mod.ts";
import type { Buckets } from "./Buckets.ts";
import { type Cell, COARSEST_OVERVIEW, type Product, ROWS } from "./products.ts";

/** Up to this many tiles, no guess is made: their headers are cheap, and give the true sizes. */
const FEW_TILES = 16;
/** Mountains take about three. */
const BYTES_PER_POST = 2;

/** Refuses, from the lists alone, cells that are far too many to read with rows `step` degrees apart. */
export function checkDownload(cells: readonly Cell[], step: number, buckets: Buckets, limit: number): void {
  if (cells.length <= FEW_TILES) return;
  const sizes = cells.flatMap((cell) => {
    const product = buckets.productOf(cell);
    return product ? [bytesOf(product, cell, step)] : [];
  });
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length <= FEW_TILES || bytes <= limit) return;
  throw new DataError(
    `Cannot fetch about ${formatBytes(bytes)} from ${groupDigits(sizes.length)} Copernicus tiles: the limit is ` +
      `${formatBytes(limit)}; take a smaller area, or raise --max-download`,
  );
}

/** About the bytes of a tile's coarsest level that has rows no more than `step` apart. Columns thin toward the poles. */
function bytesOf(product: Product, { lat }: Cell, step: number): number {
  let thinning = COARSEST_OVERVIEW[product];
  while (thinning > 1 && thinning / ROWS[product] > step) thinning /= 2;
  const rows = ROWS[product] / thinning;
  return BYTES_PER_POST * rows * rows * cos((lat + 0.5) * RADIANS);
}
