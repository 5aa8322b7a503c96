// The colours that a clearance has on charts and on maps. They differ in lightness as well as hue.

/** The route where nothing is wrong. */
export const ROUTE_COLOR = "#1558b0";
/** Where it is under its margin. */
export const CONFLICT_COLOR = "#f0480e";
/** Where its corridor has no heights. */
export const VOID_COLOR = "#9a9a9a";
/** Where the operator cannot see it. */
export const UNSEEN_COLOR = "#f6d32d";
