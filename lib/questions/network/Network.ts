// The public types of the result.
import type { NetworkLink } from "../../analysis/network/links.ts";
import type { EndClutter } from "../../analysis/radio/clutter/ends.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import type { RelaySearch } from "./relayResult.ts";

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
