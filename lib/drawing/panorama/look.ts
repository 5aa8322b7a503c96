// The inks of a panorama's lettering. Sizes throughout are units, which grow with the picture.

/** The colour of the margin below the land. */
export const PAPER = "#f8f5ee";
/** The colour of names and of the scale. */
export const INK = "#222b36";
/** The colour of figures and notes. */
export const SOFT_INK = "#525c68";
/** The colour that marks where the skyline may be higher than it is drawn. */
export const DOUBT = "#c9705a";
