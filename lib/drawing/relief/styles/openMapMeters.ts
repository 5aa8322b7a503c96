import { greyBands, openMapStyle } from "./openMapStyle.ts";
import type { Style } from "./Style.ts";

/** OpenMap's bands of metres. */
export const openMapMeters: Style = openMapStyle({
  summary: "OpenMap's grey bands of metres",
  rule: (_block, painting, palette) => greyBands(palette, painting),
});
