// What stands around an antenna, and which of it each code of a map of land cover means.

/** What surrounds an antenna, in the classes of ITU-R P.2108. With "none", no correction is made. */
export type ClutterClass = "none" | "water" | "open" | "suburban" | "urban" | "forest" | "dense-urban";

/** Every class. */
export const CLUTTER_CLASSES: readonly ClutterClass[] = [
  "none",
  "water",
  "open",
  "suburban",
  "urban",
  "forest",
  "dense-urban",
];

/** The clutter that one code of a map of land cover stands for. */
export interface ClutterRow {
  /** The value in the raster. */
  readonly code: number;
  /** Its class. */
  readonly clutter: ClutterClass;
  /** The clutter's height: metres, or text such as "60ft". By default, that of its class. */
  readonly height?: number | string;
}

/** A row once it is read, with its height in metres. */
export type LegendRow = ClutterRow & { readonly height?: number };

/** The codes that a raster may hold. */
export const CODE_RANGE = [0, 32767] as const;
/** The metres to which clutter may reach. The least is the model's lowest antenna. */
export const CLUTTER_HEIGHT_RANGE = [0.5, 200] as const;

/** The classes of ESA WorldCover. */
export const WORLD_COVER: readonly LegendRow[] = [
  { code: 10, clutter: "forest" }, // Tree cover
  { code: 20, clutter: "open" }, // Shrubland
  { code: 30, clutter: "open" }, // Grassland
  { code: 40, clutter: "open" }, // Cropland
  { code: 50, clutter: "urban" }, // Built-up
  { code: 60, clutter: "open" }, // Bare or sparse vegetation
  { code: 70, clutter: "open" }, // Snow and ice
  { code: 80, clutter: "water" }, // Permanent water
  { code: 90, clutter: "open" }, // Herbaceous wetland
  { code: 95, clutter: "forest" }, // Mangroves
  { code: 100, clutter: "open" }, // Moss and lichen
];
