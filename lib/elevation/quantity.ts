import type { PostGrid } from "./ElevationSource.ts";

/** What some grids hold in place of heights, if any is a result. What is made from them is then not heights either. */
export function quantityAmong(grids: readonly PostGrid[]): string | undefined {
  return grids.find(({ quantity }) => quantity !== undefined)?.quantity;
}
