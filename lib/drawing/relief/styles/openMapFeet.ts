import { greyBands, openMapStyle, wholeFeet } from "./openMapStyle.ts";
import type { Style } from "./Style.ts";

/** OpenMap's bands of feet. */
export const openMapFeet: Style = openMapStyle({
  summary: "OpenMap's grey bands of feet",
  rule(_block, painting, palette) {
    const bandOf = greyBands(palette, painting);
    return (height) => bandOf(wholeFeet(height));
  },
});
