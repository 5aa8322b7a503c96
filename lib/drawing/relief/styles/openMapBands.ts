// The views of OpenMap that colour bands of height.
import { greyBands, openMapStyle, wholeFeet } from "./openMapStyle.ts";
import type { Style } from "./Style.ts";

/** In feet. */
const BAND_TOPS = [50, 100, 200, 400, 800, 1200, 1600, 2000, 3000, 4000, 6000, 8000, 10000, 12000, Infinity];
/** The entry of the lowest band in each group of the palette, after its water. */
const FIRST_BAND = { level: 1, shaded: 17, lit: 33 };

/** OpenMap's coloured bands, each in three shades. */
export const openMapColored: Style = openMapStyle({
  summary: "OpenMap's coloured bands, shaded",
  rule: (_block, _painting, { colors }) => (height, rise) => {
    const feet = wholeFeet(height);
    return colors[firstBand(rise) + BAND_TOPS.findIndex((top) => top >= feet)];
  },
});

function firstBand(rise: number): number {
  if (rise > 0) return FIRST_BAND.lit;
  if (rise < 0) return FIRST_BAND.shaded;
  return FIRST_BAND.level;
}

/** OpenMap's bands of metres. */
export const openMapMeters: Style = openMapStyle({
  summary: "OpenMap's grey bands of metres",
  rule: (_block, painting, palette) => greyBands(palette, painting),
});

/** OpenMap's bands of feet. */
export const openMapFeet: Style = openMapStyle({
  summary: "OpenMap's grey bands of feet",
  rule(_block, painting, palette) {
    const bandOf = greyBands(palette, painting);
    return (height) => bandOf(wholeFeet(height));
  },
});
