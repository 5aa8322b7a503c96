import type { PostGrid } from "../../elevation/ElevationSource.ts";

/** The degrees in 25 m of latitude. DTED level 2 and SRTM are a little coarser. */
const FINE_STEP = 25 / 111_200;

/**
 * Whether even steps along a line, or a lattice in degrees, would lower what a grid's posts hold: they are close enough
 * to show walls, or they lie in another system. What is sampled from such a grid is given its crests back.
 */
export function isFineGrid({ projected, latStep }: PostGrid): boolean {
  return projected !== undefined || latStep < FINE_STEP;
}
