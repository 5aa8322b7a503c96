// How MGRS names its bands and squares.

/** The 8° bands of latitude, from 80° S. */
export const BANDS = "CDEFGHJKLMNPQRSTUVWX";
/** The height of every band but the last, which has 12°. */
export const BAND_DEGREES = 8;
/** The letters of 100 km squares. In UTM, columns use all 24, eight to a zone; rows use the first 20. */
export const SQUARES = "ABCDEFGHJKLMNPQRSTUVWXYZ";
/** How many letters each zone has for its columns. */
export const COLUMNS_IN_ZONE = 8;
/** The letters of rows repeat after this many. */
export const ROWS_IN_CYCLE = 20;
/** Rows in an even zone start this many letters later. */
export const EVEN_ZONE_SHIFT = 5;
/** Polar columns run east from the pole through these letters, and west from their end. */
export const POLAR_COLUMNS = "ABCFGHJKLPQRSTUXYZ";
/** The side of a lettered square. */
export const SQUARE_METERS = 100_000;
/** The latitude at which the northern cap begins, and the row that starts at its pole. */
export const NORTH_CAP = { edge: 84, poleRow: "H" };
/** The same for the south, whose edge is in degrees south. */
export const SOUTH_CAP = { edge: 80, poleRow: "N" };
