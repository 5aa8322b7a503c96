// The public types of the result.
import type { NetworkLink } from "../../analysis/network/links.ts";
import type { EndClutter } from "../../analysis/radio/clutter/ends.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";

/** A site, as it was used. */
export interface NetworkSite {
  /** Its own, or else "Site" and its number in the list. */
  readonly name: string;
  /** In degrees. */
  readonly lat: number;
  /** In degrees. */
  readonly lon: number;
  /** The ground's metres above sea level, or null on a void. */
  readonly elevation: number | null;
  /** The antenna's height in metres. */
  readonly height: number;
  /** What that height is measured from. */
  readonly above: HeightReference;
  /** The least dBm that it needs. */
  readonly sensitivity: number;
  /** The clutter around it, if it has any class. */
  readonly clutter?: EndClutter;
}

/** A place for a repeater. */
export interface Relay {
  /** What its links call it, such as "Relay 1". */
  readonly name: string;
  /** In degrees. */
  readonly lat: number;
  /** In degrees. */
  readonly lon: number;
  /** The ground's metres above sea level. */
  readonly elevation: number;
  /** That of the weakest of its links, in decibels. */
  readonly margin: number;
  /** To and from each of the sites that it joins. */
  readonly links: readonly NetworkLink[];
}

/** Every link between some sites, and what follows from them. */
export interface Network {
  /** In the order in which they were given. */
  readonly sites: readonly NetworkSite[];
  /** One for each ordered pair, by sender and then by receiver. */
  readonly links: readonly NetworkLink[];
  /** The names of the sites that reach each other over links that work both ways. The largest group is first. */
  readonly groups: readonly (readonly string[])[];
  /** The names of the sites whose loss would split a group. */
  readonly criticalSites: readonly string[];
  /** The best places for a repeater, if one was asked for. The best is first, and each of them works. */
  readonly relays?: readonly Relay[];
  /** What was searched for them, and what mast would do if there are none. */
  readonly relaySearch?: RelaySearch;
}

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
