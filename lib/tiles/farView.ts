// From far away, one tile of a world-wide source would take hundreds of its files. Coastlines stand in for them.
import { powerOfTwo } from "../math/mod.ts";

/** The degrees of longitude across a pixel of a tile. */
export function pixelDegrees(zoom: number, tileSize: number): number {
  return 360 / (tileSize * powerOfTwo(zoom));
}
