// The public type of what a search for a relay says besides its places.

/** What was searched for a relay, what was assumed of it, and what would do if no place works. */
export interface RelaySearch {
  /** The names of the sites that it joins. */
  readonly sites: readonly string[];
  /** Its antenna's metres above the ground. */
  readonly height: number;
  /** Its radio, in dBm, dBi and decibels. Its antenna is the same all round. */
  readonly radio: {
    readonly power: number;
    readonly gain: number;
    readonly cableLoss: number;
    readonly sensitivity: number;
  };
  /** The class of clutter around it, if the options give one to every site, or "land-cover" for that of its place. */
  readonly clutter?: string;
  /** The ground that was searched is within this many metres of each of those sites. */
  readonly radius: number;
  /** The file of the polygons that bounded the search too. */
  readonly within?: string;
  /** The least metres between the places that are offered. */
  readonly separation: number;
  /** The km² that were searched, and of those, where coverage maps say that it works and where they cannot say. */
  readonly area: { readonly searched: number; readonly working: number; readonly unknown: number };
  /** If no place works: the one that comes nearest, with its negative margin in decibels. */
  readonly nearest?: { readonly lat: number; readonly lon: number; readonly margin: number };
  /** If no place works: the tallest mast that was tried, in metres. */
  readonly tallestMast?: number;
  /** If no place works: the lowest mast that was found to, in metres, with its place and its margin. */
  readonly mast?: { readonly lat: number; readonly lon: number; readonly height: number; readonly margin: number };
}
