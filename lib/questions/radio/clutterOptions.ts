// The options of the losses that the terrain does not cause.
import { parseLoss } from "../../analysis/radio/units.ts";
import { CLUTTER_CLASSES, CLUTTER_HEIGHT_RANGE, CODE_RANGE } from "../../formats/landCover/legend.ts";
import { inGroup, type OptionTable } from "../../options/Option.ts";

const CLASS = { kind: "choice", choices: CLUTTER_CLASSES, server: true } as const;

const TABLE_FIELDS = {
  code: { kind: "number", label: "Code", help: "The value in the raster", required: true, range: CODE_RANGE },
  clutter: { ...CLASS, label: "Clutter", help: "Its class", required: true },
  height: { kind: "length", label: "Height", help: "The clutter's height", range: CLUTTER_HEIGHT_RANGE },
} as const satisfies OptionTable;

/** Those of links, maps and networks. A site may have its own `clutter`. */
export const CLUTTER_OPTIONS = inGroup("Clutter", {
  clutter: { ...CLASS, label: "Clutter", help: "What surrounds the transmitter, for the loss of ITU-R P.2108" },
  targetClutter: { ...CLASS, label: "Receiver's clutter", help: "What surrounds the receiver" },
  landCover: {
    kind: "file",
    label: "Land cover",
    help: "ESA WorldCover, for each end with no named clutter: a GeoTIFF, a folder or a URL. It may be repeated",
    isRepeated: true,
    async open(locations, { values, ...options }) {
      const { openLandCover } = await import("../../formats/landCover/openLandCover.ts");
      return await openLandCover(locations, { ...options, hasOwnLegend: values.clutterTable !== undefined });
    },
  },
  clutterTable: {
    kind: "file",
    label: "Clutter table",
    help: "Changes to what the land cover's codes mean, with the columns code, clutter and height",
    rows: TABLE_FIELDS,
    appliesTo: { needs: { landCover: true } },
    async read(path, { onWarning }) {
      const { readClutterTable } = await import("../../formats/landCover/clutterTable.ts");
      return readClutterTable(path, onWarning);
    },
  },
  extraLoss: {
    kind: "decibels",
    label: "Extra loss",
    help: "A loss to add to every path, as for a wall or a body",
    default: 0,
    range: [0, 200],
    server: true,
    parse: (value: string | number) => parseLoss("extra loss", value),
  },
});
