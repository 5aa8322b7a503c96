// The public types of the options. The compiler keeps them in step with options.ts.
import type { Place } from "../../geo/parsePlace.ts";
import type { RadioOptions, Transmitter } from "../radio/libraryOptions.ts";

/** A site that sends and receives with one antenna. */
export interface Transceiver extends Transmitter {
  /** The least dBm that it needs, or text such as "0.5uV". */
  sensitivity?: number | string;
}

/** What {@link network} takes. The options of a transmitter hold for each site that has no value of its own. */
export interface RadioNetworkOptions extends Omit<RadioOptions, `target${string}`> {
  /** Up to 1,000 sites with names that differ: a list, or a file of them. */
  sites?: readonly Transceiver[] | string | URL;
  /** Sites that have nothing of their own, besides any in `sites`. */
  at?: Place | readonly Place[];
  /** The names of the sites that one repeater should join: a list, or text with commas between them. */
  relay?: string | readonly string[];
  /** The height of the repeater's antenna above the ground. The default is 10 m. */
  relayHeight?: number | string;
  /** A file of polygons, within which the repeater must stand. */
  within?: string | URL;
  /** How far the repeater may be from each of its sites. The default suits their distance, or the polygons. */
  radius?: number | string;
  /** The threads that search for a relay; by default, as many as help. It changes no value. */
  threads?: number;
}
