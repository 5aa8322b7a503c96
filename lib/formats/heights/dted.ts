import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import { DTEDFrame } from "../../dted/DTEDFrame.ts";
import { looksLikeDTED } from "../../dted/headers.ts";
import { isDTEDName } from "../../dted/names.ts";
import type { HeightFormat } from "./HeightFormat.ts";

/** DTED cells. */
export const dtedFormat: HeightFormat = {
  name: "DTED",
  extensions: [".dt0", ".dt1", ".dt2"],
  isNamed: isDTEDName,
  looksLike: looksLikeDTED,
  open: cellByHeader,
  openAll: cellsAmong,
  describe(path, { options }) {
    using frame = DTEDFrame.open(path, options);
    const { level, bounds, columns, rows, uhl, dsi, acc } = frame;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    return { format: "DTED", level, bounds, columns, rows, spacing, ...frame.statistics(), uhl, dsi, acc };
  },
};
