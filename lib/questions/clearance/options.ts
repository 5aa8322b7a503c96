import { parseRate, parseSpeed } from "../../analysis/clearance/limits/Limits.ts";
import type { Waypoint } from "../../formats/features/Route.ts";
import type { Place } from "../../geo/parsePlace.ts";
import { ALTITUDE_REFERENCES, type AltitudeReference } from "../../geo/verticalReference.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { RunOptions } from "../ask.ts";
import { ROUTE, WAYPOINTS } from "../routeOptions.ts";
import { WATER_LEVEL } from "../sharedOptions.ts";

/** What {@link clearance} takes. Lengths are metres, or text such as "5nm". */
export interface ClearanceOptions extends RunOptions {
  /** How far to each side of the route the ground counts. The default is 0: only what is straight under it. */
  corridor?: number | string;
  /** One altitude for every waypoint, in place of the route's own. */
  altitude?: number | string;
  /** What the altitudes are measured from. It is needed unless the route says so itself. */
  above?: AltitudeReference;
  /** The least clearance that is no conflict. The default is 0, or `follow`. */
  margin?: number | string;
  /** Where the operator stands and the aircraft takes off. It adds where the route is out of sight. */
  home?: Place;
  /** The operator's eye above the ground. The default is 2 m. */
  homeHeight?: number | string;
  /** The greatest height above the ground directly below that is no conflict. */
  ceiling?: number | string;
  /** The speed over the ground, in place of the route's own: metres a second, or text such as "90kt" or "50km/h". */
  speed?: number | string;
  /** The steepest climb that is no conflict: metres a second, or text such as "500ft/min" or "20%". */
  maxClimb?: number | string;
  /** The steepest descent that is no conflict, in the same forms. */
  maxDescent?: number | string;
  /** The least height above take-off at which the aircraft returns. It adds a plain route's legs from and to `home`. */
  returnAltitude?: number | string;
  /** Whether the gaps between the route's parts are flown, as straight legs. */
  join?: boolean;
  /** Plans new altitudes, at least this far above the ground in the corridor, and checks those. */
  follow?: number | string;
  /** How much higher than `follow` the planned route may be. The default is 30 m. */
  tolerance?: number | string;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
}

/**
 * How a layer is given its route.
 *
 * @internal
 */
export interface RouteKeys {
  /** A file of routes, or a list of waypoints. */
  waypoints: string | URL | readonly (Place | Waypoint)[];
  /** The name or number of the route, if the file has several. */
  route?: string | number;
}

const MAX_HEIGHT = 100_000;

/** The metres between which an altitude must lie. */
export const ALTITUDE_RANGE = [-12_000, MAX_HEIGHT] as const;

const FLIGHT = inGroup("Route", {
  // The library's function has its route as an argument.
  waypoints: { ...WAYPOINTS, required: true, only: ["command", "layer"], server: { upload: true } },
  route: { ...ROUTE, server: true },
  corridor: {
    kind: "length",
    label: "Corridor",
    help: "How far to each side the ground counts",
    default: 0,
    range: [0, 100_000],
    isCommon: true,
    server: true,
  },
  altitude: {
    kind: "length",
    label: "Altitude",
    help: "One altitude for every waypoint, in place of the file's",
    range: ALTITUDE_RANGE,
    isCommon: true,
    server: true,
    appliesTo: { unless: { follow: true } },
    isStrict: true,
  },
  above: {
    kind: "choice",
    label: "Altitudes above",
    help: "What the altitudes are measured from, if the file does not say",
    choices: ALTITUDE_REFERENCES,
    isCommon: true,
    server: true,
    // The height to follow at is above the ground, so saying that is no mistake.
    appliesTo: [{ unless: { follow: true } }, { needs: { above: ["ground"] } }],
    isStrict: true,
  },
  margin: {
    kind: "length",
    label: "Margin",
    help: "The least clearance that is no conflict (0, or the height to follow at, unless given)",
    range: [0, MAX_HEIGHT],
    isCommon: true,
    server: true,
  },
  home: {
    kind: "place",
    label: "Home",
    help: "The operator and the take-off; adds where the route is out of sight",
    heightOption: "homeHeight",
    server: true,
  },
  homeHeight: {
    kind: "length",
    label: "Operator's eye",
    help: "The operator's eye above the ground",
    default: 2,
    range: [0, 1_000_000],
    server: true,
    appliesTo: { needs: { home: true } },
  },
  returnAltitude: {
    kind: "length",
    label: "Return altitude",
    help: "The least height above take-off on the way home; adds a plain route's legs from and to home",
    range: [0, MAX_HEIGHT],
    server: true,
  },
  join: {
    kind: "switch",
    label: "Join the parts",
    help: "Fly straight across the gaps between the route's parts",
    server: true,
  },
  ceiling: {
    kind: "length",
    label: "Ceiling",
    help: "The greatest height above the ground directly below that is no conflict",
    range: [0, MAX_HEIGHT],
    server: true,
  },
  speed: {
    kind: "text",
    label: "Speed",
    help: "The speed over the ground, in place of the file's: m/s, or as in 50km/h, 90kt or 30mph",
    placeholder: "SPEED",
    parse: parseSpeed,
    server: true,
  },
  maxClimb: {
    kind: "text",
    label: "Steepest climb",
    help: "The steepest climb that is no conflict: m/s, or as in 500ft/min or 20%",
    placeholder: "RATE",
    parse: parseRate,
    server: true,
  },
  maxDescent: {
    kind: "text",
    label: "Steepest descent",
    help: "The steepest descent that is no conflict, in the same forms",
    placeholder: "RATE",
    parse: parseRate,
    server: true,
  },
  follow: {
    kind: "length",
    label: "Follow the terrain at",
    help: "Plan a route at least this high above the corridor's ground",
    range: [0, MAX_HEIGHT],
    server: true,
  },
  tolerance: {
    kind: "length",
    label: "Tolerance",
    help: "How much higher that route may be",
    default: 30,
    range: [1, MAX_HEIGHT],
    server: true,
    appliesTo: { needs: { follow: true } },
    isStrict: true,
  },
  waterLevel: WATER_LEVEL,
});

const OUTPUT = inGroup("Output", {
  map: {
    kind: "switch",
    label: "Map",
    help: "Draw a map, and not a chart",
    only: ["command"],
    server: true,
    appliesTo: { outputs: ["map"] },
    isStrict: true,
  },
  chart: {
    kind: "switch",
    label: "Chart",
    help: "Draw the chart in a .pdf, which would otherwise be a map",
    only: ["command"],
    server: true,
    appliesTo: { outputs: ["chart"] },
    isStrict: true,
  },
  format: {
    kind: "choice",
    label: "Format",
    help:
      "Check the route as a mission of this format would fly it; litchi makes a .csv file a mission, and dji a .kmz",
    choices: ["plan", "waypoints", "litchi", "dji"],
    only: ["command"],
    server: true,
  },
  unit: {
    kind: "choice",
    label: "Unit",
    help: "For the table and the chart; the default is feet if a height is typed in feet",
    choices: ["m", "ft"],
    only: ["command"],
    server: true,
    appliesTo: { outputs: ["words", "chart"] },
  },
});

/** The options of a clearance. The compiler keeps them in step with the public type. */
export const CLEARANCE_OPTIONS = { ...FLIGHT, ...OUTPUT } satisfies Record<
  Exclude<keyof ClearanceOptions, keyof RunOptions> | keyof RouteKeys | keyof typeof OUTPUT,
  Option
>;

/** Those options once they are read. */
export type ClearanceSettings = Settings<typeof CLEARANCE_OPTIONS>;
