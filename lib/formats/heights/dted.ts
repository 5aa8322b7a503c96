import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import { DTEDCell } from "../../dted/DTEDCell.ts";
import { looksLikeDTED } from "../../dted/headers.ts";
import { isDTEDName } from "../../dted/names.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import { cellSet } from "../declarations/HeightFile.ts";
import type { HeightFormat } from "./HeightFormat.ts";

/** DTED cells. */
export const dtedFormat: HeightFormat = {
  name: "DTED",
  extensions: [".dt0", ".dt1", ".dt2"],
  isNamed: isDTEDName,
  looksLike: looksLikeDTED,
  read: (path, cache) => cellSet(path, [cellByHeader(path, cache)]),
  readCells: cellsAmong,
  describeCell(path, { files, options }) {
    const cell = new DTEDCell(files.open(path), options);
    const { level, footprints: [bounds], columns, rows, uhl, dsi, acc } = cell;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    return { format: "DTED", level, bounds, columns, rows, spacing, ...gridStatistics(cell), uhl, dsi, acc };
  },
};
