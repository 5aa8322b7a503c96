import { boundsOf } from "../../../elevation/lattice.ts";
import type { Point } from "../../../image/geometry.ts";
import { modulo } from "../../../math/mod.ts";
import { SUBFRAME } from "../openmapViews.ts";
import { greyAt, openMapStyle } from "./openMapStyle.ts";
import type { Painting, Style } from "./Style.ts";

/** Entries of the palette's greys. */
const GREY = { topOrLeft: 1, inside: 7, bottomOrRight: 12 };
/** Keeps a corner on the edge of a pixel from rounding down. */
const PIXEL_SLACK = 1e-6;

/** The outlines of OpenMap's subframes. */
export const openMapBoundary: Style = openMapStyle({
  summary: "the outlines of OpenMap's subframes",
  paintsSea: true,
  rule(_block, painting, palette) {
    const origin = northWestPixel(painting);
    return (_height, _rise, x, y) => {
      const column = modulo(x - origin.x, SUBFRAME);
      const row = modulo(y - origin.y, SUBFRAME);
      if (column === 0 || row === 0) return greyAt(palette, GREY.topOrLeft);
      if (column === SUBFRAME - 1 || row === SUBFRAME - 1) return greyAt(palette, GREY.bottomOrRight);
      return greyAt(palette, GREY.inside);
    };
  },
});

/** The pixel from which subframes are counted. */
function northWestPixel({ source, projection }: Painting): Point {
  const { north, west } = boundsOf(source)!;
  const { x, y } = projection.forward(north, west);
  return { x: Math.floor(x + PIXEL_SLACK), y: Math.floor(y + PIXEL_SLACK) };
}
