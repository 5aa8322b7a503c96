import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import { DTEDFrame } from "../../dted/DTEDFrame.ts";
import { looksLikeDTED } from "../../dted/headers.ts";
import { isDTEDName } from "../../dted/names.ts";
import { fixedDecisions, type HeightFormat } from "./HeightFormat.ts";
import { METERS_PER_UNIT } from "./units.ts";

/** DTED cells. */
export const dtedFormat: HeightFormat = {
  name: "DTED",
  extensions: [".dt0", ".dt1", ".dt2"],
  isNamed: isDTEDName,
  looksLike: looksLikeDTED,
  open: cellByHeader,
  openAll: cellsAmong,
  describe(path, { files, options }) {
    const member = files.isMember(path) ? files.open(path) : undefined;
    using frame = member
      ? DTEDFrame.parse(member.read(0, new Uint8Array(member.size)), { ...options, name: path })
      : DTEDFrame.open(path, options);
    const { level, bounds, columns, rows, uhl, dsi, acc } = frame;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    const { min, max, voids } = frame.statistics();
    const meters = METERS_PER_UNIT[options.sourceUnit ?? "m"];
    const heights = { min: min * meters, max: max * meters, voids, ...fixedDecisions(options) };
    return { format: "DTED", level, bounds, columns, rows, spacing, ...heights, uhl, dsi, acc };
  },
};
