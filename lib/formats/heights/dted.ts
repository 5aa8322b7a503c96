import { DTEDFrame } from "../../drawing/dted/DTEDFrame.ts";
import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import { looksLikeDTED } from "../../dted/headers.ts";
import { isDTEDName } from "../../dted/names.ts";
import { cellSet } from "./HeightFile.ts";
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
    const member = files.isMember(path) ? files.open(path) : undefined;
    using frame = member
      ? DTEDFrame.parse(member.read(0, new Uint8Array(member.size)), { ...options, name: path })
      : DTEDFrame.open(path, options);
    const { level, bounds, columns, rows, uhl, dsi, acc } = frame;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    return { format: "DTED", level, bounds, columns, rows, spacing, ...frame.statistics(), uhl, dsi, acc };
  },
};
