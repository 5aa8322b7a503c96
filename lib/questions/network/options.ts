import type { Place } from "../../geo/parsePlace.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { inGroup, type Option, scopesOf, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import type { RadioOptions, Transmitter } from "../radio/libraryOptions.ts";
import { RADIO_OPTIONS } from "../radio/options.ts";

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

type SharedKey = Exclude<keyof RadioOptions, `target${string}` | keyof RunOptions>;

const { at, sites, sensitivity, threads } = RADIO_OPTIONS;
/** Radio's options that say where its ends are, or how its own maps look. */
const OF_RADIO_ALONE = ["at", "sites", "to", "look", "opacity"];
const OF_RELAYS = { needs: { relay: true } } as const;

/** The most sites that a server takes. Their report then has room for every link. */
export const MAX_SERVED_SITES = 60;

const SITES = inGroup("Sites", {
  sites: {
    kind: "file",
    label: "Sites",
    help: "A table or a file of up to 1,000 points, with a name, height, power, antenna or sensitivity for any of them",
    required: { or: "at" },
    rows: { ...sites.rows, sensitivity },
    allowsOtherKeys: true,
    server: {
      upload: true,
      limit: MAX_SERVED_SITES,
      what: "number of sites",
      list: async (path, { onWarning }) => await (await import("./sitesFile.ts")).listSites(path, { onWarning }),
    },
    async read(path, { values, ...options }) {
      const { readTransceivers } = await import("./sitesFile.ts");
      return await readTransceivers(path, { ...options, above: values.above as HeightReference | undefined });
    },
  },
  at: {
    ...at,
    label: "Site",
    help: "The place of a site that is in no table; it may be repeated",
    required: undefined,
  },
});

const RELAY = inGroup("Relay", {
  relay: {
    kind: "text",
    label: "Relay",
    help: "Find the best places for one repeater that joins these sites",
    placeholder: "NAME,NAME...",
    isRepeated: true,
    server: true,
  },
  relayHeight: {
    kind: "length",
    label: "Relay's height",
    help: "The height of the repeater's antenna above the ground",
    default: 10,
    range: [0.5, 3000],
    server: true,
    appliesTo: OF_RELAYS,
  },
  within: {
    kind: "file",
    label: "Within",
    help: "A file of polygons, within which the repeater must stand",
    appliesTo: OF_RELAYS,
    async read(path, { lenient, onWarning, crs }) {
      const { readShapes } = await import("../../formats/features/table.ts");
      return await readShapes(path, { lenient, onWarning, crs });
    },
  },
  radius: {
    kind: "length",
    label: "Radius",
    help: "How far the repeater may be from each of its sites; the default suits their distance, or the polygons",
    range: RADIO_OPTIONS.radius.range,
    server: RADIO_OPTIONS.radius.server,
    appliesTo: OF_RELAYS,
  },
  threads: {
    ...threads,
    help: "The threads that search; the default is as many as help. It changes no value",
    appliesTo: OF_RELAYS,
  },
});

/** The options of a network. The compiler keeps them in step with the public types. */
export const NETWORK_OPTIONS = { ...SITES, ...sharedWithRadio(), ...RELAY } satisfies Record<
  Exclude<keyof RadioNetworkOptions, keyof RunOptions>,
  Option
>;

/** Those options once they are read. */
export type NetworkSettings = Settings<typeof NETWORK_OPTIONS>;

/** The options of a single link, but for those of its receiving end: a site receives with what it sends with. */
function sharedWithRadio(): Pick<typeof RADIO_OPTIONS, SharedKey> {
  const isOfLinks = (option: Option) => scopesOf(option).some(({ modes }) => modes?.includes("link") ?? true);
  const shared = Object.entries<Option>(RADIO_OPTIONS)
    .filter(([key, option]) => isOfLinks(option) && !OF_RADIO_ALONE.includes(key) && !key.startsWith("target"))
    .map(([key, option]) => [key, forEverySite(option)]);
  return Object.fromEntries(shared);
}

function forEverySite(option: Option): Option {
  const isOfAnEnd = [at, sensitivity].some((each: Option) => each.group === option.group);
  return {
    ...option,
    group: isOfAnEnd ? "Equipment, where a site has none of its own" : option.group,
    appliesTo: option.appliesTo && scopesOf(option).map((scope) => ({ ...scope, modes: undefined })),
  };
}
